import { diffArrays } from 'diff';

/** Aligning costs the square of the number of edits, so past this many a quicker and rougher way is taken. */
const MOST_EDITS = 600;

type IndexPair = readonly [before: number, after: number];

/** Pairs the values that occur once on each side, keeping the longest run that is in order on both. */
function uniqueInOrder(before: readonly number[], after: readonly number[]): IndexPair[] {
  const [inBefore, inAfter] = [before, after].map((values) => {
    const places = new Map<number, number>();
    for (const [at, value] of values.entries()) places.set(value, places.has(value) ? -1 : at);
    return places;
  });
  type Run = { readonly pair: IndexPair; readonly previous?: Run };
  const runs: Run[] = [];
  for (const [value, a] of inBefore) {
    const b = inAfter.get(value) ?? -1;
    if (a < 0 || b < 0) continue;
    let [low, high] = [0, runs.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (runs[middle].pair[1] < b) low = middle + 1;
      else high = middle;
    }
    runs[low] = { pair: [a, b], previous: runs[low - 1] };
  }
  const pairs: IndexPair[] = [];
  for (let run = runs.at(-1); run; run = run.previous) pairs.push(run.pair);
  return pairs.reverse();
}

function equalItems(before: number[], after: number[]): IndexPair[] {
  const parts = diffArrays(before, after, { maxEditLength: MOST_EDITS });
  if (!parts) return uniqueInOrder(before, after);
  const pairs: IndexPair[] = [];
  let [a, b] = [0, 0];
  for (const { added, removed, count } of parts) {
    if (added) b += count;
    else if (removed) a += count;
    else for (let left = count; left > 0; left--) pairs.push([a++, b++]);
  }
  return pairs;
}

/** Which items of two lists are the same cell: the equal ones, and between those, each with the one in its place. */
export function alignItems(before: number[], after: number[]): IndexPair[] {
  const pairs: IndexPair[] = [];
  let [a, b] = [0, 0];
  for (const [nextA, nextB] of [...equalItems(before, after), [before.length, after.length]]) {
    while (a < nextA && b < nextB) pairs.push([a++, b++]);
    if (nextA < before.length) pairs.push([nextA, nextB]);
    [a, b] = [nextA + 1, nextB + 1];
  }
  if (before.length !== after.length) return pairs;
  // Among repeated values, a changed one can pass for a removal here and an insertion there, which costs more.
  const changed = before.filter((value, at) => value !== after[at]).length;
  const cost = pairs.filter(([x, y]) => before[x] !== after[y]).length + (before.length - pairs.length) * 2;
  return changed < cost ? before.map((_, at) => [at, at]) : pairs;
}
