import { type ReactNode, useMemo } from 'react';
import type { Status } from '../../fetch/merge/comparison.ts';
import type { TermView } from '../../rdf/term-view.ts';
import { grouped, plural } from '../../text/plural.ts';
import { worker } from '../../worker/client.ts';
import type { Preview, PreviewGroup, PreviewLine } from '../../worker/fetch/merge-preview.ts';
import { Button } from '../kit/button.tsx';
import { classes } from '../kit/classes.ts';
import { Badge, Callout, Muted, type Tone } from '../kit/parts.tsx';
import { Term } from '../kit/term.tsx';
import styles from './preview.module.css';
import { TermWithLabel } from './term-with-label.tsx';
import { usePagedLines } from './use-paged-lines.ts';
import type { Ticks } from './use-ticks.ts';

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

const countTicks = ({ chosen, open }: Ticks, start: number, count: number): number[] =>
  [chosen, open].map((flags) => flags.subarray(start, start + count).reduce((all, on) => all + on, 0));

/** Ticks or unticks all the values of a predicate. */
function GroupSwitch({
  group: { predicate, about, start, count },
  ticks,
}: {
  group: PreviewGroup;
  ticks: Ticks;
}): ReactNode {
  const [chosen, open] = countTicks(ticks, start, count);
  const text = chosen > 0 ? 'None' : `All ${grouped(count)}`;
  return (
    <Button
      variant="quiet"
      className={styles.switch}
      aria-label={`${text} of ${nameOf(predicate)}${about === 'others' ? ' on other resources' : ''}`}
      isDisabled={open === 0}
      onPress={() => ticks.set(start, count, chosen === 0)}
    >
      {text}
    </Button>
  );
}

/** The tick box of a run of lines. */
export function Tick({ label, ticks, start, count }: TickProps): ReactNode {
  const [chosen, open] = countTicks(ticks, start, count);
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
        <TermWithLabel term={object} />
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
  const groupOf = useMemo(() => groups.flatMap((group) => Array<PreviewGroup>(group.count).fill(group)), [groups]);
  const { scroller, list, lineAt, error } = usePagedLines(preview, statuses.length, (start, end) =>
    worker.merge.lines(request, start, end),
  );

  if (error) return <Callout tone="danger">{error}</Callout>;
  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: it scrolls, and all its tick boxes may be disabled
    <div ref={scroller} className={styles.lines} tabIndex={0}>
      <ul aria-label="Fetched facts" style={{ height: list.getTotalSize() }}>
        {list.getVirtualItems().map(({ index, start: top }) => {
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
              {isNewSection && <h3>{group.about === 'others' ? 'About other resources' : 'Added by your choices'}</h3>}
              <div className={styles.predicate}>
                {(isFirst || index === list.range?.startIndex) && <Term term={group.predicate} display="prefixed" />}
                {isFirst && group.count > 1 && <GroupSwitch group={group} ticks={ticks} />}
              </div>
              <Tick label={`${predicate} ${line ? nameOf(line.quad[2]) : ''}`} ticks={ticks} start={index} count={1} />
              {line ? (
                <Value line={line} status={statuses[index]} showSubject={!subject || group.about !== 'resource'} />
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
