import type { Term } from '../../rdf/terms.ts';
import { type Algebra, algebra, certainVariables, descendants, type Operation } from '../algebra.ts';
import type { Scope } from '../steps/step.ts';

/** The pattern with its triples and paths put in that graph. A nested GRAPH or SERVICE keeps its own. */
function inGraph<T>(node: T, graph: Term): T {
  if (Array.isArray(node)) return node.map((item) => inGraph(item, graph)) as T;
  const type = (node as Partial<Operation> | undefined)?.type;
  if (typeof type !== 'string' || type === 'graph' || type === 'service' || type === 'values') return node;
  if (type === 'pattern' || type === 'path') return { ...node, graph };
  return Object.fromEntries(Object.entries(node as object).map(([key, child]) => [key, inGraph(child, graph)])) as T;
}

/** Whether each part of the pattern that is matched by itself binds the graph variable through a triple of its own. */
function staysInOneGraph(pattern: Operation, name: string): boolean {
  const binds = (operation: Operation): boolean => certainVariables(operation).has(name);
  return (
    binds(pattern) &&
    [...descendants(pattern)].every((node) => {
      if (!('type' in node)) return true;
      if (node.type === 'leftjoin') return binds(node.input[0]);
      if (node.type === 'filter' || node.type === 'extend') return binds(node.input);
      return node.type !== 'project' && node.type !== 'minus';
    })
  );
}

/**
 * GRAPH, without the clause. Usually its name just goes into each pattern. Where that would mix graphs, as a subquery
 * or an empty pattern would, the pattern is repeated for each named graph.
 */
export function withoutGraphClause({ namedGraphs, terms }: Scope, { name, input }: Algebra.Graph): Operation {
  const nothing = algebra.createValues([], []);
  if (name.termType !== 'Variable') return namedGraphs.ids.has(terms.id(name)) ? inGraph(input, name) : nothing;
  const pattern = inGraph(input, name);
  if (staysInOneGraph(pattern, name.value)) return pattern;
  const branches = Array.from(namedGraphs.ids, (id) => {
    const graph = terms.term(id) as Algebra.Values['bindings'][number][string];
    return algebra.createJoin([inGraph(input, graph), algebra.createValues([name], [{ [name.value]: graph }])], false);
  });
  return branches.length === 0 ? nothing : algebra.createUnion(branches, false);
}
