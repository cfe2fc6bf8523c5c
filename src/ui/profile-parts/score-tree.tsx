// biome-ignore-all lint/a11y/useSemanticElements: a treegrid has no native elements
// biome-ignore-all lint/a11y/useFocusableInteractive: the grid holds the focus and names its active row
import { type ReactNode, useEffect, useMemo, useState } from 'react';
import { collapseToFit, outline, type StepOutline } from '../../profile/outline.ts';
import type { Explanation } from '../../profile/profile.ts';
import { plural } from '../../text/plural.ts';
import { Button } from '../kit/button.tsx';
import styles from './score-tree.module.css';
import { Twisty } from './twisty.tsx';
import { type TreeState, useTree } from './use-tree.ts';

const ROWS_AT_FIRST = 40;
const PAGE_ROWS = 300;
const score = new Intl.NumberFormat('en-US', { maximumSignificantDigits: 9 });
const shortScore = new Intl.NumberFormat('en-US', { maximumFractionDigits: 4 });

/** Each entry's part of the whole score, as far down as scores are added or chosen. Factors have no such part. */
function contributions(entries: StepOutline<Explanation>): (number | undefined)[] {
  const parts: (number | undefined)[] = [];
  for (const { node, parent, siblings } of entries) {
    const above = entries[parent]?.node;
    const isTerm = siblings === 1 ? above?.value === node.value : /\b(sum|max)\b/i.test(above?.description ?? '');
    const counts = parent < 0 || (parts[parent] !== undefined && isTerm);
    parts.push(counts && entries[0].node.value > 0 ? node.value / entries[0].node.value : undefined);
  }
  return parts;
}

interface ScoreTreeProps {
  readonly explanation: Explanation;
  /** The accessible name of its treegrid. */
  readonly label?: string;
}

/** Why a hit has its score. It is as tall as its rows, and scrolls with whatever holds it. */
export function ScoreTree({ explanation, label = 'Score tree' }: ScoreTreeProps): ReactNode {
  const entries = useMemo(() => outline([explanation], ({ details }) => details), [explanation]);
  const parts = useMemo(() => contributions(entries), [entries]);
  const initial = useMemo(() => ({ collapsed: collapseToFit(entries, ROWS_AT_FIRST) }), [entries]);
  const [changed, setChanged] = useState<TreeState & { entries: StepOutline }>();
  const [limit, setLimit] = useState(PAGE_ROWS);
  const state = changed?.entries === entries ? changed : initial;
  const tree = useTree(entries, state, (next) => setChanged({ ...next, entries }));
  const shown = tree.rows.slice(0, Math.max(limit, tree.cursor + 1));
  const activeId = tree.gridProps['aria-activedescendant'];

  useEffect(() => {
    if (activeId) document.getElementById(activeId)?.scrollIntoView({ block: 'nearest' });
  }, [activeId]);

  return (
    <div>
      <div {...tree.gridProps} {...{ 'aria-label': label }} className={styles.tree}>
        {shown.map((entry) => {
          const { value, description } = entry.node;
          const part = parts[entry.index];
          return (
            <div key={entry.index} {...tree.rowProps(entry)} className={styles.row}>
              <div role="gridcell" className={styles.cell}>
                <Twisty entry={entry} onToggle={() => tree.toggle(entry)} />
                <span className={styles.value} title={score.format(value)}>
                  {(Math.abs(value) < 0.001 ? score : shortScore).format(value)}
                  {part !== undefined && <i style={{ width: `${Math.max(0, Math.min(1, part)) * 100}%` }} />}
                </span>
                <span className={styles.description}>{description}</span>
              </div>
            </div>
          );
        })}
      </div>
      {shown.length < tree.rows.length && (
        <Button variant="quiet" onPress={() => setLimit(shown.length + PAGE_ROWS)}>
          Show more ({plural(tree.rows.length - shown.length, 'row')} left)
        </Button>
      )}
    </div>
  );
}
