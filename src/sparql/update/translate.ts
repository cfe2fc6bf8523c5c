import { toAlgebra } from '@traqula/algebra-sparql-1-2';
import type { Parser } from '@traqula/parser-sparql-1-2';
import { hasScheme } from '../../rdf/iri.ts';
import type { NamedNode } from '../../rdf/terms.ts';
import { type Algebra, algebra, inGraph, type Operation } from '../algebra.ts';

type UpdateTree = Extract<ReturnType<Parser['parse']>, { type: 'update' }>;
type Modify = Extract<UpdateTree['updates'][number]['operation'], { subType: 'modify' }>;
type Iri = NonNullable<Modify['graph']>;
type Settings = NonNullable<Parameters<typeof toAlgebra>[1]>;

/** A WHERE with its dataset, as the pattern of a query. */
function patternOf({ where, from, loc }: Pick<Modify, 'where' | 'from' | 'loc'>, settings: Settings): Operation {
  const query = toAlgebra(
    { type: 'query', subType: 'ask', loc, context: [], datasets: from, where, solutionModifiers: {} },
    { ...settings, quads: false },
  );
  const inputOf = (ask: Operation): Operation => (ask as Algebra.Ask).input;
  return query.type === 'from' ? { ...query, input: inputOf(query.input) } : inputOf(query);
}

/** The translator resolves a name only as part of a query, so this gives it one that names nothing else. */
function resolve(value: Iri, settings: Settings): NamedNode {
  const { loc } = value;
  const from = { type: 'datasetClauses', loc, clauses: [{ clauseType: 'default', value }] } satisfies Modify['from'];
  const where = { type: 'pattern', subType: 'group', loc, patterns: [] } satisfies Modify['where'];
  return (patternOf({ where, from, loc }, settings) as Algebra.From).default[0];
}

/**
 * The algebra of an update. The translator insists on folding GRAPH into an update's triples, which loses the graph of
 * a subquery and of an empty group. So each WHERE is translated by itself, under the declarations before it.
 */
export function updateAlgebra(tree: UpdateTree, given: Settings): Operation {
  const modifies = (operation: UpdateTree['updates'][number]['operation']): operation is Modify =>
    operation?.subType === 'modify';
  const withoutPatterns = tree.updates.map(({ operation, context }) => ({
    context,
    operation: modifies(operation) ? { ...operation, where: { ...operation.where, patterns: [] } } : operation,
  }));
  const whole = toAlgebra({ ...tree, updates: withoutPatterns }, { ...given, quads: true });
  const updates = whole.type === 'compositeupdate' ? whole.updates : whole.type === 'nop' ? [] : [whole];

  const settings = { ...given, prefixes: { ...given.prefixes } };
  // Only the last entry can be without an operation, so the two lists keep in step.
  const filled = updates.map((update, at) => {
    const { operation, context } = tree.updates[at];
    for (const declared of context) {
      if (declared.subType === 'version') continue;
      const iri = hasScheme(declared.value.value) ? declared.value : resolve(declared.value, settings);
      if (declared.subType === 'base') settings.baseIRI = iri.value;
      else settings.prefixes[declared.key] = iri.value;
    }
    if (!modifies(operation)) return update;
    const pattern = patternOf(operation, settings);
    const { graph, from } = operation;
    return {
      ...update,
      where: graph && from.clauses.length === 0 ? inGraph(pattern, resolve(graph, settings)) : pattern,
    };
  });
  return algebra.createCompositeUpdate(filled as Algebra.Update[]);
}
