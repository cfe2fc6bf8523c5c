import { type TermKey, termKey } from '../../rdf/terms.ts';
import { type Page, Pager } from '../../stores/protocol/pager.ts';
import { type Completeness, count } from '../../stores/protocol/sparql-client.ts';
import type { Rows, SolutionRow } from '../../stores/protocol/sparql-results.ts';
import { variableList } from '../../stores/protocol/sparql-text.ts';
import { Problem } from '../../task/problem.ts';
import { grouped, plural } from '../../text/plural.ts';
import { type Endpoint, looksLikeCap, requirePageable, type Sink, type Verdict, verdictOn } from './endpoint.ts';
import { partsOf, type QueryParts, selectText, solutionsOf, totalOrder } from './query-parts.ts';

export const keysOf = (row: SolutionRow, variables: readonly string[]): (TermKey | undefined)[] =>
  variables.map((name) => (Object.hasOwn(row, name) && row[name] ? termKey(row[name]) : undefined));

function pageText(parts: QueryParts, listed: string, { limit, offset, sortsInside }: Page): string {
  const { prologue, dataset, order } = parts;
  const outer = `${prologue}SELECT ${listed} ${dataset}WHERE`;
  if (!order) {
    const solutions = solutionsOf(parts, listed, parts.head);
    const sorted = sortsInside
      ? `{ { SELECT ${listed} WHERE { ${solutions} } ORDER BY ${listed} } }`
      : `{ ${solutions} } ORDER BY ${listed}`;
    return `${outer} ${sorted} LIMIT ${limit} OFFSET ${offset}`;
  }
  // The query's own keys need not be among its columns, so the page is cut out of the query itself.
  const sorted = { ...parts, order: totalOrder(parts, listed) };
  const window = { limit: Math.min(limit, (parts.limit ?? Infinity) - offset), offset: parts.offset + offset };
  if (!sortsInside) return prologue + selectText({ ...sorted, ...window }, dataset);
  const all = selectText({ ...sorted, limit: undefined, offset: 0 });
  return `${outer} { { ${all} } } LIMIT ${window.limit} OFFSET ${window.offset}`;
}

const countText = ({ prologue, dataset }: QueryParts, pattern: string): string =>
  `${prologue}SELECT (COUNT(*) AS ?count) ${dataset}WHERE { ${pattern} }`;

const countRows = ({ connection, options }: Endpoint, parts: QueryParts): Promise<number> =>
  count(connection, countText(parts, `{ ${selectText({ ...parts, order: '' })} }`), options);

/** The rows of a SELECT that was counted at `total`, a page at a time. It fails at the end unless they add up. */
async function* rowPages(
  endpoint: Endpoint,
  parts: QueryParts,
  variables: readonly string[],
  total: number,
): AsyncGenerator<readonly SolutionRow[]> {
  const { connection, options, host } = endpoint;
  const listed = variableList(variables);
  const pager = new Pager(connection, options);
  const seen = new Set<string>();
  let received = 0;
  for await (const { rows } of pager.read((page) => pageText(parts, listed, page), total)) {
    for (const row of rows) seen.add(JSON.stringify(keysOf(row, variables)));
    received += rows.length;
    yield rows;
  }
  await pager.confirm(received, total, () => countRows(endpoint, parts));
  if (seen.size === received || pager.replies === 1) return;
  // A row may come twice because the query gives it twice, or because pages overlap and another row is missing.
  const distinct = `{ SELECT DISTINCT ${listed} WHERE { ${solutionsOf(parts, listed, parts.head)} } }`;
  if ((await count(connection, countText(parts, distinct), options)) > seen.size) {
    throw new Problem(`${host} does not keep to one order, so its pages overlap.`, { hint: 'Ask for less.' });
  }
}

/** Counts a SELECT whose reply may have met a row cap, and reads it again in pages if it has. */
export async function completeSelect(
  endpoint: Endpoint,
  query: string,
  reply: Rows & Completeness,
  sink: Sink<SolutionRow>,
): Promise<Verdict> {
  const { incomplete, isCapped, variables } = reply;
  const size = reply.rows.length;
  if (incomplete && !isCapped) return { incomplete };
  const parts = partsOf(query);
  if (size === parts.limit || !(isCapped || looksLikeCap(size))) return {};
  let shortfall = incomplete;
  try {
    const total = await endpoint.step('Count', () => countRows(endpoint, parts));
    if (total === size) return {};
    if (total < size) throw new Problem(`It counts only ${plural(total, 'row')}.`);
    shortfall = `${endpoint.host} cut the result off at ${grouped(size)} of ${plural(total, 'row')}.`;
    requirePageable(parts, total, sink.maxRows);
    if (variables.some((name) => name.includes('-'))) {
      throw new Problem('A column has no name to ask for it by.', { hint: 'Write it as (… AS ?name).' });
    }
    await endpoint.step('Pages', async (received) => {
      for await (const rows of rowPages(endpoint, parts, variables, total)) {
        received(rows.length);
        await sink.add(rows);
      }
    });
    return {};
  } catch (error) {
    return verdictOn(error, endpoint, shortfall);
  }
}
