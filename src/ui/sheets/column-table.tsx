import { ArrowRight } from 'lucide-react';
import type { ReactNode } from 'react';
import { XSD } from '../../rdf/namespaces.ts';
import type { Prefixes } from '../../rdf/prefixes.ts';
import type { ColumnMapping } from '../../sheets/mapping/mapping.ts';
import type { SheetSetup } from '../../worker/sheets/sheet-import.ts';
import { Muted } from '../kit/parts.tsx';
import styles from './import.module.css';
import { IriField } from './iri-field.tsx';

type Kind = Pick<ColumnMapping, 'as' | 'datatype'>;

const typed = (name: string): Kind => ({ as: 'value', datatype: XSD + name });
const OTHER = 'Other datatype';
const KINDS: Readonly<Record<string, Kind>> = {
  Text: { as: 'text' },
  'Whole number': typed('integer'),
  Decimal: typed('decimal'),
  Year: typed('gYear'),
  Date: typed('date'),
  'Date and time': typed('dateTime'),
  'Yes or no': typed('boolean'),
  [OTHER]: typed('string'),
  'Link, by name': { as: 'link' },
  'Link, by IRI': { as: 'iri' },
  'Parent or other row': { as: 'row' },
  'Level of a hierarchy': { as: 'level' },
  'Names of the links': { as: 'label' },
  'Leave out': { as: 'skip' },
};
const SEPARATORS: Readonly<Record<string, string>> = {
  '': 'One',
  ';': 'Split at ;',
  '|': 'Split at |',
  ',': 'Split at ,',
  '/': 'Split at /',
  '\n': 'One a line',
};

const kindName = ({ as, datatype }: ColumnMapping): string =>
  Object.keys(KINDS).find((name) => KINDS[name].as === as && (as !== 'value' || KINDS[name].datatype === datatype)) ??
  OTHER;

interface ColumnProps {
  readonly column: ColumnMapping;
  readonly prefixes: Prefixes;
  readonly onChange: (changes: Partial<ColumnMapping>) => void;
}

/** What else this kind of column needs. */
function Detail({ column, prefixes, onChange }: ColumnProps): ReactNode {
  const { header, as, language = '', linkType, datatype } = column;
  if (as === 'link') {
    return (
      <IriField
        label={`Type that ${header} links to`}
        placeholder="to any type"
        slot="class"
        prefixes={prefixes}
        value={linkType}
        onChange={(iri) => onChange({ linkType: iri })}
      />
    );
  }
  if (kindName(column) === OTHER) {
    return (
      <IriField
        label={`Datatype of ${header}`}
        slot="datatype"
        prefixes={prefixes}
        value={datatype}
        onChange={(iri) => onChange({ datatype: iri })}
      />
    );
  }
  if (as !== 'text' && as !== 'level') return null;
  return (
    <input
      aria-label={`Language of ${header}`}
      placeholder="no language"
      spellCheck={false}
      value={language}
      onChange={({ target }) => onChange({ language: target.value.trim() || undefined })}
    />
  );
}

function ColumnRow({
  examples,
  isKey,
  ...props
}: ColumnProps & { examples: readonly string[]; isKey: boolean }): ReactNode {
  const { column, prefixes, onChange } = props;
  const { header, as, separator = '' } = column;
  const isUsed = as !== 'skip';
  return (
    <tr>
      <th scope="row">
        <span title={header}>{header}</span>
        <Muted>{examples.join(' · ') || 'empty'}</Muted>
      </th>
      <td>{isUsed && <ArrowRight aria-hidden />}</td>
      <td>
        {isUsed ? (
          <IriField
            label={`Property of ${header}`}
            slot="predicate"
            prefixes={prefixes}
            value={column.predicate}
            onChange={(predicate) => onChange({ predicate })}
          />
        ) : (
          <Muted>{isKey ? 'Identifies the row' : 'Not imported'}</Muted>
        )}
      </td>
      <td>
        <select
          aria-label={`What ${header} holds`}
          value={kindName(column)}
          onChange={({ target }) => onChange({ datatype: undefined, exact: undefined, ...KINDS[target.value] })}
        >
          {Object.keys(KINDS)
            .filter((name) => KINDS[name].as !== 'label' || as === 'label')
            .map((name) => (
              <option key={name} value={name}>
                {name === 'Leave out' && isKey ? 'Only the key' : name}
              </option>
            ))}
        </select>
      </td>
      <td>
        <Detail {...props} />
      </td>
      <td>
        {isUsed && as !== 'level' && (
          <select
            aria-label={`Values in a cell of ${header}`}
            value={separator}
            onChange={({ target }) => onChange({ separator: target.value || undefined, exact: undefined })}
          >
            {Object.entries({ [separator]: `Split at ${separator}`, ...SEPARATORS }).map(([value, name]) => (
              <option key={value} value={value}>
                {name}
              </option>
            ))}
          </select>
        )}
      </td>
    </tr>
  );
}

export function ColumnTable({
  setup: { mapping, examples, prefixes },
  onChange,
}: {
  setup: SheetSetup;
  onChange: (columns: ColumnMapping[]) => void;
}): ReactNode {
  return (
    <table aria-label="Columns" className={styles.columns}>
      <thead>
        <tr>
          <th>Column</th>
          <td />
          <th>Property</th>
          <th colSpan={2}>Holds</th>
          <th>Values in a cell</th>
        </tr>
      </thead>
      <tbody>
        {mapping.columns.map((column, at) => (
          <ColumnRow
            key={column.header}
            column={column}
            examples={examples[at]}
            prefixes={prefixes}
            isKey={mapping.pattern?.includes(`{${column.header}}`) ?? false}
            onChange={(changes) => onChange(mapping.columns.with(at, { ...column, ...changes }))}
          />
        ))}
      </tbody>
    </table>
  );
}
