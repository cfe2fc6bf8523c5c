import { type CSSProperties, type ReactNode, useRef, useState } from 'react';
import { leadingLabel } from '../../rdf/opaque-name.ts';
import type { TermView } from '../../rdf/term-view.ts';
import { worker } from '../../worker/client.ts';
import type { ResultLine } from '../../worker/sparql/sparql-result.ts';
import { Callout } from '../kit/parts.tsx';
import { TermLink } from '../kit/term.tsx';
import { useAnswer } from '../kit/use-answer.ts';
import { ROW_HEIGHT, useScroller } from '../kit/use-scroller.ts';
import { useDocumentVersion } from '../state/document.ts';
import styles from './result-table.module.css';

const HEADER_HEIGHT = 30;
/** Rows are asked for in blocks, one to spare on each side, so that most scroll steps need no new ones. */
const BLOCK = 16;
const SIGNS = { added: '+', removed: '−' };

const lengthOf = (term: TermView | undefined): number =>
  term
    ? (term.short ?? term.value).length +
      (leadingLabel(term.value, term.label)?.length ?? 0) +
      (term.language ?? term.datatype ?? '').length +
      (term.language || term.datatype ? 3 : 0)
    : 0;

/** Shares the width by how much the columns hold in the first rows. Wider ones give way first. */
function columnTracks(columns: readonly string[], lines: readonly ResultLine[]): { tracks: string; least: number } {
  const wanted = columns.map(
    (name, at) => 24 + 7 * Math.min(60, Math.max(name.length + 1, ...lines.map(({ cells }) => lengthOf(cells[at])))),
  );
  const least = wanted.map((width) => Math.min(width, 128));
  return {
    tracks: wanted.map((width, at) => `minmax(${least[at]}px, ${width}fr)`).join(' '),
    least: least.reduce((sum, width) => sum + width, 0),
  };
}

interface ResultTableProps {
  /** The result that the worker holds. Give a new result a new table, by using this as its key. */
  readonly id: string;
  readonly label: string;
  readonly columns: readonly string[];
  readonly size: number;
  /** Changes when the rows so far are replaced. */
  readonly edition: number;
}

/** The rows on screen of a result that may be a million long, and may still be growing. */
export function ResultTable({ id, label, columns, size, edition }: ResultTableProps): ReactNode {
  const element = useRef<HTMLElement>(null);
  const { bodyHeight, first, pageSize, topOf, scrollToRow } = useScroller(element, size, HEADER_HEIGHT);
  const block = Math.floor(first / BLOCK);
  const [from, to] = [Math.max(0, block - 1) * BLOCK, Math.min(size, (block + 2) * BLOCK + pageSize)];
  const version = useDocumentVersion();
  const { value: lines = [], error } = useAnswer(
    () => worker.sparql.lines(id, from, to),
    [id, from, to, version, edition],
  );

  const [sample, setSample] = useState<readonly ResultLine[]>([]);
  if (sample.length < Math.min(BLOCK, lines.length)) setSample(lines);
  const { tracks, least } = columnTracks(columns, sample);
  const gutter = lines[0]?.mark ? 26 : 16 + 7 * Math.max(2, String(size).length);
  const layout = {
    '--columns': `${gutter}px ${tracks}`,
    '--least-width': `${gutter + least}px`,
    '--row-height': `${ROW_HEIGHT}px`,
    '--header-height': `${HEADER_HEIGHT}px`,
  } as CSSProperties;

  // The browser's own steps would skip rows once the scroll bar stands for more than it can span.
  const targets: Readonly<Record<string, number>> = {
    ArrowDown: first + pageSize + 1,
    ArrowUp: first - 1,
    PageDown: first + 2 * pageSize - 1,
    PageUp: first - pageSize,
    Home: 0,
    End: size - 1,
  };

  return (
    <>
      {error && <Callout tone="danger">{error}</Callout>}
      <section
        ref={element}
        aria-label={label}
        // biome-ignore lint/a11y/noNoninteractiveTabindex: it scrolls, so the keyboard has to reach it
        tabIndex={0}
        className={styles.scroller}
        style={layout}
        onKeyDown={(event) => {
          if (!Object.hasOwn(targets, event.key)) return;
          event.preventDefault();
          element.current?.focus();
          scrollToRow(Math.max(0, Math.min(size - 1, targets[event.key])), false);
        }}
      >
        <table aria-label={label} aria-rowcount={size + 1}>
          <thead>
            <tr aria-rowindex={1}>
              <th scope="col">
                <span className="visually-hidden">Row</span>
              </th>
              {columns.map((name) => (
                <th key={name} scope="col" title={name}>
                  {name}
                </th>
              ))}
            </tr>
          </thead>
          <tbody style={{ height: bodyHeight }}>
            {lines.map(({ index, cells, mark }) => (
              <tr key={index} aria-rowindex={index + 2} className={mark && styles[mark]} style={{ top: topOf(index) }}>
                <th scope="row" aria-label={mark}>
                  {mark ? SIGNS[mark] : index + 1}
                </th>
                {columns.map((name, at) => (
                  <td key={name}>{cells[at] && <TermLink term={cells[at]} />}</td>
                ))}
              </tr>
            ))}
          </tbody>
        </table>
      </section>
    </>
  );
}
