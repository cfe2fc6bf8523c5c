// biome-ignore-all lint/a11y/useSemanticElements: a treegrid has no native elements
// biome-ignore-all lint/a11y/useFocusableInteractive: the grid holds the focus and names its active row
import { defaultRangeExtractor, useVirtualizer } from '@tanstack/react-virtual';
import {
  type CSSProperties,
  type ReactNode,
  type RefObject,
  useEffect,
  useLayoutEffect,
  useRef,
  useState,
} from 'react';
import type { OutlineEntry, StepOutline } from '../../profile/outline.ts';
import type { ProfileNode } from '../../profile/profile.ts';
import { classes } from '../kit/classes.ts';
import styles from './step-grid.module.css';
import { Twisty } from './twisty.tsx';
import { type TreeState, useTree } from './use-tree.ts';

function useWidth(element: RefObject<HTMLElement | null>): number {
  const [width, setWidth] = useState(0);
  useLayoutEffect(() => {
    const target = element.current as HTMLElement;
    const observer = new ResizeObserver(() => setWidth(target.offsetWidth));
    setWidth(target.offsetWidth);
    observer.observe(target);
    return () => observer.disconnect();
  }, [element]);
  return width;
}

export interface Column<T> {
  readonly header: string;
  /** What the column means. */
  readonly title: string;
  cell(node: T): ReactNode;
}

interface StepGridProps<T> {
  readonly label: string;
  readonly entries: StepOutline<T>;
  readonly state: TreeState;
  readonly onChange: (state: TreeState) => void;
  readonly columns: readonly Column<T>[];
  /** Text to mark in names and descriptions. */
  readonly find: string;
  readonly badge?: (node: T) => ReactNode;
}

const HEADER_PX = 26;
const ROW_PX = 26;
const STACKED_ROW_PX = 41;
const COLUMN_PX = 74;
/** With less room than this for the name, the numbers go on a line of their own. */
const NAME_PX = 300;
/** Up to this many rows are all in the page, where the browser's own find and screen readers see them. */
const ALL_ROWS = 150;
const SHOWN_CHARACTERS = 300;

function Marked({ text, find }: { text: string; find: string }): ReactNode {
  const at = find === '' ? -1 : text.toLowerCase().indexOf(find);
  if (at < 0) return text.slice(0, SHOWN_CHARACTERS);
  const from = at > 40 ? at - 12 : 0;
  return (
    <>
      {from > 0 && '…'}
      {text.slice(from, at)}
      <mark>{text.slice(at, at + find.length)}</mark>
      {text.slice(at + find.length, at + SHOWN_CHARACTERS)}
    </>
  );
}

/** A virtualised tree table of steps. The tree, the list by own time and the comparison are all this. */
export function StepGrid<T extends { readonly source: ProfileNode }>(props: StepGridProps<T>): ReactNode {
  const { label, entries, state, onChange, columns, badge } = props;
  const find = props.find.trim().toLowerCase();
  const scroller = useRef<HTMLDivElement>(null);
  const isStacked = useWidth(scroller) < NAME_PX + columns.length * COLUMN_PX && columns.length > 1;
  const rowPx = isStacked ? STACKED_ROW_PX : ROW_PX;
  const tree = useTree(entries, state, onChange);
  const { rows, cursor } = tree;
  const virtualizer = useVirtualizer({
    count: rows.length,
    getScrollElement: () => scroller.current,
    estimateSize: () => rowPx,
    overscan: rows.length <= ALL_ROWS ? ALL_ROWS : 10,
    scrollMargin: HEADER_PX,
    scrollPaddingStart: HEADER_PX,
    rangeExtractor(range) {
      const near = defaultRangeExtractor(range);
      return cursor < 0 || near.includes(cursor) ? near : [...near, cursor].sort((a, b) => a - b);
    },
  });

  // biome-ignore lint/correctness/useExhaustiveDependencies: the sizes come from `rowPx`
  useEffect(() => {
    virtualizer.measure();
  }, [virtualizer, rowPx]);
  // biome-ignore lint/correctness/useExhaustiveDependencies: rows of another height put the cursor elsewhere
  useEffect(() => {
    if (cursor < 0) return;
    // A frame later, when the pane that a selection opens has taken its room.
    const frame = requestAnimationFrame(() =>
      document.getElementById(tree.rowId(rows[cursor].index))?.scrollIntoView({ block: 'nearest' }),
    );
    return () => cancelAnimationFrame(frame);
  }, [cursor, rowPx]);

  function renderRow(entry: OutlineEntry<T>, place: number): ReactNode {
    const { name, description, role } = entry.node.source;
    return (
      <div
        key={entry.index}
        {...tree.rowProps(entry)}
        {...{ 'aria-rowindex': place + 2 }}
        className={styles.row}
        style={{ top: place * rowPx, height: rowPx }}
      >
        <div role="gridcell" className={styles.step} title={description?.slice(0, SHOWN_CHARACTERS)}>
          <Twisty entry={entry} onToggle={() => tree.toggle(entry)} />
          <span className={styles.text}>
            <span className={role ? styles.heading : styles.name}>
              <Marked text={name} find={find} />
            </span>{' '}
            {description && (
              <span className={styles.description}>
                <Marked text={description} find={find} />
              </span>
            )}
          </span>
          {badge?.(entry.node)}
        </div>
        {columns.map(({ header, cell }) => (
          <div key={header} role="gridcell" className={styles.number}>
            {cell(entry.node)}
          </div>
        ))}
      </div>
    );
  }

  return (
    <div
      ref={scroller}
      {...tree.gridProps}
      {...{ 'aria-label': label, 'aria-rowcount': rows.length + 1 }}
      className={classes(styles.grid, isStacked && styles.stacked)}
      style={
        { '--columns': columns.length, '--column': `${COLUMN_PX}px`, scrollPaddingTop: HEADER_PX } as CSSProperties
      }
    >
      <div role="row" aria-rowindex={1} className={styles.header} style={{ height: HEADER_PX }}>
        <div role="columnheader" className={styles.step}>
          Step
        </div>
        {columns.map(({ header, title }) => (
          <div key={header} role="columnheader" title={title} className={styles.number}>
            {header}
          </div>
        ))}
      </div>
      <div role="rowgroup" className={styles.rows} style={{ height: rows.length * rowPx }}>
        {virtualizer.getVirtualItems().map(({ index }) => renderRow(rows[index], index))}
      </div>
    </div>
  );
}
