import { SlidersHorizontal } from 'lucide-react';
import { type ReactNode, useId } from 'react';
import type { HitField, QueryFault } from '../../search/request.ts';
import type { SearchScope } from '../../worker/search/search-scope.ts';
import { Button } from '../kit/button.tsx';
import { Badge, Checkbox } from '../kit/parts.tsx';
import styles from './form.module.css';
import { FIELD_NAMES } from './hit-fields.tsx';
import { QueryField } from './query-field.tsx';
import { changeSearch, type SearchState, useSearch } from './search-state.ts';
import { SyntaxHelp } from './syntax-help.tsx';

const SCOPES: Readonly<Record<SearchScope, string>> = { document: 'Document', library: 'Library', both: 'Both' };
const TIME_LIMITS = { 100: '0.1 s', 1000: '1 s', 10000: '10 s', 60000: '1 min', 0: 'None' };

const typed = (change: Partial<SearchState>): void => changeSearch({ ...change, isTyping: true });

function ScopeChoice(): ReactNode {
  const chosen = useSearch((state) => state.scope);
  const name = useId();
  return (
    <div role="radiogroup" aria-label="Search in" className={styles.scopes}>
      {(Object.keys(SCOPES) as SearchScope[]).map((scope) => (
        <label key={scope}>
          <input type="radio" name={name} checked={scope === chosen} onChange={() => changeSearch({ scope })} />
          {SCOPES[scope]}
        </label>
      ))}
    </div>
  );
}

function Options({ fault }: { fault?: QueryFault }): ReactNode {
  const { nq, filter, sortbydate, field, timeLimitMs } = useSearch();
  const limitId = useId();
  const choose = (name: HitField, isOn: boolean): void =>
    useSearch.setState({ field: isOn ? [...field, name] : field.filter((other) => other !== name) });
  return (
    <div className={styles.options}>
      <span>Filters</span>
      <QueryField
        label="Filters"
        placeholder="class:foaf:Person -domain:dbpedia"
        value={filter}
        onChange={(filter) => typed({ filter })}
        fault={fault?.source === `fq ${filter}` ? fault : undefined}
      />
      <span>Patterns</span>
      <QueryField
        label="Patterns"
        placeholder={`* <name> 'herman AND melville'`}
        value={nq}
        onChange={(nq) => typed({ nq })}
        fault={fault?.source === 'nq' ? fault : undefined}
      />
      <label htmlFor={limitId}>Time limit</label>
      <div className={styles.choices}>
        <select
          id={limitId}
          value={timeLimitMs}
          onChange={({ target }) => changeSearch({ timeLimitMs: +target.value })}
        >
          {Object.entries(TIME_LIMITS).map(([ms, name]) => (
            <option key={ms} value={ms}>
              {name}
            </option>
          ))}
        </select>
        <Checkbox checked={sortbydate} onChange={(sortbydate) => changeSearch({ sortbydate })}>
          Newest first
        </Checkbox>
      </div>
      <span>Show</span>
      <fieldset aria-label="Fields to show" className={styles.choices}>
        {[...FIELD_NAMES].map(([name, label]) => (
          <Checkbox key={name} checked={field.includes(name)} onChange={(isOn) => choose(name, isOn)}>
            {label}
          </Checkbox>
        ))}
      </fieldset>
    </div>
  );
}

export function SearchForm({ fault }: { fault?: QueryFault }): ReactNode {
  const { q, nq, filter, sortbydate, showsOptions } = useSearch();
  const inUse = [nq.trim(), filter.trim(), sortbydate].filter(Boolean).length;
  const isOpen = showsOptions || (fault !== undefined && fault.source !== 'q');
  return (
    <search className={styles.form}>
      <QueryField
        label="Search query"
        placeholder="Words, or title : whale"
        value={q}
        onChange={(q) => typed({ q })}
        fault={fault?.source === 'q' ? fault : undefined}
      >
        <SyntaxHelp />
      </QueryField>
      <div className={styles.line}>
        <ScopeChoice />
        <Button
          variant="quiet"
          icon={SlidersHorizontal}
          title="Options"
          aria-expanded={isOpen}
          onPress={() => useSearch.setState({ showsOptions: !isOpen })}
        >
          <span className={styles.wide}>Options</span>
          {inUse > 0 && <Badge tone="info">{inUse}</Badge>}
        </Button>
      </div>
      {isOpen && <Options fault={fault} />}
    </search>
  );
}
