import type { Connection } from '../../net/connection.ts';
import { XSD } from '../../rdf/namespaces.ts';
import { variablesIn } from '../../rdf/term-parts.ts';
import type { Quad } from '../../rdf/terms.ts';
import { type Page, Pager } from '../protocol/pager.ts';
import { type CallOptions, count } from '../protocol/sparql-client.ts';
import { sparqlIri, variableList } from '../protocol/sparql-text.ts';
import { SliceCollector, SPELLING } from './collector.ts';
import { requireReadable, type Slice, variablesOf } from './slice.ts';

export interface SliceContent {
  /** In the default graph. A triple that several solutions give is there several times. */
  readonly quads: Quad[];
  /** Whether the store spells some strings as `"a"^^xsd:string`. */
  readonly hasTypedStrings: boolean;
}

/** The queries that count and page a slice's distinct solutions, or those of them that pass a filter. */
function queriesFor(slice: Slice, filter?: string): { count: string; page: (page: Page) => string } {
  const { graph, dataset, prologue, pattern, template } = slice;
  const listed = variableList(variablesOf(slice));
  const from = dataset ?? (graph === undefined ? '' : `FROM ${sparqlIri(graph)} `);
  const distinct = `SELECT DISTINCT ${listed} WHERE { ${pattern}\n${filter ? `FILTER(${filter}) ` : ''}}`;
  // Virtuoso rounds doubles to six digits in its results, and writes true as 1. STR gives what it holds.
  const spellings = variablesIn(template.map(({ object }) => object)).map(
    (name) =>
      ` (IF(isNumeric(?${name}) || DATATYPE(?${name}) = <${XSD}boolean>, STR(?${name}), "") AS ?${name}${SPELLING})`,
  );
  const head = `${prologue}SELECT ${listed}${spellings.join('')} ${from}WHERE`;
  return {
    count: `${prologue}SELECT (COUNT(*) AS ?count) ${from}WHERE { { ${distinct} } }`,
    page({ limit, offset, sortsInside }) {
      const sorted = sortsInside ? `{ { ${distinct} ORDER BY ${listed} } }` : `{ { ${distinct} } } ORDER BY ${listed}`;
      return `${head} ${sorted} LIMIT ${limit} OFFSET ${offset}`;
    },
  };
}

/**
 * The triples of a slice, a reply at a time. It fails at the end unless there were as many solutions as the store counts.
 * A blank node's label holds for one reply only, so all the solutions with blank nodes are asked for together.
 */
export async function* slicePages(
  connection: Connection,
  slice: Slice,
  { onProgress, ...options }: CallOptions = {},
): AsyncGenerator<SliceContent> {
  const { host } = new URL(connection.url);
  const isBlank = variablesOf(slice)
    .map((name) => `(BOUND(?${name}) && isBlank(?${name}))`)
    .join(' || ');
  const counted = (filter?: string): Promise<number> => count(connection, queriesFor(slice, filter).count, options);

  onProgress?.({ label: `Counting on ${host}`, done: 0 });
  const total = await counted();
  requireReadable(total);
  const blank = total === 0 ? 0 : await counted(isBlank);
  const pager = new Pager(connection, options);
  const collector = new SliceCollector(slice);
  const report = (): void => onProgress?.({ label: `Reading from ${host}`, done: collector.size, total });
  report();
  for (const pages of [
    pager.read(queriesFor(slice, blank === 0 ? undefined : `!(${isBlank})`).page, total - blank),
    pager.read(queriesFor(slice, isBlank).page, blank, blank),
  ]) {
    for await (const rows of pages) {
      yield { quads: collector.add(rows), hasTypedStrings: rows.typedStrings.size > 0 };
      report();
    }
  }
  await pager.confirm(collector.size, total, counted);
}

/** All of a slice, or a failure. */
export async function readSlice(connection: Connection, slice: Slice, options?: CallOptions): Promise<SliceContent> {
  const pages: SliceContent[] = [];
  for await (const page of slicePages(connection, slice, options)) pages.push(page);
  return { quads: pages.flatMap(({ quads }) => quads), hasTypedStrings: pages.some((page) => page.hasTypedStrings) };
}
