import { Plus, X } from 'lucide-react';
import { Fragment, type ReactNode } from 'react';
import type { Rule } from '../../../fetch/presets/preset.ts';
import { Button, IconButton } from '../../kit/button.tsx';
import { Muted } from '../../kit/parts.tsx';
import styles from '../settings.module.css';
import { type RuleRow, ruleRow } from './draft.ts';

const FORMS: Readonly<Record<NonNullable<Rule['as']>, string>> = {
  text: 'Its label',
  iri: 'An IRI',
  date: 'A date',
  year: 'A year',
  latitude: 'Latitude',
  longitude: 'Longitude',
};

interface RuleTableProps {
  readonly rules: readonly RuleRow[];
  readonly onChange: (rules: readonly RuleRow[]) => void;
}

export function RuleTable({ rules, onChange }: RuleTableProps): ReactNode {
  return (
    <>
      <div className={styles.bar}>
        <h3>Mapping</h3>
        <Button icon={Plus} onPress={() => onChange([...rules, ruleRow('', { to: '' })])}>
          Add rule
        </Button>
      </div>
      {rules.length === 0 ? (
        <Muted>With no rules, every predicate is kept as it is.</Muted>
      ) : (
        <div className={styles.rules}>
          {['From predicate', 'To predicate', 'Value', 'At most', ''].map((heading) => (
            <Muted key={heading}>{heading}</Muted>
          ))}
          {rules.map((rule, index) => {
            const change = (changed: Partial<RuleRow>): void => onChange(rules.with(index, { ...rule, ...changed }));
            const of = `of rule ${index + 1}`;
            return (
              <Fragment key={rule.key}>
                <input
                  aria-label={`From predicate ${of}`}
                  spellCheck={false}
                  value={rule.from}
                  onChange={({ target }) => change({ from: target.value })}
                />
                <input
                  aria-label={`To predicate ${of}`}
                  spellCheck={false}
                  value={rule.to}
                  onChange={({ target }) => change({ to: target.value })}
                />
                <select
                  aria-label={`Value ${of}`}
                  title={rule.template}
                  disabled={rule.template !== undefined}
                  value={rule.as ?? ''}
                  onChange={({ target }) => change({ as: (target.value || undefined) as Rule['as'] })}
                >
                  <option value="">{rule.template ? 'Template' : 'As it is'}</option>
                  {Object.entries(FORMS).map(([form, name]) => (
                    <option key={form} value={form}>
                      {name}
                    </option>
                  ))}
                </select>
                <input
                  aria-label={`Most values ${of}`}
                  type="number"
                  min={1}
                  value={rule.max ?? ''}
                  onChange={({ target }) => change({ max: target.valueAsNumber || undefined })}
                />
                <IconButton
                  icon={X}
                  label={`Remove rule ${index + 1}`}
                  onPress={() => onChange(rules.toSpliced(index, 1))}
                />
              </Fragment>
            );
          })}
        </div>
      )}
    </>
  );
}
