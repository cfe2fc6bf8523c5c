import { type MouseEvent, type ReactNode, useEffect, useRef, useState } from 'react';
import { worker } from '../../worker/client.ts';
import type { TreeItem, TreePath, TreeView } from '../../worker/navigator/tree-api.ts';
import { MenuList, Popover } from '../kit/menu.tsx';
import { Callout } from '../kit/parts.tsx';
import { useAnswer } from '../kit/use-answer.ts';
import { useScroller } from '../kit/use-scroller.ts';
import { useDocumentVersion } from '../state/document.ts';
import { useProblemMarks } from '../state/problem-marks.ts';
import { chooseItem, focusTree, TREE_ID, useNavigator } from './navigator-state.ts';
import styles from './tree.module.css';
import { onTreeKey } from './tree-keys.ts';
import { ActionItems } from './tree-menus.tsx';
import { rowId, TreeRow } from './tree-row.tsx';
import { useTreeDrag } from './use-tree-drag.ts';

/** Windows start at multiples of this, so that a small scroll asks for nothing. */
const STEP = 16;
const MAX_INDENT = 14;
const MIN_INDENT = 4;
/** What a label needs, however deep it stands. */
const LABEL_WIDTH = 190;

const EMPTY: Readonly<Record<string, string>> = {
  concepts: 'This document has no SKOS concepts yet.',
  classes: 'This document has no classes yet.',
  properties: 'This document declares no properties yet.',
  types: 'Nothing in this document has a type yet.',
};

const keyOf = ({ path }: TreeItem): string => path.join(' ');
const leadsTo = (path: TreePath, to: TreePath): boolean =>
  path.length < to.length && path.every((key, at) => key === to[at]);

interface TreeProps {
  readonly view: TreeView;
  readonly onCursorItem: (item: TreeItem | undefined) => void;
}

/** Only the lines on screen exist in the page. The worker counts and orders the rest. */
export function Tree({ view, onCursorItem }: TreeProps): ReactNode {
  const element = useRef<HTMLDivElement>(null);
  const menuAnchor = useRef<HTMLElement>(null);
  const [isMenuOpen, setMenuOpen] = useState(false);
  const [count, setCount] = useState(0);
  const { cursor, reveal } = useNavigator();
  const version = useDocumentVersion();
  const { width, bodyHeight, first, pageSize, topOf, scrollToRow } = useScroller(element, count, 0);
  const start = Math.max(0, Math.floor(first / STEP) - 1) * STEP;
  const end = start + pageSize + 3 * STEP;
  const { value: shown, error } = useAnswer(async () => {
    const window = await worker.navigator.items(view, start, end, cursor);
    return { ...window, reveal };
  }, [view.name, view.order, view.open, start, end, cursor, reveal, version]);
  if (shown && shown.count !== count) setCount(shown.count);
  const items = shown?.items ?? [];
  const current = items.find(({ index }) => index === shown?.cursor);

  // biome-ignore lint/correctness/useExhaustiveDependencies: only a new request scrolls
  useEffect(() => {
    if (shown?.reveal && shown.cursor >= 0) scrollToRow(shown.cursor, shown.reveal.centre);
  }, [shown?.reveal]);
  useEffect(() => {
    onCursorItem(current);
  }, [current, onCursorItem]);

  const { marksOf } = useProblemMarks();
  const { value: marks } = useAnswer(() => {
    const keys = items.map(({ term }) => term.key);
    return marksOf?.(keys).then((found) => new Map(keys.map((key, at) => [key, found[at]])));
  }, [marksOf, shown]);

  const { dragged, propsOf } = useTreeDrag();
  const isAway = dragged && !items.some((item) => keyOf(item) === keyOf(dragged));
  const depth = Math.max(1, ...items.map(({ path }) => path.length - 1));
  const indent = Math.max(MIN_INDENT, Math.min(MAX_INDENT, Math.floor((width - LABEL_WIDTH) / depth)));

  const openMenu = (event: MouseEvent, item: TreeItem | undefined): void => {
    event.preventDefault();
    event.stopPropagation();
    if (!item) return;
    chooseItem(item);
    menuAnchor.current = document.getElementById(rowId(item));
    setMenuOpen(true);
  };
  const closeMenu = (): void => {
    setMenuOpen(false);
    focusTree();
  };

  return (
    <div className={styles.frame}>
      {error && <Callout tone="danger">{error}</Callout>}
      {count === 0 && !error && (
        <p className={styles.empty}>
          {shown ? (EMPTY[view.name] ?? 'This predicate links no resources.') : 'Reading the tree…'}
        </p>
      )}
      <div
        ref={element}
        id={TREE_ID}
        role="tree"
        aria-label="Navigator"
        aria-busy={count === 0}
        aria-activedescendant={current && rowId(current)}
        tabIndex={0}
        className={styles.tree}
        onKeyDown={(event) => onTreeKey(event, pageSize)}
        onContextMenu={(event) => openMenu(event, current)}
      >
        <div role="none" className={styles.body} style={{ height: bodyHeight, ['--indent' as string]: `${indent}px` }}>
          {(isAway ? [...items, dragged] : items).map((item) => (
            <TreeRow
              key={keyOf(item)}
              item={item}
              top={topOf(item.index)}
              isCursor={keyOf(item) === cursor.join(' ')}
              isOnPath={leadsTo(item.path, cursor)}
              showsNotation={view.order === 'notation'}
              problem={marks?.get(item.term.key)}
              onContextMenu={(event) => openMenu(event, item)}
              {...propsOf(item)}
            />
          ))}
        </div>
      </div>
      {isMenuOpen && (
        <Popover isOpen triggerRef={menuAnchor} onOpenChange={closeMenu} aria-label="Item actions" crossOffset={40}>
          <MenuList aria-label="Item actions" autoFocus="first" onClose={closeMenu}>
            <ActionItems item={current} />
          </MenuList>
        </Popover>
      )}
    </div>
  );
}
