import { statusOf } from '../../net/http-faults.ts';
import { XSD } from '../../rdf/namespaces.ts';
import { hasBlankNode, mapBlankNodes, variablesIn } from '../../rdf/term-parts.ts';
import { isBareLiteral } from '../../rdf/term-text.ts';
import { factory, type Quad, quadOf } from '../../rdf/terms.ts';
import { select } from '../../stores/protocol/sparql-client.ts';
import { SparqlWriter, variableList } from '../../stores/protocol/sparql-text.ts';
import { slicePages } from '../../stores/read/read-slice.ts';
import type { Slice } from '../../stores/read/slice.ts';
import { grouped, plural } from '../../text/plural.ts';
import { type Endpoint, requirePageable, type Sink, type Verdict, verdictOn } from './endpoint.ts';
import { partsOf, type QueryParts, solutionsOf } from './query-parts.ts';

/** The reply to a query as it was typed. */
export interface TripleReply {
  /** Each once. */
  readonly triples: readonly Quad[];
  readonly incomplete?: string;
}

const COPIES = 'quadrille_copies';
const INDEX = '?quadrille_index';
const DOUBLE = `${XSD}double`;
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
  const named = triples.map((triple) => mapBlankNodes(triple, () => ANY_NODE));
  const place = (position: 'subject' | 'predicate' | 'object'): string =>
    named
      .map((triple) => writer.term(triple[position]))
      .reduceRight((rest, term, at) => (term === rest ? rest : `IF(${INDEX} = ${at}, ${term}, ${rest})`));
  const binds = `BIND(${place('subject')} AS ${S}) BIND(${place('predicate')} AS ${P}) BIND(${place('object')} AS ${O})`;
  const indexes = `VALUES ${INDEX} { ${[...triples.keys()].join(' ')} }`;
  const isTriple = `BOUND(${O}) && (isIRI(${S}) || isBlank(${S})) && isIRI(${P})`;
  return `{ SELECT ${modifier}${S} ${P} ${O} WHERE { ${solutions} ${indexes} ${binds} FILTER(${isTriple}) } }`;
}

/** How many triples the query makes, and how many of them hold a double. Undefined when the server will not count them. */
async function countTriples(
  { connection, options }: Endpoint,
  parts: QueryParts,
  template: readonly Quad[],
  solutions: string,
): Promise<{ total: number; doubles: number } | undefined> {
  const [fresh, plain] = [template.filter(hasBlankNode), template.filter((triple) => !hasBlankNode(triple))];
  // A blank node in the template is a new one in each solution, so its triples never repeat.
  const patterns = [
    plain.length > 0 && triplesMade(plain, solutions, 'DISTINCT '),
    fresh.length > 0 && triplesMade(fresh, solutions, ''),
  ];
  const sum = `SUM(IF(isNumeric(${O}), IF(DATATYPE(${O}) = <${DOUBLE}>, 1, 0), 0))`;
  const head = `(COUNT(*) AS ?total) (${sum} AS ?doubles)`;
  const query = `${parts.prologue}SELECT ${head} ${parts.dataset}WHERE { ${patterns.filter(Boolean).join(' UNION ')} }`;
  try {
    const { rows, incomplete } = await select(connection, query, { ...options, fresh: true });
    const [total, doubles] = [rows[0]?.total, rows[0]?.doubles].map((term) => Number(term?.value));
    return incomplete || Number.isNaN(total + doubles) ? undefined : { total, doubles };
  } catch (error) {
    // Its pages ask less of a server, and have a count of their own.
    if (statusOf(error) === 400 || statusOf(error) === 500) return undefined;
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
  { triples, incomplete }: TripleReply,
  sink: Sink<Quad>,
): Promise<Verdict> {
  const size = triples.length;
  if (size === 0) return {};
  const { connection, options, host } = endpoint;
  const parts = partsOf(query);
  let shortfall = incomplete;
  try {
    const template = await templateOf(parts, connection.url);
    // Virtuoso writes a double as a decimal or an integer. Its pages have the right datatype.
    const hasNumbers = triples.some(({ object }) => object.termType === 'Literal' && isBareLiteral(object));
    if (size >= template.length * (parts.limit ?? Infinity) && !hasNumbers) return {};
    const solutions = solutionsOf(parts, variableList(variablesIn(template)));
    const counted = await endpoint.step('Count', () => countTriples(endpoint, parts, template, solutions));
    const doubles = triples.filter(({ object }) => object.termType === 'Literal' && object.datatype.value === DOUBLE);
    if (counted?.total === size && counted.doubles <= doubles.length) return {};
    if (counted && counted.total > size) {
      shortfall = `${host} cut the result off at ${grouped(size)} of ${plural(counted.total, 'triple')}.`;
    }
    requirePageable(parts, counted?.total ?? 0, sink.maxRows);
    await endpoint.step('Pages', async (received) => {
      let paged = 0;
      for await (const { quads } of slicePages(connection, sliceOf(parts, template, solutions), options)) {
        received(quads.length);
        paged += quads.length;
        if (paged > size) shortfall ??= `${host} cut the result off at ${plural(size, 'triple')}.`;
        await sink.add(quads);
      }
    });
    return {};
  } catch (error) {
    return verdictOn(error, endpoint, shortfall);
  }
}
