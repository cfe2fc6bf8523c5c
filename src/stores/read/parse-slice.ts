import { toAlgebra } from '@traqula/algebra-sparql-1-2';
import { Generator } from '@traqula/generator-sparql-1-2';
import { Parser } from '@traqula/parser-sparql-1-2';
import { namespaceOf } from '../../rdf/prefixes.ts';
import { variablesIn } from '../../rdf/term-parts.ts';
import { type Quad, quadOf } from '../../rdf/terms.ts';
import { WELL_KNOWN_PREFIXES } from '../../rdf/well-known-prefixes.ts';
import { Problem } from '../../task/problem.ts';
import { sparqlIri } from '../protocol/sparql-text.ts';
import type { Slice } from './slice.ts';

type Tree = ReturnType<Parser['parse']>;
type Operation = ReturnType<typeof toAlgebra>;

const parser = new Parser();

/** The well-known prefixes that the text seems to use. Declaring one too many does no harm. */
function knownPrefixes(query: string): Record<string, string> {
  const names = Array.from(query.matchAll(/(?<![\w:/#<-])([a-z]\w*):(?!\/\/)/gi), ([, name]) => name);
  return Object.fromEntries(
    names.flatMap((name) => (namespaceOf(name, WELL_KNOWN_PREFIXES) ? [[name, WELL_KNOWN_PREFIXES[name]]] : [])),
  );
}

function parse(query: string, prefixes: Record<string, string>): { tree: Tree; operation: Operation } {
  try {
    const tree = parser.parse(query, { prefixes: { ...prefixes } });
    return { tree, operation: toAlgebra(tree, { prefixes: { ...prefixes }, quads: tree.type === 'update' }) };
  } catch (error) {
    if (!(error instanceof Error)) throw error;
    // A grammar error goes on to list every token that could have come next.
    const found = /but found:? (?:--> )?'(.*)'/.exec(error.message)?.[1];
    const reason =
      found === undefined ? error.message : found ? `“${found}” is not expected there` : 'it ends too early';
    throw new Problem(`The query cannot be read: ${reason}.`, { hint: 'Correct it, and try again.' }, { cause: error });
  }
}

/** Takes a CONSTRUCT query apart. It reads `graph`, or the one graph that it names after FROM. */
export function parseSlice(query: string, graph?: string): Slice {
  const prefixes = knownPrefixes(query);
  const parsed = parse(query, prefixes);
  const { tree } = parsed;
  if (tree.type !== 'query' || tree.subType !== 'construct') {
    throw new Problem('A slice needs a CONSTRUCT query.', { hint: 'Write CONSTRUCT { … } WHERE { … }.' });
  }

  let { operation } = parsed;
  const graphs = new Set(graph === undefined ? [] : [graph]);
  while (operation.type === 'from' || operation.type === 'slice') {
    if (operation.type === 'from') for (const { value } of operation.default) graphs.add(value);
    operation = operation.input;
  }
  if (graphs.size > 1 || tree.datasets.clauses.some(({ clauseType }) => clauseType === 'named')) {
    const hint = 'Name it in the Graph field or after FROM, but not both, and leave out FROM NAMED.';
    throw new Problem('A slice is read from one graph, so that edits have one place to go back to.', { hint });
  }
  const template: Quad[] =
    operation.type === 'construct'
      ? operation.template.map(({ subject, predicate, object }) => quadOf(subject, predicate, object))
      : [];
  const variables = variablesIn(template);
  if (variables.length === 0) {
    throw new Problem('The query’s template has no variables.', { hint: 'Write, say, CONSTRUCT { ?s ?p ?o }.' });
  }

  let base = '';
  for (const entry of tree.context) {
    if (entry.subType === 'prefix') prefixes[entry.key] = entry.value.value;
    else if (entry.subType === 'base') base = `BASE ${sparqlIri(entry.value.value)}\n`;
  }
  // The same solutions as a subquery, with its own ORDER BY, LIMIT and VALUES.
  const loc = { sourceLocationType: 'autoGenerate' } as const;
  const solutions = new Generator().generate({
    type: 'query',
    subType: 'select',
    loc,
    context: [],
    variables: variables.map((value) => ({ type: 'term', subType: 'variable', value, loc })),
    datasets: { ...tree.datasets, clauses: [] },
    where: tree.where,
    solutionModifiers: tree.solutionModifiers,
    values: tree.values,
  });
  const declarations = Object.entries(prefixes).map(([name, iri]) => `PREFIX ${name}: ${sparqlIri(iri)}\n`);
  return {
    graph: [...graphs][0],
    prologue: base + declarations.join(''),
    prefixes,
    pattern: `{ ${solutions} }`,
    template,
  };
}
