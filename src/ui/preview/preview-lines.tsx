import { useVirtualizer } from '@tanstack/react-virtual';
import { type ReactNode, useMemo, useRef } from 'react';
import type { Status } from '../../fetch/merge/comparison.ts';
import type { TermView } from '../../rdf/term-view.ts';
import { grouped, plural } from '../../text/plural.ts';
import { worker } from '../../worker/client.ts';
import type { Preview, PreviewGroup, PreviewLine } from '../../worker/fetch/merge-preview.ts';
import { classes } from '../kit/classes.ts';
import { Badge, Callout, Muted, type Tone } from '../kit/parts.tsx';
import { Term } from '../kit/term.tsx';
import { useAnswer } from '../kit/use-answer.ts';
import styles from './preview.module.css';
import type { Ticks } from './use-ticks.ts';

const LINE_HEIGHT = 29;
/** Lines are asked for in blocks, so that scrolling a little asks for nothing. */
const BLOCK = 100;

const MARKS: Readonly<Record<Status, readonly [Tone, string]>> = {
  new: ['success', 'new'],
  present: ['neutral', 'already present'],
  elsewhere: ['neutral', 'already present'],
  differs: ['warning', 'differs'],
};

const nameOf = ({ short, value }: TermView): string => short ?? value.slice(0, 200);

interface TickProps {
  readonly label: string;
  readonly ticks: Ticks;
  readonly start: number;
  readonly count: number;
}

/** The tick box of a run of lines. */
export function Tick({ label, ticks, start, count }: TickProps): ReactNode {
  const sum = (flags: Uint8Array): number => flags.subarray(start, start + count).reduce((all, on) => all + on, 0);
  const [chosen, open] = [sum(ticks.chosen), sum(ticks.open)];
  return (
    <input
      type="checkbox"
      aria-label={label}
      checked={open > 0 && chosen === open}
      disabled={open === 0}
      ref={(box) => {
        if (box) box.indeterminate = chosen > 0 && chosen < open;
      }}
      onChange={({ target }) => ticks.set(start, count, target.checked)}
    />
  );
}

function Labelled({ term }: { term: TermView }): ReactNode {
  return (
    <>
      {term.label && <span className={styles.label}>{term.label}</span>}
      <Term term={term} display="prefixed" />
    </>
  );
}

function Value({ line, status, showSubject }: { line: PreviewLine; status: Status; showSubject: boolean }): ReactNode {
  const { quad, others, otherCount } = line;
  const [subject, , object, graph] = quad;
  return (
    <div className={styles.value}>
      <div className={styles.terms}>
        {showSubject && (
          <>
            <Term term={subject} display="prefixed" />
            <Muted>→</Muted>
          </>
        )}
        {object.kind === 'literal' ? (
          <Term term={object} wrap={object.value.length < 400} />
        ) : (
          <Labelled term={object} />
        )}
        {graph.kind !== 'default' && (
          <span className={styles.graph}>
            <Muted>in</Muted> <Term term={graph} display="prefixed" />
          </span>
        )}
      </div>
      {otherCount > 0 && (
        <div className={styles.terms}>
          <Muted>{status === 'differs' ? 'The document has' : 'The document has it in'}</Muted>
          {others.map((other) => (
            <Term key={other.key} term={other} display="prefixed" />
          ))}
          {otherCount > others.length && <Muted>and {plural(otherCount - others.length, 'other')}</Muted>}
        </div>
      )}
    </div>
  );
}

/** The triples, a line each, with each predicate named once beside the first of its lines. */
export function PreviewLines({ preview, ticks }: { preview: Preview; ticks: Ticks }): ReactNode {
  const { request, statuses, groups, subject } = preview;
  const scroller = useRef<HTMLDivElement>(null);
  const groupOf = useMemo(() => groups.flatMap((group) => Array<PreviewGroup>(group.count).fill(group)), [groups]);
  const list = useVirtualizer({
    count: statuses.length,
    getScrollElement: () => scroller.current,
    estimateSize: () => LINE_HEIGHT,
    overscan: 30,
    initialRect: { width: 860, height: 400 },
  });
  const items = list.getVirtualItems();
  const start = Math.floor((items[0]?.index ?? 0) / BLOCK) * BLOCK;
  const end = Math.ceil(((items.at(-1)?.index ?? 0) + 1) / BLOCK) * BLOCK;
  const { value: loaded, error } = useAnswer(
    async () =>
      end <= preview.firstLines.length
        ? undefined
        : { preview, start, lines: await worker.merge.lines(request, start, end) },
    [preview, start, end],
  );
  const lineAt = (index: number): PreviewLine | undefined =>
    preview.firstLines[index] ?? (loaded?.preview === preview ? loaded.lines[index - loaded.start] : undefined);

  if (error) return <Callout tone="danger">{error}</Callout>;
  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: it scrolls, and all its tick boxes may be disabled
    <div ref={scroller} className={styles.lines} tabIndex={0}>
      <ul aria-label="Fetched facts" style={{ height: list.getTotalSize() }}>
        {items.map(({ index, start: top }) => {
          const group = groupOf[index];
          const line = lineAt(index);
          const isFirst = index === group.start;
          const isNewSection = isFirst && index > 0 && groupOf[index - 1].about !== group.about;
          const predicate = nameOf(group.predicate);
          const [tone, mark] = MARKS[statuses[index]];
          return (
            <li
              key={index}
              ref={list.measureElement}
              data-index={index}
              aria-setsize={statuses.length}
              aria-posinset={index + 1}
              className={classes(styles.line, isFirst && styles.first)}
              style={{ transform: `translateY(${top}px)` }}
            >
              {isNewSection && (
                <h3>{group.about === 'others' ? 'About other resources' : 'Added by the options below'}</h3>
              )}
              <div className={styles.predicate}>
                {isFirst && (
                  <Tick
                    label={`All of ${predicate}${group.about === 'others' ? ' on other resources' : ''}`}
                    ticks={ticks}
                    start={group.start}
                    count={group.count}
                  />
                )}
                {(isFirst || index === list.range?.startIndex) && <Term term={group.predicate} display="prefixed" />}
                {isFirst && group.count > 1 && <Muted>{grouped(group.count)}</Muted>}
              </div>
              <Tick label={`${predicate} ${line ? nameOf(line.quad[2]) : ''}`} ticks={ticks} start={index} count={1} />
              {line ? (
                <Value line={line} status={statuses[index]} showSubject={!subject || group.about === 'others'} />
              ) : (
                <div />
              )}
              <Badge tone={tone}>{mark}</Badge>
            </li>
          );
        })}
      </ul>
    </div>
  );
}
