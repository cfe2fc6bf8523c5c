import { type ReactNode, useState } from 'react';
import type { DiffLine } from '../../save/changes/diff-lines.ts';
import { worker } from '../../worker/client.ts';
import { Button } from '../kit/button.tsx';
import { classes } from '../kit/classes.ts';
import { Callout, Muted } from '../kit/parts.tsx';
import { useAnswer } from '../kit/use-answer.ts';
import styles from './text-diff.module.css';

const LINES_AT_A_TIME = 400;
/** A diff reads the whole file, so above this it is not made again after every edit. */
const LIVE_UP_TO_TRIPLES = 100_000;

function Line({ kind, number, parts: [lead, changed, rest] }: DiffLine): ReactNode {
  if (kind === 'gap') return <div className={styles.gap}>⋯</div>;
  const Text = kind === 'added' ? 'ins' : kind === 'removed' ? 'del' : 'span';
  return (
    <div className={classes(styles.line, styles[kind])}>
      <span className={styles.number}>{number}</span>
      <span aria-hidden className={styles.sign}>
        {kind === 'added' ? '+' : kind === 'removed' ? '−' : ''}
      </span>
      <Text className={styles.text}>
        {lead}
        {changed && <mark>{changed}</mark>}
        {rest}
      </Text>
    </div>
  );
}

export function TextDiff({ version, size }: { version: number; size: number }): ReactNode {
  const [mostLines, setMostLines] = useState(LINES_AT_A_TIME);
  const [asked, setAsked] = useState(version);
  const shown = size > LIVE_UP_TO_TRIPLES ? asked : version;
  const {
    value: diff,
    error,
    pending,
  } = useAnswer((signal) => worker.save.diff(mostLines, signal), [shown, mostLines]);
  return (
    <section aria-label="Text diff" aria-busy={pending}>
      {shown !== version && (
        <div className={styles.aside}>
          <Muted>The document has changed since this diff was made.</Muted>
          <Button onPress={() => setAsked(version)}>Refresh</Button>
        </div>
      )}
      {(error || !diff?.lines.length) && (
        <div className={styles.aside}>
          {error ? (
            <Callout tone="warning">{error}</Callout>
          ) : (
            <Muted>{diff ? 'A save would change no text.' : 'Comparing…'}</Muted>
          )}
        </div>
      )}
      <div className={styles.lines} translate="no">
        {diff?.lines.map((line) => (
          <Line key={`${line.kind} ${line.number}`} {...line} />
        ))}
      </div>
      {diff?.isCut && (
        <div className={styles.aside}>
          <Button isPending={pending} onPress={() => setMostLines(mostLines + LINES_AT_A_TIME)}>
            Show more lines
          </Button>
        </div>
      )}
    </section>
  );
}
