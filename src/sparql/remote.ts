import type { Connection } from '../fetch/connection.ts';
import { connectionAt } from '../fetch/connection-store.ts';
import { fetchGraph } from '../fetch/download.ts';
import { ask, type QueryOptions as CallOptions, construct, select, update } from '../fetch/remote/sparql-client.ts';
import { termKey } from '../rdf/terms.ts';
import { plural } from '../task/plural.ts';
import { Problem } from '../task/problem.ts';
import { Budget, type BudgetOptions, Stopped } from './budget.ts';
import type { Network } from './network.ts';
import { queryForm, tokenize } from './query-text.ts';
import { ResultTable, TRIPLE_COLUMNS } from './results/result-table.ts';
import type { Outcome } from './run.ts';

export interface RemoteOptions extends BudgetOptions {
  /** Keeps caches from answering. */
  readonly fresh?: boolean;
  readonly onWarning?: (warning: string) => void;
}

/** Whether a server that says nothing may have cut a result off here: at 100, 500, 2,000, 10,000 and so on. */
const isCommonCap = (size: number): boolean => /^[125]0{2,}$/.test(String(size));

/** What follows the query's last brace: its LIMIT and the like. */
const modifiersOf = (query: string): string[] => {
  const texts = tokenize(query).map(({ text }) => text.toUpperCase());
  return texts.slice(texts.lastIndexOf('}') + 1);
};

function mayBeCut(query: string, size: number): boolean {
  const modifiers = modifiersOf(query);
  return isCommonCap(size) && modifiers[modifiers.indexOf('LIMIT') + 1] !== String(size);
}

const doubt = (host: string, amount: string): string =>
  `${host} sent exactly ${amount}, which is a common limit. It may have cut the result off without saying so.`;

/** A SELECT whose size looks like a cap is checked, by asking for one row more. */
async function selectChecked(
  connection: Connection,
  query: string,
  options: CallOptions,
  onWarning?: (warning: string) => void,
): ReturnType<typeof select> {
  const reply = await select(connection, query, options);
  const size = reply.rows.length;
  if (reply.incomplete || !mayBeCut(query, size)) return reply;
  const { host } = new URL(connection.url);
  const isPaged = modifiersOf(query).some((word) => word === 'LIMIT' || word === 'OFFSET');
  const probe = isPaged
    ? undefined
    : await select(connection, `${query}\nLIMIT 1 OFFSET ${size}`, options).catch((error) => {
        // Some servers refuse an offset at their cap. That leaves the doubt, which is reported below.
        if (!(error instanceof Problem) || options.signal?.aborted) throw error;
      });
  if (!probe) onWarning?.(doubt(host, plural(size, 'row')));
  return probe?.rows.length ? { ...reply, incomplete: `${host} cut the result off at ${plural(size, 'row')}.` } : reply;
}

/** SERVICE and LOAD through the fetch layer, with the credentials of a saved connection at that address. */
export const webNetwork: Network = {
  async select(endpoint, query, signal) {
    let incomplete: string | undefined;
    const reply = await selectChecked(await connectionAt(endpoint), query, { signal }, (warning) => {
      incomplete = warning;
    });
    return { rows: reply.rows, incomplete: reply.incomplete ?? incomplete };
  },
  load: async (url, signal) => (await fetchGraph(url, { signal, connection: await connectionAt(url) })).quads,
};

/** Sends the text to an endpoint as it is, so that the server's own dialect works. An update is carried out there. */
export async function runRemote(connection: Connection, text: string, options: RemoteOptions): Promise<Outcome> {
  const { host } = new URL(connection.url);
  const form = queryForm(text);
  if (!form)
    throw new Problem('This is neither a query nor an update.', {
      hint: 'Start with SELECT, ASK, CONSTRUCT or the like.',
    });
  const budget = new Budget(options);
  // The console's time limit applies in place of the network's, and has to be the one that ends the request.
  const call = {
    signal: budget.signal,
    fresh: options.fresh,
    timeLimitMs: options.timeLimitMs && options.timeLimitMs * 2,
  };
  const start = performance.now();
  let table: ResultTable | undefined;
  let answer: boolean | undefined;
  let incomplete: string | undefined;
  try {
    if (form === 'update') await update(connection, text, call);
    else if (form === 'ask') answer = await ask(connection, text, call);
    else if (form === 'select') {
      const reply = await selectChecked(connection, text, call, options.onWarning);
      [table, incomplete] = [new ResultTable(reply.variables), reply.incomplete];
      for (const row of reply.rows)
        table.add(
          reply.variables.map((name) => (Object.hasOwn(row, name) && row[name] ? termKey(row[name]) : undefined)),
        );
    } else {
      const reply = await construct(connection, text, call);
      [table, incomplete] = [new ResultTable(TRIPLE_COLUMNS), reply.incomplete];
      for (const { subject, predicate, object } of reply.quads) table.add([subject, predicate, object].map(termKey));
      // Virtuoso stops a CONSTRUCT one triple past its cap.
      if (!incomplete && [0, 1].some((extra) => mayBeCut(text, reply.quads.length - extra))) {
        options.onWarning?.(doubt(host, plural(table.size, 'triple')));
      }
    }
  } catch (error) {
    const reason = budget.signal.aborted ? budget.signal.reason : error;
    if (!(reason instanceof Stopped)) throw reason;
    incomplete = form === 'update' ? `${reason.message} ${host} may still have carried the update out.` : reason.reason;
  } finally {
    budget.close();
  }
  const totalMs = performance.now() - start;
  const rows = table?.size;
  const roots = [{ name: 'Request', description: host, totalMs, rows, children: [] }];
  const profile = {
    engine: host,
    query: text,
    totalMs,
    phases: [{ name: 'execute', ms: totalMs }],
    roots,
    rows,
    incomplete,
  };
  return { profile, table, answer };
}
