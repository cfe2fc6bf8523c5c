import type { Connection } from '../../net/connection.ts';
import { ask, construct, select, update } from '../../stores/protocol/sparql-client.ts';
import type { SolutionRow } from '../../stores/protocol/sparql-results.ts';
import { describeError, hasCode, Problem } from '../../task/problem.ts';
import { type BudgetOptions, QueryBudget, Stopped } from '../budget.ts';
import { queryForm } from '../query-text.ts';
import type { ResultTable } from '../results/result-table.ts';
import type { SparqlOutcome } from '../run.ts';
import { earlyRows, earlyTriples } from './early-rows.ts';
import { type Edition, Editions } from './editions.ts';
import { Endpoint, type Verdict } from './endpoint.ts';
import { completeConstruct } from './whole-construct.ts';
import { completeDescribe } from './whole-describe.ts';
import { completeSelect } from './whole-select.ts';

export interface RemoteOptions extends BudgetOptions {
  /** Keeps caches from answering. */
  readonly fresh?: boolean;
  /** For timing: the query is the only request, and its reply is read just once. */
  readonly unchecked?: boolean;
  /** Called with the table that rows are arriving in, and again whenever another takes its place. */
  readonly onTable?: (table: ResultTable) => void;
}

async function readRows(
  endpoint: Endpoint,
  text: string,
  editions: Editions,
  { fresh, unchecked }: RemoteOptions,
): Promise<Verdict> {
  let early: Edition<SolutionRow> | undefined;
  const watch = earlyRows(({ variables, rows }) => {
    early ??= editions.ofRows(variables);
    return early.add(rows);
  });
  const options = { ...endpoint.options, fresh, watch: unchecked ? undefined : watch };
  const reply = await endpoint.step('Request', async (received) => {
    const result = await select(endpoint.connection, text, options);
    received(result.rows.length);
    return result;
  });
  await editions.ofRows(reply.variables).add(reply.rows);
  if (unchecked) return { incomplete: reply.incomplete };
  return completeSelect(endpoint, text, reply, editions.ofRows(reply.variables));
}

async function readTriples(
  endpoint: Endpoint,
  text: string,
  editions: Editions,
  { fresh, unchecked }: RemoteOptions,
): Promise<Verdict> {
  const watch = unchecked ? undefined : earlyTriples(editions.ofTriples().add);
  const { quads, incomplete, isCapped } = await endpoint.step('Request', async (received) => {
    const result = await construct(endpoint.connection, text, { ...endpoint.options, fresh, watch });
    received(result.quads.length);
    return result;
  });
  const { add, table } = editions.ofTriples();
  await add(quads);
  if (unchecked || (incomplete && !isCapped)) return { incomplete };
  const complete = queryForm(text) === 'construct' ? completeConstruct : completeDescribe;
  return complete(
    endpoint,
    text,
    { triples: table.size === quads.length ? quads : [...table.triples()], incomplete },
    editions.ofTriples(),
  );
}

/** Sends the text to an endpoint as it is, so that the server's own dialect works. An update is carried out there. */
export async function runRemote(connection: Connection, text: string, options: RemoteOptions): Promise<SparqlOutcome> {
  const form = queryForm(text);
  if (!form) {
    throw new Problem('This is neither a query nor an update.', {
      hint: 'Start with SELECT, ASK, CONSTRUCT or the like.',
    });
  }
  const budget = new QueryBudget(options);
  // The console's time limit applies in place of the network's, and has to be the one that ends a request.
  const call = { signal: budget.signal, timeLimitMs: options.timeLimitMs && options.timeLimitMs * 2 };
  const endpoint = new Endpoint(connection, call);
  const { host, steps } = endpoint;
  const editions = new Editions(budget, options.onTable);
  const start = performance.now();
  let answer: boolean | undefined;
  let verdict: Verdict = {};
  try {
    if (form === 'update') await endpoint.step('Request', () => update(connection, text, call));
    else if (form === 'ask') {
      answer = await endpoint.step('Request', () => ask(connection, text, { ...call, fresh: options.fresh }));
    } else verdict = await (form === 'select' ? readRows : readTriples)(endpoint, text, editions, options);
  } catch (error) {
    const reason = budget.signal.aborted ? budget.signal.reason : error;
    const hasRowsToKeep = hasCode(reason, 'cut-off', 'too-large') && Boolean(editions.shown?.size);
    if (!(reason instanceof Stopped || hasRowsToKeep)) throw reason;
    const mayHaveRun = `${reason.message} ${host} may still have carried the update out.`;
    // The advice on a damaged file does not hold for a result.
    const why = hasCode(reason, 'cut-off') ? reason.message : describeError(reason);
    verdict = { incomplete: form === 'update' ? mayHaveRun : why };
  } finally {
    budget.close();
  }
  const totalMs = performance.now() - start;
  const table = editions.shown;
  const profile = {
    engine: host,
    query: text,
    totalMs,
    phases: [{ name: 'execute', ms: totalMs }],
    roots: steps,
    rows: table?.size,
    incomplete: verdict.incomplete,
  };
  return { profile, table, answer, caution: verdict.doubt };
}
