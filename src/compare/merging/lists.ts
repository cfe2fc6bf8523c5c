// A list that both sides changed is merged as a sequence of cells, since its `rdf:rest` quads, taken one by one,
// would fork it or cut it. The items are values of their cells, and merge as any other value does.
import { type Quad, quadOf, type Term, termKey } from '../../rdf/terms.ts';
import { isPause, type Steps } from '../steps.ts';
import { type DisputedQuad, SIDES, soleAuthor, type ThreeWay } from './three-way.ts';
import { FIRST, factKey, isBlank, type MergeVersion, NIL, REST } from './version.ts';

/** A list's cells in all three versions, by key, and the changed quads that lead from one to the next or to the first. */
export interface DisputedList {
  readonly cells: Map<string, Term>;
  readonly links: DisputedQuad[];
  /** The changed `rdf:first` quads. */
  readonly items: DisputedQuad[];
}

/** The quads that hold a list together as we have it, and as it is when merged. */
export interface ListLinks {
  readonly ours: Quad[];
  readonly merged: Quad[];
}

interface Chain {
  readonly cells: string[];
  /** By cell, the key of its item. */
  readonly items: Map<string, string>;
  /** The links to the first cell. */
  readonly anchors: Quad[];
  readonly rests: Quad[];
}

/** Cells that a side put between two of the base's, which are given by index. */
interface Insertion {
  readonly from: number;
  readonly to: number;
  readonly cells: string[];
}

const isRest = ({ predicate }: Quad): boolean => predicate.equals(REST);

/** By cell key, the lists whose links changed. */
export function* disputedLists({ base, ours, theirs, disputed }: ThreeWay): Steps<Map<string, DisputedList>> {
  const versions = [base, ours, theirs];
  const lists = new Map<string, DisputedList>();
  const isCell = (term: Term): boolean => isBlank(term) && versions.some((version) => version.about(term).some(isRest));
  let turn = 0;
  for (const link of disputed.values()) {
    if (isPause(turn++)) yield;
    const { subject, object } = link.quad;
    const start = isRest(link.quad) ? subject : isCell(object) ? object : undefined;
    if (!start) continue;
    let list = lists.get(termKey(start));
    if (!list) {
      list = { cells: new Map([[termKey(start), start]]), links: [], items: [] };
      for (const [key, cell] of list.cells) {
        lists.set(key, list);
        for (const rest of versions.flatMap((version) =>
          [...version.about(cell), ...version.linksTo(cell)].filter(isRest),
        )) {
          for (const end of [rest.subject, rest.object]) if (!end.equals(NIL)) list.cells.set(termKey(end), end);
        }
        if (isPause(turn++)) yield;
      }
    }
    list.links.push(link);
  }
  for (const item of disputed.values()) {
    if (item.quad.predicate.equals(FIRST)) lists.get(termKey(item.quad.subject))?.items.push(item);
  }
  return lists;
}

/** Undefined unless the cells that the version has form one plain list. */
function* chainOf(version: MergeVersion, list: DisputedList): Steps<Chain | undefined> {
  const items = new Map<string, string>();
  const nexts = new Map<string, Quad>();
  const heads: [string, Quad[]][] = [];
  for (const [key, cell] of list.cells) {
    if (isPause(items.size)) yield;
    const [quads, links] = [version.about(cell), version.linksTo(cell)];
    if (quads.length + links.length === 0) continue;
    const [firsts, rests] = [quads.filter(({ predicate }) => predicate.equals(FIRST)), quads.filter(isRest)];
    if (firsts.length !== 1 || rests.length !== 1) return undefined;
    items.set(key, termKey(firsts[0].object));
    nexts.set(key, rests[0]);
    if (!links.some(isRest)) heads.push([key, links]);
    else if (links.length > 1) return undefined;
  }
  if (heads.length !== 1) return undefined;
  const [[head, anchors]] = heads;
  const rests: Quad[] = [];
  for (let rest = nexts.get(head); rest; rest = nexts.get(termKey(rest.object))) rests.push(rest);
  if (rests.length !== nexts.size || rests.some(({ graph }) => !graph.equals(rests[0].graph))) return undefined;
  return { cells: rests.map(({ subject }) => termKey(subject)), items, anchors, rests };
}

/** Undefined when the side changed the order of the base's cells. */
function insertionsOf(side: Chain, places: Map<string, number>): Insertion[] | undefined {
  const insertions: Insertion[] = [];
  let from = -1;
  let cells: string[] = [];
  for (const cell of [...side.cells, undefined]) {
    const to = cell === undefined ? places.size : places.get(cell);
    if (to === undefined) {
      cells.push(cell as string);
      continue;
    }
    if (to < from) return undefined;
    if (cells.length > 0) insertions.push({ from, to, cells });
    [from, cells] = [to, []];
  }
  return insertions;
}

function mergedCells(base: Chain, ours: Chain, theirs: Chain): string[] | undefined {
  const places = new Map(base.cells.map((cell, at) => [cell, at]));
  const [ourNew, theirNew] = [insertionsOf(ours, places), insertionsOf(theirs, places)];
  if (!ourNew || !theirNew) return undefined;

  // A moved item is a removal and an insertion. If the other side removed it too, the two disagree on where it goes.
  const removedByBoth = base.cells.filter((cell) => !ours.items.has(cell) && !theirs.items.has(cell));
  const contested = new Set(removedByBoth.map((cell) => base.items.get(cell)));
  for (const [side, other] of [
    [ours, theirs],
    [theirs, ours],
  ]) {
    if (side.cells.some((cell) => !places.has(cell) && !other.items.has(cell) && contested.has(side.items.get(cell)))) {
      return undefined;
    }
  }

  // One item that both brought in, but into different cells, would be there twice.
  const brought = ({ items }: Chain): [string, string][] =>
    [...items].filter(([cell, item]) => base.items.get(cell) !== item);
  const ourItems = new Set(
    brought(ours)
      .filter(([cell, item]) => theirs.items.get(cell) !== item)
      .map(([, item]) => item),
  );
  if (brought(theirs).some(([cell, item]) => ourItems.has(item) && ours.items.get(cell) !== item)) return undefined;

  const after = new Map<number, string[]>();
  let last: Insertion | undefined;
  for (const insertion of [...ourNew, ...theirNew].sort((a, b) => a.from - b.from)) {
    if (!last || last.to <= insertion.from) after.set(insertion.from, insertion.cells);
    else if (last.cells.join(' ') !== insertion.cells.join(' ')) return undefined;
    if (!last || insertion.to > last.to) last = insertion;
  }
  const kept = (cell: string): string[] => (ours.items.has(cell) && theirs.items.has(cell) ? [cell] : []);
  const cells = [
    ...(after.get(-1) ?? []),
    ...base.cells.flatMap((cell, at) => [...kept(cell), ...(after.get(at) ?? [])]),
  ];
  return new Set(cells).size === cells.length ? cells : undefined;
}

/** The side whose value stands, unless both changed it and differ. */
function choose([base, ours, theirs]: Chain[], keyOf: (chain: Chain) => string): Chain | undefined {
  if (keyOf(ours) === keyOf(base)) return theirs;
  return keyOf(theirs) === keyOf(base) || keyOf(theirs) === keyOf(ours) ? ours : undefined;
}

export const isChangedByBoth = ({ links, items }: DisputedList): boolean =>
  SIDES.every((side) => [...links, ...items].some((quad) => soleAuthor(quad) === side));

/** Undefined when the two sides' changes allow more than one order, or none. */
export function* mergeList(versions: ThreeWay, list: DisputedList): Steps<ListLinks | undefined> {
  const base = yield* chainOf(versions.base, list);
  const ours = yield* chainOf(versions.ours, list);
  const theirs = yield* chainOf(versions.theirs, list);
  if (!base || !ours || !theirs) return undefined;
  const { graph } = base.rests[0];
  if (!ours.rests[0].graph.equals(graph) || !theirs.rests[0].graph.equals(graph)) return undefined;
  const linkTo = (object: Term, link: Quad): Quad => quadOf(link.subject, link.predicate, object, link.graph);
  const holder = choose(
    [base, ours, theirs],
    ({ anchors }) => `${anchors.map((link) => factKey(linkTo(NIL, link))).sort()}`,
  );
  const cells = mergedCells(base, ours, theirs)?.map((key) => list.cells.get(key) as Term);
  if (!holder || !cells) return undefined;
  return {
    ours: [...ours.anchors, ...ours.rests],
    merged: [
      ...holder.anchors.map((link) => linkTo(cells[0] ?? NIL, link)),
      ...cells.map((cell, at) => quadOf(cell, REST, cells[at + 1] ?? NIL, graph)),
    ],
  };
}
