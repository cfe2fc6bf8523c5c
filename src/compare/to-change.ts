import { BY_SUBJECT, type Change } from '../document/change.ts';
import type { Graph } from '../document/graph.ts';
import { NO_TERM } from '../document/term-id.ts';
import { mapBlankNodes } from '../rdf/term-parts.ts';
import { factory, type Quad } from '../rdf/terms.ts';
import type { GraphDifference } from './compare.ts';

export interface FreshLabelOptions {
  /** What starts the labels that the graph's file gives to its unlabelled nodes: its source's `blankPrefix`. */
  readonly reserved?: string;
}

/** Each call of the result gives another label that the graph has never used. */
export function freshLabels(graph: Graph, { reserved }: FreshLabelOptions = {}): () => string {
  const stem = reserved === 'm' ? 'n' : 'm';
  let count = 0;
  return () => {
    do count++;
    while (graph.terms.find(factory.blankNode(stem + count)) !== NO_TERM);
    return stem + count;
  };
}

/** The quad under `labels`, which gains a fresh label for each blank node that it lacks. */
export function relabel(quad: Quad, labels: Map<string, string>, fresh: () => string): Quad {
  return mapBlankNodes(quad, ({ value }) => {
    const label = labels.get(value) ?? fresh();
    labels.set(value, label);
    return factory.blankNode(label);
  });
}

/** The change that makes `before` the same graph as `after`. An edited quad keeps its row. */
export function changeFromDifference(
  before: Graph,
  after: Graph,
  difference: GraphDifference,
  options: FreshLabelOptions & { readonly label: string },
): Change {
  const labels = new Map(difference.blanks);
  const fresh = freshLabels(before, options);
  const places = new Map(difference.edited.map(([beforeRow, afterRow]) => [afterRow, beforeRow]));
  return {
    label: options.label,
    removed: [...before.quads(difference.removed)],
    added: difference.added.map((row) => relabel(after.quad(row), labels, fresh)),
    rows: difference.added.map((row) => places.get(row) ?? BY_SUBJECT),
  };
}
