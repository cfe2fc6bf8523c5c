import type { Graph } from '../document/graph.ts';
import { append } from '../rdf/group-by.ts';
import { isPause, type Steps } from './steps.ts';
import type { CodedGraph } from './term-codes.ts';

/** The quads that only one graph has, as indexes into its coded rows. */
export interface LoneQuads {
  readonly graph: Graph;
  readonly coded: CodedGraph;
  readonly indexes: readonly number[];
}

type KeyOf = (side: LoneQuads, index: number) => string;

/** Pairing each with each by wording is quadratic, so more values than this pair in file order. */
const MOST_COMPARED = 400;

const without =
  (position: number): KeyOf =>
  ({ coded: { quads } }, index) => {
    const code = (step: number): number => quads[index * 4 + ((position + step) & 3)];
    return `${code(1)} ${code(2)} ${code(3)}`;
  };

const objectKey = ({ graph, coded }: LoneQuads, index: number): string =>
  graph.terms.key(graph.rows.objects[coded.rows[index]]);

/** A label in one language is the successor of the label in that language before any other. */
const withSameKind: KeyOf = (side, index) => {
  const key = objectKey(side, index);
  const kind = key[0] === '"' ? key.slice(key.lastIndexOf('"')).toLowerCase() : key.startsWith('_:');
  return `${without(2)(side, index)} ${kind}`;
};

/** How many characters two texts share at their starts and ends. */
function overlap(a: string, b: string): number {
  const most = Math.min(a.length, b.length);
  let [start, end] = [0, 0];
  while (start < most && a[start] === b[start]) start++;
  while (start + end < most && a[a.length - 1 - end] === b[b.length - 1 - end]) end++;
  return start + end;
}

/** Pairs removed and added quads that differ in one term, as indexes. The object is tried first, the subject last. */
export function* pairEdits(removed: LoneQuads, added: LoneQuads): Steps<[number, number][]> {
  const successors = new Map<number, number>();
  const taken = new Set<number>();
  let turn = 0;
  const pair = (a: number, b: number): void => {
    if (successors.has(a) || taken.has(b)) return;
    successors.set(a, b);
    taken.add(b);
  };
  function* forGroups(keyOf: KeyOf, visit: (olds: number[], news: number[]) => void): Steps {
    if (successors.size === Math.min(removed.indexes.length, added.indexes.length)) return;
    const [olds, news] = [new Map<string, number[]>(), new Map<string, number[]>()];
    for (const [side, groups, done] of [[removed, olds, successors] as const, [added, news, taken] as const]) {
      for (const index of side.indexes) {
        if (!done.has(index)) append(groups, keyOf(side, index), index);
        if (isPause(turn++)) yield;
      }
    }
    for (const [key, group] of olds) {
      const others = news.get(key);
      if (others) visit(group, others);
      if (isPause(turn++)) yield;
    }
  }

  for (const keyOf of [withSameKind, without(2), without(1), without(3)]) {
    yield* forGroups(keyOf, (olds, news) => {
      if (olds.length * news.length > MOST_COMPARED) {
        for (let at = 0; at < Math.min(olds.length, news.length); at++) pair(olds[at], news[at]);
        return;
      }
      const offers = olds.flatMap((a) => news.map((b) => [a, b, overlap(objectKey(removed, a), objectKey(added, b))]));
      for (const [a, b] of offers.sort((x, y) => y[2] - x[2])) pair(a, b);
    });
  }

  // One resource removed and another added often share a type. It is a new name only if most of the quads went along.
  const [oldQuads, newQuads] = [removed.coded.quads, added.coded.quads];
  const renamings = new Map<string, [number, number][]>();
  yield* forGroups(without(0), ([a, ...olds], [b, ...news]) => {
    if (olds.length + news.length > 0) return;
    if (oldQuads[a * 4 + 2] < 0) pair(a, b);
    append(renamings, `${oldQuads[a * 4]} ${newQuads[b * 4]}`, [a, b]);
  });
  const lost = new Map<number, number>();
  for (const index of removed.indexes) lost.set(oldQuads[index * 4], (lost.get(oldQuads[index * 4]) ?? 0) + 1);
  for (const pairs of renamings.values()) {
    const subject = oldQuads[pairs[0][0] * 4];
    if (subject > 0 && pairs.length * 2 > (lost.get(subject) ?? 0)) for (const [a, b] of pairs) pair(a, b);
  }
  return [...successors].sort(([a], [b]) => a - b);
}
