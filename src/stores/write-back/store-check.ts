import type { Connection } from '../../net/connection.ts';
import { fault } from '../../net/http-faults.ts';
import { XSD_STRING } from '../../rdf/namespaces.ts';
import type { Quad, Term } from '../../rdf/terms.ts';
import type { TaskOptions } from '../../task/slicer.ts';
import { select } from '../protocol/sparql-client.ts';
import type { Rows } from '../protocol/sparql-results.ts';
import { SparqlWriter } from '../protocol/sparql-text.ts';

const TRIPLES_A_QUERY = 50;

export interface Store {
  readonly connection: Connection;
  /** Whether it keeps `"a"^^xsd:string` apart from `"a"`, so that a string may be there in either spelling. */
  readonly hasTypedStrings: boolean;
  /** False when the document is a slice of its graph. */
  readonly isWholeGraph: boolean;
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
  for (let start = 0; start < quads.length; start += TRIPLES_A_QUERY) {
    onProgress?.({ label: 'Checking the store', done: start, total: quads.length });
    const batch = quads.slice(start, start + TRIPLES_A_QUERY);
    // VALUES would be shorter, but there Virtuoso fails on long texts and misses some that have a language.
    const branches = batch.flatMap(({ subject, predicate, object, graph }, index) =>
      spellingsOf(object, store, writer).map((spelling) => {
        const triple = `${writer.term(subject)} ${writer.term(predicate)} ${spelling} .`;
        return `{ ${writer.inGraph(graph, triple)} BIND("${index}" AS ?n) }`;
      }),
    );
    // One row for all, because a store may cap rows without saying so.
    const query = `SELECT (GROUP_CONCAT(?n; separator=" ") AS ?found) WHERE {\n${branches.join('\nUNION ')}\n}`;
    const found = (await check(store, query, signal)).rows[0]?.found?.value ?? '';
    for (const [index] of found.matchAll(/\d+/g)) present.add(batch[Number(index)]);
  }
  return present;
}
