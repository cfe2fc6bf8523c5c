import { XSD } from '../../rdf/namespaces.ts';
import { hasBlankNode, variablesIn } from '../../rdf/term-parts.ts';
import type { Quad } from '../../rdf/terms.ts';
import { grouped, plural } from '../../task/plural.ts';
import { Problem } from '../../task/problem.ts';
import type { TaskOptions } from '../../task/slicer.ts';
import type { Connection } from '../connection.ts';
import { fault } from '../http-faults.ts';
import { Collector, SPELLING } from './collector.ts';
import type { Slice } from './slice.ts';
import { count, select } from './sparql-client.ts';
import type { Rows } from './sparql-results.ts';
import { sparqlIri } from './sparql-text.ts';

const MOST_ROWS = 2_000_000;
const PAGE_ROWS = 20_000;

export interface SliceContent {
  /** In the default graph. A triple that several solutions give is there several times. */
  readonly quads: Quad[];
  /** Whether the store spells some strings as `"a"^^xsd:string`. */
  readonly hasTypedStrings: boolean;
}

type Sorting = 'sortedOutside' | 'sortedInside';
type Queries = Readonly<Record<'count' | Sorting, string>>;

/** The queries that count and page a slice's distinct solutions, or those of them that pass a filter. */
function queriesFor({ graph, prologue, pattern, template }: Slice, filter?: string): Queries {
  const variables = variablesIn(template);
  const listed = variables.map((name) => `?${name}`).join(' ');
  const from = graph === undefined ? '' : `FROM ${sparqlIri(graph)} `;
  const distinct = `SELECT DISTINCT ${listed} WHERE { ${pattern}\n${filter ? `FILTER(${filter}) ` : ''}}`;
  // Virtuoso rounds doubles to six digits in its results, and writes true as 1. STR gives what it holds.
  const spellings = variablesIn(template.map(({ object }) => object)).map(
    (name) =>
      ` (IF(isNumeric(?${name}) || DATATYPE(?${name}) = <${XSD}boolean>, STR(?${name}), "") AS ?${name}${SPELLING})`,
  );
  const head = `${prologue}SELECT ${listed}${spellings.join('')} ${from}WHERE`;
  return {
    count: `${prologue}SELECT (COUNT(*) AS ?count) ${from}WHERE { { ${distinct} } }`,
    sortedOutside: `${head} { { ${distinct} } } ORDER BY ${listed}`,
    sortedInside: `${head} { { ${distinct} ORDER BY ${listed} } }`,
  };
}

/**
 * Reads all of a slice, however few rows the store gives at a time, and fails unless that is as many as it counts.
 * A blank node's label holds for one reply only, so all the solutions with blank nodes are asked for together.
 */
export async function readSlice(
  connection: Connection,
  slice: Slice,
  { signal, onProgress }: TaskOptions = {},
): Promise<SliceContent> {
  const { host } = new URL(connection.url);
  const isBlank = variablesIn(slice.template)
    .map((name) => `(BOUND(?${name}) && isBlank(?${name}))`)
    .join(' || ');
  const counted = (filter?: string): Promise<number> => count(connection, queriesFor(slice, filter).count, { signal });

  onProgress?.({ label: `Counting on ${host}`, done: 0 });
  const total = await counted();
  if (total > MOST_ROWS) {
    const message = `That is ${plural(total, 'row')}, and Quadrille reads at most ${plural(MOST_ROWS, 'row')} from a store.`;
    throw new Problem(message, { hint: 'Open a slice of it by query.' });
  }
  const collector = new Collector(slice.template);
  let sorting: Sorting = 'sortedOutside';
  let replies = 0;
  let repliesWithLabels = 0;

  async function page(filter: string | undefined, limit: number, offset: number): Promise<Rows> {
    const query = `${queriesFor(slice, filter)[sorting]} LIMIT ${limit} OFFSET ${offset}`;
    try {
      return await select(connection, query, { signal, fresh: true, patient: true });
    } catch (error) {
      // Virtuoso sorts only 10,000 rows for a LIMIT, but keeps the order of a subquery, which SPARQL does not promise.
      if (sorting === 'sortedInside' || !(error instanceof Problem && error.message.includes('SR353'))) throw error;
      sorting = 'sortedInside';
      return page(filter, limit, offset);
    }
  }

  async function readAll(filter: string | undefined, size: number, pageRows: number): Promise<void> {
    for (let offset = 0; offset < size; replies++) {
      onProgress?.({ label: `Reading from ${host}`, done: collector.size, total });
      // One row more than is due shows that the count was too low.
      const result = await page(filter, Math.min(pageRows, size - offset) + 1, offset);
      if (result.rows.length === 0) return;
      const hasLabels = result.rows.some((row) => Object.values(row).some((term) => term && hasBlankNode(term)));
      if (hasLabels && !result.hasLastingLabels && ++repliesWithLabels > 1) {
        const message = `The blank nodes in this data do not fit in one reply from ${host}, and cannot be matched up between replies.`;
        throw fault('cut-off', message, 'Open a smaller slice, or have the store’s row limit raised.');
      }
      collector.add(result);
      offset += result.rows.length;
    }
  }

  const blank = total === 0 ? 0 : await counted(isBlank);
  await readAll(blank === 0 ? undefined : `!(${isBlank})`, total - blank, PAGE_ROWS);
  await readAll(isBlank, blank, blank);

  const expected = replies > 1 ? await counted() : total;
  if (collector.size !== total || expected !== total) {
    const message = `${host} counts ${plural(expected, 'row')} but sent ${grouped(collector.size)}: it cut the result short, or the data changed meanwhile.`;
    throw fault('cut-off', message, 'Try again, or ask for a smaller slice.');
  }
  return { quads: collector.quads, hasTypedStrings: collector.hasTypedStrings };
}
