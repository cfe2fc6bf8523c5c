// Compares two graphs. Their terms get one numbering, their blank nodes are paired (unchanged clusters first, then
// the rest by likeness), and each quad of one is looked up in the other. The pairing only decides how small the
// difference is: the lookup is exact, so the difference is right whatever was paired.
import type { Graph } from '../document/graph.ts';
import { NO_ROW } from '../document/row-table.ts';
import type { TaskOptions } from '../task/slicer.ts';
import { pairEdits } from './edits.ts';
import { matchIdentical } from './matching/identical.ts';
import { mix, NO_NODE, NodeGraph } from './matching/node-graph.ts';
import { matchSimilar } from './matching/similar.ts';
import { isPause, runSliced, type Steps } from './steps.ts';
import { type CodedGraph, TermCodes } from './term-codes.ts';

export interface CompareOptions extends TaskOptions {
  /** Takes `@en-US` and `@en-us` for different, as RDF does not. No two rows then have the same counterpart. */
  readonly exactTags?: boolean;
  /** Pairs blank nodes only where a whole cluster of them is unchanged. */
  readonly identicalOnly?: boolean;
  /** The labels of blank nodes in `after` that are to count as new. */
  readonly unpaired?: ReadonlySet<string>;
}

/** Lists of rows are in file order. */
export interface GraphDifference {
  /** From a blank node's label in `after` to its label in `before`, for those that are in both. */
  readonly blanks: Map<string, string>;
  /** By row of `after`: the row of `before` with the same quad, or `NO_ROW`. */
  readonly rows: Int32Array;
  /** All rows of `before` whose quad is not in `after`, those in `edited` too. */
  readonly removed: readonly number[];
  /** All rows of `after` whose quad is not in `before`, those in `edited` too. */
  readonly added: readonly number[];
  /** A removed and an added row that differ in one term, and read as one edit in place. */
  readonly edited: readonly (readonly [beforeRow: number, afterRow: number])[];
}

/** For each quad of `before` and of `after`, the index of the first equal quad in `before`, or `NO_ROW`. */
function* lookUp(before: CodedGraph, after: CodedGraph): Steps<Int32Array[]> {
  const known = before.quads;
  // Open addressing, at most half full.
  const slots = new Int32Array(2 ** Math.ceil(Math.log2(before.rows.length * 2 + 1))).fill(NO_ROW);
  const found: Int32Array[] = [];
  for (const { quads, rows } of [before, after]) {
    const indexes = new Int32Array(rows.length);
    for (let index = 0; index < rows.length; index++) {
      const s = quads[index * 4];
      const p = quads[index * 4 + 1];
      const o = quads[index * 4 + 2];
      const g = quads[index * 4 + 3];
      let slot = mix(mix(mix(s, p), o), g) & (slots.length - 1);
      for (; slots[slot] !== NO_ROW; slot = (slot + 1) & (slots.length - 1)) {
        const at = slots[slot] * 4;
        if (known[at] === s && known[at + 1] === p && known[at + 2] === o && known[at + 3] === g) break;
      }
      if (slots[slot] === NO_ROW && quads === known) slots[slot] = index;
      indexes[index] = slots[slot];
      if (isPause(index)) yield;
    }
    found.push(indexes);
  }
  return found;
}

export function* compareSteps(before: Graph, after: Graph, options: CompareOptions = {}): Steps<GraphDifference> {
  const codes = new TermCodes(options.exactTags ?? false);
  const old = yield* codes.encode(before);
  const split = codes.labels.length;
  const current = yield* codes.encode(after);

  const blanks = new Map<string, string>();
  if (split > 0 && split < codes.labels.length) {
    const nodes = yield* NodeGraph.of(codes, split, [old, current]);
    yield* matchIdentical(nodes);
    if (!options.identicalOnly) yield* matchSimilar(nodes);
    for (let node = split; node < nodes.size; node++) {
      const label = nodes.labels[node];
      if (options.unpaired?.has(label)) nodes.partners[node] = NO_NODE;
      if (label && !nodes.isFree(node)) blanks.set(label, nodes.labels[nodes.partners[node]]);
      if (isPause(node)) yield;
    }
    codes.unite(current, split, nodes.partners);
  }

  const [firsts, counterparts] = yield* lookUp(old, current);
  const rows = new Int32Array(after.rows.limit).fill(NO_ROW);
  const isKept = new Uint8Array(old.rows.length);
  const [removed, added]: number[][] = [[], []];
  counterparts.forEach((counterpart, index) => {
    if (counterpart === NO_ROW) added.push(index);
    else {
      rows[current.rows[index]] = old.rows[counterpart];
      isKept[counterpart] = 1;
    }
  });
  for (let index = 0; index < firsts.length; index++) if (!isKept[firsts[index]]) removed.push(index);
  const edits = yield* pairEdits(
    { graph: before, coded: old, indexes: removed },
    { graph: after, coded: current, indexes: added },
  );
  return {
    blanks,
    rows,
    removed: removed.map((index) => old.rows[index]),
    added: added.map((index) => current.rows[index]),
    edited: edits.map(([a, b]) => [old.rows[a], current.rows[b]]),
  };
}

/** How `after` differs from `before`. Neither may change until it has ended. */
export function compareGraphs(before: Graph, after: Graph, options: CompareOptions = {}): Promise<GraphDifference> {
  return runSliced(compareSteps(before, after, options), 'Comparing', options);
}
