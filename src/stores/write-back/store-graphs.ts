import { factory, type Term } from '../../rdf/terms.ts';
import { hasCode } from '../../task/problem.ts';
import type { TaskOptions } from '../../task/slicer.ts';
import { ask } from '../protocol/sparql-client.ts';
import { check, type Store } from './store-check.ts';

const PATTERNS_A_QUERY = 25;

/** Graphs of a store. The default graph among them stands for triples that are in no named one. */
export type StoreGraphs = readonly Term[];

const sampleOf = (pattern: string): string => `{ SELECT ?s ?p ?o WHERE { ${pattern} } LIMIT 200 }`;
const IN_DEFAULT = '?s ?p ?o';
const IN_NAMED = 'GRAPH ?g { ?s ?p ?o }';
/** Jena's name for the default graph proper, which tells a union from a file that was loaded twice. */
const IN_JENA_DEFAULT = 'GRAPH <urn:x-arq:DefaultGraph> { ?s ?p ?o }';

function hasOutside({ connection }: Store, sampled: string, other: string, signal?: AbortSignal): Promise<boolean> {
  return ask(connection, `ASK { ${sampleOf(sampled)} FILTER NOT EXISTS { ${other} } }`, { signal, fresh: true });
}

/** Whether the default graph shows the triples of the named graphs. Few stores say so, so a sample decides. */
export async function hasUnionDefault(store: Store, signal?: AbortSignal): Promise<boolean> {
  try {
    if (!(await hasOutside(store, IN_NAMED, IN_JENA_DEFAULT, signal))) return false;
  } catch (error) {
    // A store of triples alone may not accept the word GRAPH.
    if (hasCode(error, 'http-400')) return false;
    throw error;
  }
  return !(await hasOutside(store, IN_NAMED, IN_DEFAULT, signal));
}

/** Where a resource belongs that nothing ties to a graph: with the triples that are in none, or in the only graph. */
export async function usualGraph(store: Store, signal?: AbortSignal): Promise<StoreGraphs | undefined> {
  if (await hasOutside(store, IN_DEFAULT, IN_NAMED, signal)) return [factory.defaultGraph()];
  const { rows } = await check(store, `SELECT DISTINCT ?g WHERE { ${IN_NAMED} } LIMIT 2`, signal);
  return rows.length === 1 && rows[0].g ? [rows[0].g] : undefined;
}

/**
 * For each pattern, the graphs that match it, in a store whose default graph is their union. More matches in the union
 * than in all named graphs together mean that some are in none.
 */
export async function graphsMatching(
  store: Store,
  patterns: readonly string[],
  { signal, onProgress }: TaskOptions,
): Promise<StoreGraphs[]> {
  const found: StoreGraphs[] = [];
  for (let start = 0; start < patterns.length; start += PATTERNS_A_QUERY) {
    onProgress?.({ label: 'Finding the graphs', done: start, total: patterns.length });
    const batch = patterns.slice(start, start + PATTERNS_A_QUERY);
    const branches = batch.flatMap((pattern, index) => [
      `{ { ${pattern} } BIND("${index}>" AS ?key) }`,
      `{ GRAPH ?g { ${pattern} } BIND(CONCAT("${index}>", IF(isIRI(?g), STR(?g), "_")) AS ?key) }`,
    ]);
    const counted = `SELECT ?key (COUNT(*) AS ?count) WHERE {\n${branches.join('\nUNION ')}\n} GROUP BY ?key`;
    // One row for all, because a store may cap rows without saying so. It lists `index>graph>count`.
    const query = `SELECT (GROUP_CONCAT(CONCAT(?key, ">", STR(?count)); separator="<") AS ?found) WHERE { { ${counted} } }`;
    const listed = (await check(store, query, signal)).rows[0]?.found?.value ?? '';
    const matches = batch.map(() => ({ names: [] as string[], inNone: 0 }));
    for (const [, index, name, count] of listed.matchAll(/(\d+)>([^>]*)>(\d+)/g)) {
      const match = matches[Number(index)];
      if (name) match.names.push(name);
      match.inNone += name ? -Number(count) : Number(count);
    }
    for (const { names, inNone } of matches) {
      const named = names.sort().map((name) => (name === '_' ? factory.blankNode('graph') : factory.namedNode(name)));
      found.push(inNone > 0 ? [factory.defaultGraph(), ...named] : named);
    }
  }
  return found;
}
