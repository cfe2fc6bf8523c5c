import type { Graph } from '../../document/graph.ts';
import type { TermId } from '../../document/term-id.ts';
import { ROOT, STANDARD_TREES, type StandardTree, TreeRule } from './rules.ts';

/**
 * The shortest way down to a node from one that `isTop`, both included. If there is none, as in a cycle, it starts at
 * the farthest ancestor.
 */
export function pathDownTo(
  node: TermId,
  parentsOf: (node: TermId) => readonly TermId[],
  isTop: (node: TermId) => boolean,
): TermId[] {
  const childOf = new Map([[node, ROOT]]);
  let top = node;
  for (top of childOf.keys()) {
    if (isTop(top)) break;
    for (const parent of parentsOf(top)) if (parent !== ROOT && !childOf.has(parent)) childOf.set(parent, top);
  }
  const path: TermId[] = [];
  for (let at = top; at !== ROOT; at = childOf.get(at) ?? ROOT) path.push(at);
  return path;
}

/** Whether the resource is a concept, a class or a property. */
export function standardTreeOf(graph: Graph, node: TermId): StandardTree | undefined {
  return STANDARD_TREES.find((name) => new TreeRule(graph, name).parentsOf(node).length > 0);
}

/** Whether the document says anything about the resource, rather than only pointing to it. */
export const isDescribed = (graph: Graph, node: TermId): boolean => graph.index.count('spo', node) > 0;

/** The parents that the document describes, if there are any, as a way through those tells more. */
export function preferDescribed(graph: Graph, parents: readonly TermId[]): readonly TermId[] {
  const described = parents.filter((parent) => isDescribed(graph, parent));
  return described.length > 0 ? described : parents;
}

/** The broader concepts, superclasses or superproperties on one way to the top, the topmost first. */
export function ancestorsOf(graph: Graph, node: TermId): TermId[] {
  const name = standardTreeOf(graph, node);
  if (!name) return [];
  const rule = new TreeRule(graph, name);
  const parentsOf = (child: TermId): readonly TermId[] => preferDescribed(graph, rule.above(child));
  return pathDownTo(node, parentsOf, (at) => rule.above(at).length === 0).slice(0, -1);
}
