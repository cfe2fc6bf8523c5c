import { QueryEngine } from '@comunica/query-sparql-rdfjs';
import { Store } from 'n3';
import { openText } from '../../document/testing/open-text.ts';
import { termText } from '../../rdf/term-text.ts';
import { planQuery, runQuery } from '../run.ts';

const refuse = async (address) => {
  throw new Error(`${address} is not reachable from this test.`);
};
export const OPTIONS = { unionDefaultGraph: true, network: { select: refuse, load: refuse } };

/** A document from TriG in which `:` is `http://e/`. */
export const documentOf = (trig) => openText(`@prefix : <http://e/> .\n${trig}`, 'test.trig');

const opened = (data) => (typeof data === 'string' ? documentOf(data) : data);
export const run = async (data, query, options = {}) => runQuery(await opened(data), query, { ...OPTIONS, ...options });
export const plan = async (data, query, options = {}) =>
  planQuery(await opened(data), query, { ...OPTIONS, ...options });

export const lineOf = (terms) => terms.map((term) => (term ? termText(term, { '': 'http://e/' }) : '-')).join(' ');
export const linesOf = (table) => Array.from(table.rows(), lineOf);

/** The result's rows in order, each as its terms in Turtle, with "-" for an unbound one. */
export const rowsOf = async (data, query, options) => linesOf((await run(data, query, options)).table);

/** Every node of a profile, parents first. */
export const nodesOf = (nodes) => nodes.flatMap((node) => [node, ...nodesOf(node.children)]);

const engine = new QueryEngine();

/** Comunica as it comes, over a plain N3 store: the reference for what a query means. */
export async function bareQuery(quads, query, context = {}) {
  const store = new Store([...quads]);
  const result = await engine.query(query, { sources: [store], ...context });
  const output = await result.execute();
  return { store, type: result.resultType, value: output?.toArray ? await output.toArray() : output };
}
