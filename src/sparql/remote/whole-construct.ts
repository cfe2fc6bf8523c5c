import { slicePages } from '../../fetch/remote/read-slice.ts';
import type { Slice } from '../../fetch/remote/slice.ts';
import { count } from '../../fetch/remote/sparql-client.ts';
import { SparqlWriter, variableList } from '../../fetch/remote/sparql-text.ts';
import { hasBlankNode, mapBlankNodes, variablesIn } from '../../rdf/term-parts.ts';
import { factory, type Quad, quadOf } from '../../rdf/terms.ts';
import { grouped, plural } from '../../task/plural.ts';
import { Problem } from '../../task/problem.ts';
import { type Endpoint, requirePageable, type Verdict, verdictOn } from './endpoint.ts';
import { countText, partsOf, type QueryParts, solutionsOf } from './query-parts.ts';

/** Where the pages go. They start again from the first triple, and may repeat one. */
export interface TripleSink {
  readonly maxRows: number;
  add(quads: readonly Quad[]): Promise<void>;
}

const [INDEX, COPIES] = ['quadrille_index', 'quadrille_copies'];
const [S, P, O] = ['?quadrille_s', '?quadrille_p', '?quadrille_o'];
const ANY_NODE = factory.namedNode('urn:x-quadrille:node');

/** Only the template is parsed, so the pattern may be in the server's own dialect. */
async function templateOf({ prologue, head }: QueryParts, base: string): Promise<Quad[]> {
  const { parseQuery } = await import('../parse.ts');
  // Virtuoso's DEFINE lines are not SPARQL, and say nothing of the template.
  const declarations = prologue.match(/\b(?:PREFIX\s+\S*:|BASE)\s*<[^<>\s]*>/gi)?.join(' ') ?? '';
  const { operation } = parseQuery(`${declarations} CONSTRUCT ${head} WHERE {}`, { prefixes: {}, base });
  if (operation.type !== 'construct') return [];
  return operation.template.map(({ subject, predicate, object }) => quadOf(subject, predicate, object));
}

/** A pattern with a row for each triple that these triples of the template make. It evaluates `solutions` just once. */
function triplesMade(triples: readonly Quad[], solutions: string, modifier: string): string {
  const writer = new SparqlWriter();
  const place = (position: 'subject' | 'predicate' | 'object'): string =>
    triples
      .map((triple) => writer.term(mapBlankNodes(triple, () => ANY_NODE)[position]))
      .reduceRight((rest, term, at) => (term === rest ? rest : `IF(?${INDEX} = ${at}, ${term}, ${rest})`));
  return `{ SELECT ${modifier}${S} ${P} ${O} WHERE { ${solutions} VALUES ?${INDEX} { ${[...triples.keys()].join(' ')} }
    BIND(${place('subject')} AS ${S}) BIND(${place('predicate')} AS ${P}) BIND(${place('object')} AS ${O})
    FILTER(BOUND(${O}) && (isIRI(${S}) || isBlank(${S})) && isIRI(${P})) } }`;
}

/** How many triples the query makes, or undefined when the server will not count them. */
async function countTriples(
  { connection, options }: Endpoint,
  parts: QueryParts,
  template: readonly Quad[],
  solutions: string,
): Promise<number | undefined> {
  const [fresh, plain] = [template.filter(hasBlankNode), template.filter((triple) => !hasBlankNode(triple))];
  // A blank node in the template is a new one in each solution, so its triples never repeat.
  const patterns = [
    plain.length > 0 && triplesMade(plain, solutions, 'DISTINCT '),
    fresh.length > 0 && triplesMade(fresh, solutions, ''),
  ];
  try {
    return await count(connection, countText(parts, patterns.filter(Boolean).join(' UNION ')), options);
  } catch (error) {
    // Its pages ask less of a server, and have a count of their own.
    if (error instanceof Problem && /^http-(?:400|500)$/.test(error.details.code ?? '')) return undefined;
    throw error;
  }
}

function sliceOf({ prologue, dataset }: QueryParts, template: readonly Quad[], solutions: string): Slice {
  const slice = { prologue, dataset, prefixes: {}, template, pattern: solutions };
  const listed = variableList(variablesIn(template));
  if (listed && !template.some(hasBlankNode)) return slice;
  const grouping = listed && `GROUP BY ${listed}`;
  const pattern = `{ SELECT ${listed} (COUNT(*) AS ?${COPIES}) WHERE { ${solutions} } ${grouping} }`;
  return { ...slice, pattern, copies: COPIES };
}

/**
 * Checks the reply to a CONSTRUCT against a count of its triples, and reads its solutions in pages if some are missing.
 * Every reply is counted, whatever its size, since Virtuoso cuts one short with no sign at all.
 */
export async function completeConstruct(
  endpoint: Endpoint,
  query: string,
  { size, incomplete }: { readonly size: number; readonly incomplete?: string },
  sink: TripleSink,
): Promise<Verdict> {
  if (size === 0) return {};
  const { connection, options, host } = endpoint;
  const parts = partsOf(query);
  let shortfall = incomplete;
  try {
    const template = await templateOf(parts, connection.url);
    if (size >= template.length * (parts.limit ?? Infinity)) return {};
    const solutions = solutionsOf(parts, variableList(variablesIn(template)));
    const total = await endpoint.step('Count', () => countTriples(endpoint, parts, template, solutions));
    if (total === size) return {};
    if (total !== undefined && total > size)
      shortfall = `${host} cut the result off at ${grouped(size)} of ${plural(total, 'triple')}.`;
    requirePageable(parts, total ?? 0, sink.maxRows);
    await endpoint.step('Pages', async () => {
      for await (const { quads } of slicePages(connection, sliceOf(parts, template, solutions), options)) {
        await sink.add(quads);
      }
    });
    return {};
  } catch (error) {
    return verdictOn(error, endpoint, shortfall);
  }
}
