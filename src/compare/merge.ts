// Merges two graphs that were made from one base. Both are compared with the base, the changed quads are tied into
// bundles, and each bundle in which the sides do not clash takes their changes. The others stay as we have them.
import { BY_SUBJECT, type Change } from '../document/change.ts';
import type { Graph } from '../document/graph.ts';
import { groupBy } from '../rdf/group-by.ts';
import { type Quad, termKey } from '../rdf/terms.ts';
import type { TaskOptions } from '../task/slicer.ts';
import { bundle, type MergeClash } from './merging/bundles.ts';
import type { ListLinks } from './merging/lists.ts';
import {
  type DisputedQuad,
  isIn,
  type MergeSide,
  type MergeVersions,
  soleAuthor,
  threeWay,
} from './merging/three-way.ts';
import { factKey } from './merging/version.ts';
import { runSliced, type Steps } from './steps.ts';
import type { FreshLabelOptions } from './to-change.ts';

export interface GraphMergeOptions extends TaskOptions, FreshLabelOptions {
  /** The label of the changes. */
  readonly label?: string;
}

/** The disputed quads as each version has them. A blank node has one label in all three: ours, or a fresh one. */
export interface GraphConflict extends Readonly<MergeVersions<readonly Quad[]>> {
  readonly kind: MergeClash;
  /** The rows of those quads, each in its own graph. */
  readonly rows: Readonly<MergeVersions<readonly number[]>>;
  /** Settles it for them, before or after any other conflict. To settle it for us, nothing need be done. */
  readonly takeTheirs: Change;
}

export interface GraphMerge {
  /** To be made to our graph: all of their edits that clash with none of ours. */
  readonly change: Change;
  readonly conflicts: readonly GraphConflict[];
}

const slotOf = ({ subject, predicate }: Quad): string => `${termKey(subject)} ${predicate.value}`;

/** Gives the quads in our graph the state that they have in theirs, and the lists their merged links. */
function changeTo(
  graphs: MergeVersions<Graph>,
  label: string,
  quads: DisputedQuad[],
  lists: Iterable<ListLinks>,
): Change {
  const { ours, theirs } = graphs;
  const leaving = quads.filter((quad) => !isIn(quad, 'theirs') && isIn(quad, 'ours'));
  const arriving = quads
    .filter((quad) => isIn(quad, 'theirs') && !isIn(quad, 'ours'))
    .sort((a, b) => theirs.rows.compare(a.rows.theirs[0], b.rows.theirs[0]));
  const removedRows = leaving.flatMap(({ rows }) => rows.ours);
  const added = arriving.map(({ quad }) => quad);
  for (const list of lists) {
    const [had, wanted] = [list.ours, list.merged].map((links) => new Set(links.map(factKey)));
    for (const link of list.ours) if (!wanted.has(factKey(link))) removedRows.push(ours.rowOf(link));
    for (const link of list.merged) if (!had.has(factKey(link))) added.push(link);
  }

  // An edit takes the row of what it replaces; failing that, of another value of its subject and predicate.
  const places = new Map(leaving.map(({ successors, rows }) => [successors.theirs?.quad, rows.ours[0]]));
  const claimed = new Set(added.map((quad) => places.get(quad)));
  const spare = groupBy(removedRows.filter((row) => !claimed.has(row)).reverse(), (row) => slotOf(ours.quad(row)));
  const rows = added.map((quad) => places.get(quad) ?? spare.get(slotOf(quad))?.pop() ?? BY_SUBJECT);
  return { label, removed: [...ours.quads(removedRows)], added, rows };
}

function* mergeSteps(graphs: MergeVersions<Graph>, options: GraphMergeOptions): Steps<GraphMerge> {
  const { label = 'Merge' } = options;
  const versions = yield* threeWay(graphs, options);
  const { bundles, mergedLists } = yield* bundle(versions);
  const taken: DisputedQuad[] = [];
  const lists = new Set<ListLinks>();
  const conflicts: GraphConflict[] = [];
  for (const { quads, clash } of bundles) {
    if (clash) {
      const rowsIn = (version: 'base' | MergeSide): number[] =>
        quads.flatMap(({ rows }) => rows[version]).sort(graphs[version].rows.compare);
      const rows = { base: rowsIn('base'), ours: rowsIn('ours'), theirs: rowsIn('theirs') };
      const [base, ours, theirs] = (['base', 'ours', 'theirs'] as const).map((version) =>
        rows[version].map((row) => versions[version].quad(row)),
      );
      conflicts.push({ kind: clash, base, ours, theirs, rows, takeTheirs: changeTo(graphs, label, [...quads], []) });
      yield;
      continue;
    }
    for (const quad of quads) {
      const list = mergedLists.get(quad);
      if (list) lists.add(list);
      else if (soleAuthor(quad) === 'theirs') taken.push(quad);
    }
  }
  return { change: changeTo(graphs, label, taken, lists), conflicts };
}

/** Brings into `ours` what `theirs` changed since `base`. None of the three may change until it has ended. */
export function mergeGraphs(
  base: Graph,
  ours: Graph,
  theirs: Graph,
  options: GraphMergeOptions = {},
): Promise<GraphMerge> {
  return runSliced(mergeSteps({ base, ours, theirs }, options), 'Merging', options);
}

/** The merge as one change, with each conflict settled for the side that `winnerOf` names. */
export function settleMerge(
  { change, conflicts }: GraphMerge,
  winnerOf: (conflict: GraphConflict) => MergeSide,
): Change {
  const changes = [
    change,
    ...conflicts.filter((conflict) => winnerOf(conflict) === 'theirs').map(({ takeTheirs }) => takeTheirs),
  ];
  return {
    label: change.label,
    removed: changes.flatMap(({ removed }) => removed),
    added: changes.flatMap(({ added }) => added),
    rows: changes.flatMap(({ rows }) => rows ?? []),
  };
}
