import { toAlgebra } from '@traqula/algebra-sparql-1-2';
import type { Parser } from '@traqula/parser-sparql-1-2';
import { algebra, inGraph, type Operation } from '../algebra.ts';

type Tree = ReturnType<Parser['parse']>;
type UpdateTree = Extract<Tree, { type: 'update' }>;
type Settings = Parameters<typeof toAlgebra>[1];

/**
 * The algebra of an update. The translator insists on folding GRAPH into an update's triples, which loses the graph of
 * a subquery and of an empty group. So each WHERE is translated by itself, as the pattern of a query.
 */
export function updateAlgebra(tree: UpdateTree, settings: Settings): Operation {
  const declarations: UpdateTree['updates'][number]['context'] = [];
  const updates = tree.updates.flatMap(({ operation, context }): Operation[] => {
    declarations.push(...context);
    const translate = (one: typeof operation): Operation =>
      toAlgebra({ ...tree, updates: [{ operation: one, context: declarations }] }, { ...settings, quads: true });
    if (operation?.subType !== 'modify') return operation ? [translate(operation)] : [];

    const { where, from, graph, loc } = operation;
    const asked = (datasets: typeof from): Operation =>
      toAlgebra(
        { type: 'query', subType: 'ask', loc, context: declarations, datasets, where, solutionModifiers: {} },
        { ...settings, quads: false },
      );
    const templates = translate({ ...operation, where: { ...where, patterns: [] } });
    // WITH is read as if it were FROM, just to resolve its name.
    const isWith = graph !== undefined && from.clauses.length === 0;
    const query = asked(isWith ? { ...from, clauses: [{ clauseType: 'default', value: graph }] } : from);
    const dataset = query.type === 'from' ? query : undefined;
    const ask = dataset?.input ?? query;
    if (templates.type !== 'deleteinsert' || ask.type !== 'ask') throw new Error('An update has an unknown form.');
    if (!dataset) return [{ ...templates, where: ask.input }];
    return [
      { ...templates, where: isWith ? inGraph(ask.input, dataset.default[0]) : { ...dataset, input: ask.input } },
    ];
  });
  return algebra.createCompositeUpdate(updates as Parameters<typeof algebra.createCompositeUpdate>[0]);
}
