// Rows change places by moves, each of which cuts out a run of neighbouring rows and puts it behind another row. So a
// block costs three numbers however long it is. Empty rows have their place in the order too, and travel with the run
// that they lie in: undo can then fill them again where they belong.
//
//   0 1 2 3 4 5   ── [3, 4, 0] ──>   0 3 4 1 2 5   ── its inverse, [3, 4, 2] ──>   0 1 2 3 4 5

/** As the `after` of a move: ahead of every row. */
export const AT_START = -1;

export type RowMove = readonly [first: number, last: number, after: number];

export interface MovedRows {
  readonly order: Int32Array;
  readonly moved: ReadonlySet<number>;
  readonly inverse: RowMove[];
}

/** `order` holds each row from 0 once. A move that does not fit it, as from another graph's journal, is passed over. */
export function afterMoves(order: Int32Array, moves: readonly RowMove[]): MovedRows {
  // A ring, in which one more member stands for both ends.
  const ends = order.length;
  const [next, previous] = [new Int32Array(ends + 1), new Int32Array(ends + 1)];
  const link = (left: number, right: number): void => {
    next[left] = right;
    previous[right] = left;
  };
  for (let at = 0; at <= ends; at++) link(order[at - 1] ?? ends, order[at] ?? ends);

  const moved = new Set<number>();
  const inverse: RowMove[] = [];
  for (const [first, last, after] of moves) {
    if (!(first in order) || !(after in order || after === AT_START)) continue;
    const run = [first];
    for (let row = first; row !== last && row !== ends; row = next[row]) run.push(next[row]);
    if (run.includes(ends) || run.includes(after)) continue;
    for (const row of run) moved.add(row);
    inverse.push([first, last, previous[first] === ends ? AT_START : previous[first]]);
    link(previous[first], next[last]);
    const left = after === AT_START ? ends : after;
    link(last, next[left]);
    link(left, first);
  }

  const result = new Int32Array(ends);
  for (let at = 0, row = next[ends]; at < ends; at++, row = next[row]) result[at] = row;
  return { order: result, moved, inverse: inverse.reverse() };
}

/** Marks a longest rising subsequence, by patience sorting. */
function longestRise(values: Int32Array): Uint8Array {
  const tails: number[] = [];
  const before = new Int32Array(values.length);
  values.forEach((value, index) => {
    let [low, high] = [0, tails.length];
    while (low < high) {
      const middle = (low + high) >>> 1;
      if (values[tails[middle]] < value) low = middle + 1;
      else high = middle;
    }
    before[index] = tails[low - 1] ?? -1;
    tails[low] = index;
  });
  const marks = new Uint8Array(values.length);
  for (let index = tails.at(-1) ?? -1; index >= 0; index = before[index]) marks[index] = 1;
  return marks;
}

/** The moves that put the `wanted` rows in that sequence, and leave as many as possible where they are in `order`. */
export function movesTo(order: Int32Array, wanted: Int32Array): RowMove[] {
  const isWanted = new Uint8Array(order.length);
  for (const row of wanted) isWanted[row] = 1;
  const rankOf = new Int32Array(order.length);
  let rank = 0;
  for (const row of order) if (isWanted[row]) rankOf[row] = rank++;
  const ranks = wanted.map((row) => rankOf[row]);
  const stays = longestRise(ranks);

  const moves: RowMove[] = [];
  for (let first = 0; first < wanted.length; first++) {
    if (stays[first]) continue;
    let last = first;
    while (ranks[last + 1] === ranks[last] + 1 && !stays[last + 1]) last++;
    moves.push([wanted[first], wanted[last], wanted[first - 1] ?? AT_START]);
    first = last;
  }
  return moves;
}
