import { Graph } from '../../document/graph.ts';
import { blankLabelsIn, mapBlankNodes } from '../../rdf/term-parts.ts';
import { factory } from '../../rdf/terms.ts';
import { compareSteps, type GraphDifference } from '../compare.ts';
import { isPause, type Steps } from '../steps.ts';
import { MergeVersion } from './version.ts';

export interface SideDifferences {
  readonly ours: GraphDifference;
  readonly theirs: GraphDifference;
  /** From their label to ours, for the blank nodes that both sides added. */
  readonly shared: Map<string, string>;
}

/** The quads with a side's new blank nodes. The base's nodes stand in them as IRIs, so that they match only themselves. */
function* newNodesOf(graph: Graph, { added, blanks }: GraphDifference): Steps<Graph> {
  const additions = new Graph();
  for (const [turn, row] of added.entries()) {
    const quad = mapBlankNodes(graph.quad(row), (node) =>
      blanks.has(node.value) ? factory.namedNode(`base node ${blanks.get(node.value)}`) : node,
    );
    if (blankLabelsIn(quad).length > 0) additions.add(quad);
    if (isPause(turn)) yield;
  }
  return additions;
}

/** All quads of the clusters of blank nodes in which a side gave one of the base's nodes a new value. */
function* editedNodesOf(graph: Graph, { added, blanks }: GraphDifference): Steps<Graph> {
  const edited = new Graph();
  const version = new MergeVersion(graph);
  const labels = new Set<string>();
  for (const row of added) {
    const key = graph.terms.key(graph.rows.subjects[row]);
    if (key.startsWith('_:') && blanks.has(key.slice(2))) labels.add(key.slice(2));
  }
  for (const label of labels) {
    const node = factory.blankNode(label);
    for (const quad of [...version.about(node), ...version.linksTo(node)]) {
      edited.add(quad);
      for (const other of blankLabelsIn(quad)) labels.add(other);
    }
    yield;
  }
  return edited;
}

/**
 * A restriction removed and another added in its place read as an edit. When the other side added that same
 * restriction, it has to be read as an addition here too, or the merge would have it twice.
 */
function* withAdditionsOf(other: Graph, base: Graph, side: Graph, difference: GraphDifference): Steps<GraphDifference> {
  if (other.size === 0) return difference;
  const { blanks } = yield* compareSteps(other, yield* editedNodesOf(side, difference), { identicalOnly: true });
  return blanks.size === 0 ? difference : yield* compareSteps(base, side, { unpaired: new Set(blanks.keys()) });
}

/** Compares both sides with the base, and finds the blank nodes that both added. */
export function* compareSides(base: Graph, ourGraph: Graph, theirGraph: Graph): Steps<SideDifferences> {
  const [ourFirst, theirFirst] = [yield* compareSteps(base, ourGraph), yield* compareSteps(base, theirGraph)];
  let [ourNew, theirNew] = [yield* newNodesOf(ourGraph, ourFirst), yield* newNodesOf(theirGraph, theirFirst)];
  const ours = yield* withAdditionsOf(theirNew, base, ourGraph, ourFirst);
  const theirs = yield* withAdditionsOf(ourNew, base, theirGraph, theirFirst);
  if (ours !== ourFirst) ourNew = yield* newNodesOf(ourGraph, ours);
  if (theirs !== theirFirst) theirNew = yield* newNodesOf(theirGraph, theirs);
  const { blanks: shared } = yield* compareSteps(ourNew, theirNew, { identicalOnly: true });
  return { ours, theirs, shared };
}
