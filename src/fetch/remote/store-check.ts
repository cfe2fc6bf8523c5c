import { XSD_STRING } from '../../rdf/namespaces.ts';
import type { Quad, Term } from '../../rdf/terms.ts';
import type { TaskOptions } from '../../task/slicer.ts';
import type { Connection } from '../connection.ts';
import { groupBy } from '../description.ts';
import { fault } from '../http-faults.ts';
import { select } from './sparql-client.ts';
import type { Rows } from './sparql-results.ts';
import { SparqlWriter } from './sparql-text.ts';

const TRIPLES_A_QUERY = 200;

export interface Store {
  readonly connection: Connection;
  /** Whether it keeps `"a"^^xsd:string` apart from `"a"`, so that a string may be there in either spelling. */
  readonly hasTypedStrings: boolean;
}

/** Each way that the store may have this term. */
export function spellingsOf(term: Term, { hasTypedStrings }: Store, writer: SparqlWriter): string[] {
  const text = writer.term(term);
  const isString = term.termType === 'Literal' && term.datatype.value === XSD_STRING;
  return hasTypedStrings && isString ? [text, `${text}^^${writer.iri(XSD_STRING)}`] : [text];
}

/** A query whose answer decides what is written, and so must be both new and whole. */
export async function check({ connection }: Store, query: string, signal?: AbortSignal): Promise<Rows> {
  const result = await select(connection, query, { signal, fresh: true });
  if (result.incomplete) throw fault('cut-off', result.incomplete, 'Try again.');
  return result;
}

/** Those of the quads that the store has now. None may have a blank node. */
export async function presentIn(
  store: Store,
  quads: readonly Quad[],
  { signal, onProgress }: TaskOptions = {},
): Promise<Set<Quad>> {
  const present = new Set<Quad>();
  const writer = new SparqlWriter();
  let done = 0;
  for (const inGraph of groupBy(quads, ({ graph }) => graph.value).values()) {
    for (let start = 0; start < inGraph.length; start += TRIPLES_A_QUERY) {
      onProgress?.({ label: 'Checking the store', done, total: quads.length });
      const batch = inGraph.slice(start, start + TRIPLES_A_QUERY);
      const rows = batch.flatMap(({ subject, predicate, object }, index) =>
        spellingsOf(object, store, writer).map(
          (spelling) => `(${index} ${writer.term(subject)} ${writer.term(predicate)} ${spelling})`,
        ),
      );
      // One row for all, because a store may cap rows without saying so.
      const query = `SELECT (GROUP_CONCAT(STR(?n); separator=" ") AS ?found) WHERE {
VALUES (?n ?s ?p ?o) { ${rows.join('\n')} } ${writer.inGraph(batch[0].graph, '?s ?p ?o')} }`;
      const found = (await check(store, query, signal)).rows[0]?.found?.value ?? '';
      for (const [index] of found.matchAll(/\d+/g)) present.add(batch[Number(index)]);
      done += batch.length;
    }
  }
  return present;
}
