import { Fragment, type ReactNode } from 'react';
import { plainDate } from '../../sheets/importing/dates.ts';
import type { SheetRemovals } from '../../sheets/importing/difference.ts';
import { plainNumber } from '../../sheets/importing/numbers.ts';
import type { SpellingQuestion } from '../../sheets/importing/spelling.ts';
import type { SheetMapping } from '../../sheets/mapping/mapping.ts';
import { columnLetter } from '../../sheets/sheet.ts';
import { plural } from '../../text/plural.ts';
import type { SheetReport } from '../../worker/sheets/sheet-import.ts';
import { Button } from '../kit/button.tsx';
import { download } from '../kit/download.ts';
import { Callout, Checkbox, Row } from '../kit/parts.tsx';
import { Term } from '../kit/term.tsx';
import styles from './import.module.css';

const NOTES_SHOWN = 100;
const longDate = new Intl.DateTimeFormat('en-GB', { dateStyle: 'long', timeZone: 'UTC' });

function answersTo({ about, example }: SpellingQuestion): [string, Partial<SheetMapping>][] {
  if (about === 'decimalMark') {
    return (['.', ','] as const).map((decimalMark) => {
      const number = plainNumber(example, decimalMark) ?? '';
      return [number.includes('.') ? `The decimal ${number}` : `The whole number ${number}`, { decimalMark }];
    });
  }
  return (['day-first', 'month-first'] as const).map((dateOrder) => {
    const date = new Date(plainDate(example, dateOrder)?.slice(0, 10) ?? '');
    return [Number.isNaN(date.valueOf()) ? dateOrder : longDate.format(date), { dateOrder }];
  });
}

export function Question({
  question,
  onAnswer,
}: {
  question: SpellingQuestion;
  onAnswer: (changes: Partial<SheetMapping>) => void;
}): ReactNode {
  const { example, row, column } = question;
  return (
    <Callout>
      <Row>
        <span>
          <b>What does {example} mean?</b> It is in row {row + 1}, column {columnLetter(column)}. Your answer holds for
          the whole sheet.
        </span>
        {answersTo(question).map(([name, changes]) => (
          <Button key={name} onPress={() => onAnswer(changes)}>
            {name}
          </Button>
        ))}
      </Row>
    </Callout>
  );
}

export function CellNotes({ notes }: { notes: readonly string[] }): ReactNode {
  if (notes.length === 0) return null;
  return (
    <Callout tone="warning">
      <div className={styles.notesHead}>
        <h3>{plural(notes.length, 'cell')} to check</h3>
        {notes.length > 3 && (
          <Button onPress={() => download(new Blob([notes.join('\n'), '\n']), 'cells-to-check.txt')}>
            Download the list
          </Button>
        )}
      </div>
      {/* biome-ignore lint/a11y/noNoninteractiveTabindex: it scrolls, and holds no control */}
      <ul aria-label="Cells to check" className={styles.notes} tabIndex={0}>
        {[...new Set(notes.slice(0, NOTES_SHOWN))].map((note) => (
          <li key={note}>{note}</li>
        ))}
        {notes.length > NOTES_SHOWN && <li>And {plural(notes.length - NOTES_SHOWN, 'more', 'more')}.</li>}
      </ul>
    </Callout>
  );
}

export function FirstRow({ report: { firstRow } }: { report: SheetReport }): ReactNode {
  if (firstRow.length === 0) return null;
  return (
    <section aria-label="The first row" className={styles.firstRow}>
      <h3>
        The first row becomes <Term term={firstRow[0][0]} display="prefixed" />
      </h3>
      <dl>
        {firstRow.map(([, predicate, object]) => (
          <Fragment key={`${predicate.key} ${object.key}`}>
            <dt>
              <Term term={predicate} display="prefixed" />
            </dt>
            <dd>
              <Term term={object} display="label" />
            </dd>
          </Fragment>
        ))}
      </dl>
    </section>
  );
}

export function Removals({
  removals,
  absent,
  onChange,
}: {
  removals: SheetRemovals;
  absent?: number;
  onChange: (removals: SheetRemovals) => void;
}): ReactNode {
  const box = (name: keyof SheetRemovals, text: string): ReactNode => (
    <Checkbox checked={removals[name] ?? false} onChange={(isOn) => onChange({ ...removals, [name]: isOn })}>
      {text}
    </Checkbox>
  );
  return (
    <fieldset className={styles.choices}>
      <legend>Also remove</legend>
      {box('emptyCells', 'Values whose cell is empty')}
      {box('otherColumns', 'Values that have no column')}
      {absent !== 0 &&
        box('otherRows', `${absent ? plural(absent, 'resource') : 'Resources'} of this type with no row`)}
    </fieldset>
  );
}
