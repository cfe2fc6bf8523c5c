/** A node's place in a tree that is laid out in a list, each parent before its children. */
export interface OutlineEntry<T> {
  readonly node: T;
  readonly index: number;
  /** -1 for a root. */
  readonly parent: number;
  readonly depth: number;
  /** The index after its last descendant. */
  readonly end: number;
  /** Counted from 1, among `siblings`. */
  readonly position: number;
  readonly siblings: number;
}

export type StepOutline<T = unknown> = readonly OutlineEntry<T>[];

export function outline<T>(roots: readonly T[], childrenOf: (node: T) => readonly T[]): StepOutline<T> {
  const entries: OutlineEntry<T>[] = [];
  const add = (nodes: readonly T[], parent: number, depth: number): void => {
    nodes.forEach((node, place) => {
      const index = entries.length;
      const entry = { node, index, parent, depth, end: 0, position: place + 1, siblings: nodes.length };
      entries.push(entry);
      add(childrenOf(node), index, depth + 1);
      entry.end = entries.length;
    });
  };
  add(roots, -1, 0);
  return entries;
}

export function hasChildren({ index, end }: OutlineEntry<unknown>): boolean {
  return end > index + 1;
}

/** The children of -1 are the roots. */
export function childEntries<T>(entries: StepOutline<T>, parent: number): OutlineEntry<T>[] {
  const children: OutlineEntry<T>[] = [];
  const end = parent < 0 ? entries.length : entries[parent].end;
  for (let index = parent + 1; index < end; index = entries[index].end) children.push(entries[index]);
  return children;
}

/** The root first. */
export function ancestors<T>(entries: StepOutline<T>, index: number): OutlineEntry<T>[] {
  const path: OutlineEntry<T>[] = [];
  for (let at = entries[index].parent; at >= 0; at = entries[at].parent) path.push(entries[at]);
  return path.reverse();
}

export function visibleEntries<T>(entries: StepOutline<T>, collapsed: ReadonlySet<number>): StepOutline<T> {
  const visible: OutlineEntry<T>[] = [];
  for (let index = 0; index < entries.length; index = collapsed.has(index) ? entries[index].end : index + 1) {
    visible.push(entries[index]);
  }
  return visible;
}

/** What to collapse so that as many whole levels show as fit in `rows`. The roots always show. */
export function collapseToFit(entries: StepOutline, rows: number): ReadonlySet<number> {
  const perDepth: number[] = [];
  for (const { depth } of entries) perDepth[depth] = (perDepth[depth] ?? 0) + 1;
  let deepest = 0;
  for (let shown = perDepth[0]; shown + perDepth[deepest + 1] <= rows; shown += perDepth[deepest]) deepest++;
  return new Set(entries.filter((entry) => entry.depth >= deepest && hasChildren(entry)).map(({ index }) => index));
}

/** `collapsed` without the ancestors of an entry. */
export function reveal(entries: StepOutline, collapsed: ReadonlySet<number>, index: number): ReadonlySet<number> {
  const hiding = ancestors(entries, index).filter((ancestor) => collapsed.has(ancestor.index));
  if (hiding.length === 0) return collapsed;
  const opened = new Set(collapsed);
  for (const ancestor of hiding) opened.delete(ancestor.index);
  return opened;
}
