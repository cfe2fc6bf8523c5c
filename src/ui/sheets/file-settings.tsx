import type { ReactNode } from 'react';
import type { SheetMapping } from '../../sheets/mapping/mapping.ts';
import { Field } from '../kit/parts.tsx';
import styles from './import.module.css';
import type { SheetSettingsProps } from './row-settings.tsx';

const DELIMITERS = { ',': 'Commas', ';': 'Semicolons', '\t': 'Tabs', '|': 'Bars' };
const ENCODINGS = {
  'utf-8': 'UTF-8',
  'utf-16le': 'UTF-16',
  'windows-1252': 'Western (Windows)',
  macintosh: 'Western (Mac)',
  'windows-1250': 'Central European',
  'windows-1251': 'Cyrillic',
  'windows-1253': 'Greek',
  'windows-1254': 'Turkish',
  'windows-1255': 'Hebrew',
  'windows-1256': 'Arabic',
  'windows-1257': 'Baltic',
  shift_jis: 'Japanese',
  gb18030: 'Chinese, simplified',
  big5: 'Chinese, traditional',
  'euc-kr': 'Korean',
};
const ORDERS = { '': 'As the cells show', 'day-first': 'Day first', 'month-first': 'Month first' };
const MARKS = { '': 'As the cells show', '.': 'Point, as in 1.5', ',': 'Comma, as in 1,5' };

function Choice({
  label,
  value = '',
  among,
  onChange,
}: {
  label: string;
  value?: string;
  among: Record<string, string>;
  onChange: (value: string | undefined) => void;
}): ReactNode {
  return (
    <Field label={label}>
      <select value={value} onChange={({ target }) => onChange(target.value || undefined)}>
        {Object.entries(value in among ? among : { ...among, [value]: value }).map(([key, name]) => (
          <option key={key} value={key}>
            {name}
          </option>
        ))}
      </select>
    </Field>
  );
}

/** What was detected, to be corrected. `onReread` is for what changes the columns. */
export function FileSettings({
  setup,
  onChange,
  onReread,
}: SheetSettingsProps & { onReread: SheetSettingsProps['onChange'] }): ReactNode {
  const { mapping, headerRow, delimiter, encoding } = setup;
  const rows = Array.from({ length: Math.max(30, headerRow) + 1 }, (_, row) => [
    row,
    row === 0 ? 'None' : `Row ${row}`,
  ]);
  return (
    <details className={styles.more}>
      <summary>How the file is read</summary>
      <div className={styles.file}>
        <Choice
          label="Header"
          value={String(headerRow)}
          among={Object.fromEntries(rows)}
          onChange={(row) => onReread({ headerRow: Number(row) })}
        />
        {delimiter && (
          <Choice
            label="Cells are parted by"
            value={delimiter}
            among={DELIMITERS}
            onChange={(value) => onReread({ delimiter: value })}
          />
        )}
        {encoding && (
          <Choice
            label="Encoding"
            value={encoding}
            among={ENCODINGS}
            onChange={(value) => onReread({ encoding: value })}
          />
        )}
        <Choice
          label="Dates"
          value={mapping.dateOrder}
          among={ORDERS}
          onChange={(value) => onChange({ dateOrder: value as SheetMapping['dateOrder'] })}
        />
        <Choice
          label="Decimal mark"
          value={mapping.decimalMark}
          among={MARKS}
          onChange={(value) => onChange({ decimalMark: value as SheetMapping['decimalMark'] })}
        />
      </div>
    </details>
  );
}
