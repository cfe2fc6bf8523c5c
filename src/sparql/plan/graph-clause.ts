import type { NamedNode } from '../../rdf/terms.ts';
import { Problem } from '../../task/problem.ts';
import { plural } from '../../text/plural.ts';
import { type Algebra, algebra, certainVariables, descendants, inGraph, type Operation } from '../algebra.ts';
import { MAX_REPEATED_GRAPHS } from '../limits.ts';
import type { StepScope } from '../steps/step.ts';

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
 * would, the pattern is repeated for each named graph.
 */
export function withoutGraphClause({ namedGraphs, terms }: StepScope, { name, input }: Algebra.Graph): Operation {
  const nothing = algebra.createValues([], []);
  if (name.termType !== 'Variable') return namedGraphs.ids.has(terms.id(name)) ? inGraph(input, name) : nothing;
  const pattern = inGraph(input, name);
  if (staysInOneGraph(pattern, name.value)) return pattern;
  const rows = Array.from(namedGraphs.ids, (id) => ({ [name.value]: terms.term(id) as NamedNode }));
  if (input.type === 'bgp' && input.patterns.length === 0) return algebra.createValues([name], rows);
  if (rows.length > MAX_REPEATED_GRAPHS) {
    throw new Problem(
      `This GRAPH ?${name.value} must be run for each graph, and there are over ${plural(MAX_REPEATED_GRAPHS, 'graph')}.`,
      {
        hint: 'Put GRAPH inside the subquery, OPTIONAL or MINUS, or choose graphs with FROM NAMED.',
      },
    );
  }
  const branches = rows.map((row) =>
    algebra.createJoin([inGraph(input, row[name.value]), algebra.createValues([name], [row])], false),
  );
  return branches.length === 0 ? nothing : algebra.createUnion(branches, false);
}
