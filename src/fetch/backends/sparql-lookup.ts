import type { Connection } from '../../net/connection.ts';
import { type Quad, quadOf } from '../../rdf/terms.ts';
import { select } from '../../stores/protocol/sparql-client.ts';
import { sparqlIri, sparqlString } from '../../stores/protocol/sparql-text.ts';
import { readSlice } from '../../stores/read/read-slice.ts';
import { triplesOf } from '../../stores/read/slice.ts';
import type { TaskOptions } from '../../task/slicer.ts';
import { nothingAbout } from './hits.ts';

export interface StoreGraph {
  readonly connection: Connection;
  readonly graph?: string;
}

const BLANK_DEPTH = 3;
const IRIS_A_QUERY = 100;

/** A resource's triples, and those of the blank nodes up to `depth` steps below it. */
export async function describeInStore(
  { connection, graph }: StoreGraph,
  iri: string,
  options: TaskOptions,
  depth: number = BLANK_DEPTH,
): Promise<Quad[]> {
  const branches = [`{ ${sparqlIri(iri)} ?p ?o BIND(${sparqlIri(iri)} AS ?s) }`];
  for (let steps = 1; steps <= depth; steps++) {
    const nodes = [...Array.from({ length: steps - 1 }, (_, step) => `?node${step}`), '?s'];
    const path = nodes.map((node, step) => `${nodes[step - 1] ?? sparqlIri(iri)} ?link${step} ${node} . `).join('');
    branches.push(`{ ${path}?s ?p ?o FILTER(${nodes.map((node) => `isBlank(${node})`).join(' && ')}) }`);
  }
  const { quads } = await readSlice(connection, triplesOf(graph, branches.join(' UNION ')), options);
  if (quads.length === 0) throw nothingAbout(iri, connection.url);
  return quads;
}

/** The resources' triples with those predicates, leaving out text in languages that the user does not read. */
export async function textsInStore(
  { connection, graph }: StoreGraph,
  iris: readonly string[],
  predicates: readonly string[],
  languages: readonly string[],
  options: TaskOptions,
): Promise<Quad[]> {
  const ranges = new Set([...languages.map((tag) => tag.split('-', 1)[0]), 'en']);
  const isRead = [...ranges].map((range) => ` || langMatches(LANG(?o), ${sparqlString(range)})`).join('');
  const found: Quad[] = [];
  for (let start = 0; start < iris.length; start += IRIS_A_QUERY) {
    const subjects = iris.slice(start, start + IRIS_A_QUERY).map(sparqlIri);
    const pattern = `VALUES ?s { ${subjects.join(' ')} } VALUES ?p { ${predicates.map(sparqlIri).join(' ')} }
?s ?p ?o FILTER(isIRI(?o) || (isLiteral(?o) && (LANG(?o) = ""${isRead})))`;
    const from = graph ? `FROM ${sparqlIri(graph)} ` : '';
    const { rows, incomplete } = await select(connection, `SELECT ?s ?p ?o ${from}WHERE { ${pattern} }`, options);
    // Paging costs several requests, so it is kept for when one reply does not hold everything.
    if (incomplete) found.push(...(await readSlice(connection, triplesOf(graph, pattern), options)).quads);
    else found.push(...rows.flatMap(({ s, p, o }) => (s && p && o ? [quadOf(s, p, o)] : [])));
  }
  return found;
}
