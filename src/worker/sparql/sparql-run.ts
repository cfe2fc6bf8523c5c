import { getConnection } from '../../net/connection-store.ts';
import type { Profile } from '../../profile/profile.ts';
import { Stopped } from '../../sparql/budget.ts';
import type { ExecutionOptions } from '../../sparql/execution.ts';
import { rememberQuery } from '../../sparql/kept-queries.ts';
import { queryPrefixes } from '../../sparql/query-prefixes.ts';
import { type QueryForm, queryForm, tokenize, withPrefixes } from '../../sparql/query-text.ts';
import { runRemote } from '../../sparql/remote/run-remote.ts';
import { webNetwork } from '../../sparql/remote/web-network.ts';
import { type ResultTable, TRIPLE_COLUMNS } from '../../sparql/results/result-table.ts';
import type { QueryPlan, SparqlOutcome } from '../../sparql/run.ts';
import { shapeOf } from '../../sparql/token-roles.ts';
import { Problem } from '../../task/problem.ts';
import { z } from '../../text/schema.ts';
import { type QueryOutcome, type RunnerOptions, trackQuery } from '../queries/tracked-query.ts';
import type { Caller } from '../tab.ts';
import type { Workspace } from '../workspace.ts';
import { hold } from './sparql-result.ts';

/** It is kept in the query log, so its fields must go on meaning the same. */
const requestSchema = z.object({
  text: z.string(),
  /** The id of a saved connection; absent for the document. */
  connection: z.string().optional(),
  unionDefaultGraph: z.boolean(),
  timeLimitSeconds: z.number().positive(),
});

export type QueryRequest = z.infer<typeof requestSchema>;

/** What the page knows of a result, while it arrives and after. */
export interface ResultSummary {
  readonly form: QueryForm;
  readonly columns: readonly string[];
  /** The rows of a result, or the lines of an update's preview. */
  readonly size: number;
  /** Goes up when other rows take the place of those so far, as when an endpoint's result is read again in pages. */
  readonly edition: number;
  readonly warnings: readonly string[];
  readonly caution?: string;
  readonly answer?: boolean;
  readonly change?: { readonly added: number; readonly removed: number };
  /** Present once it has ended. */
  readonly profile?: Profile;
}

interface Listeners {
  readonly onWarning?: (warning: string) => void;
  readonly onTable?: (table: ResultTable) => void;
  readonly fresh?: boolean;
  readonly unchecked?: boolean;
}

const PROGRESS_EVERY_MS = 100;

const engine = (): Promise<typeof import('../../sparql/run.ts')> => import('../../sparql/run.ts');

/** Aborts with the reason that the console shows beside the rows so far. */
function closingOf(workspace: Workspace): AbortSignal {
  const closing = new AbortController();
  workspace.onClose(() => closing.abort(new Stopped('Stopped because the document was closed.')));
  return closing.signal;
}

function optionsOf(
  workspace: Workspace,
  { unionDefaultGraph, timeLimitSeconds }: QueryRequest,
  signal: AbortSignal,
): ExecutionOptions {
  return {
    unionDefaultGraph,
    timeLimitMs: timeLimitSeconds * 1000,
    signal: AbortSignal.any([signal, workspace.state(closingOf)]),
    network: webNetwork,
  };
}

function requireText({ text }: QueryRequest): void {
  if (tokenize(text.slice(0, 100_000)).length === 0)
    throw new Problem('The query is empty.', { hint: 'Type one, such as SELECT * { ?s ?p ?o }.' });
}

async function execute(
  caller: Caller,
  request: QueryRequest,
  signal: AbortSignal,
  { onWarning, onTable, fresh, unchecked }: Listeners,
): Promise<SparqlOutcome> {
  if (request.connection !== undefined) {
    const text = withPrefixes(request.text, queryPrefixes(caller.workspace?.document.prefixes));
    const outcome = await runRemote(await getConnection(request.connection), text, {
      signal,
      timeLimitMs: request.timeLimitSeconds * 1000,
      onTable,
      fresh,
      unchecked,
    });
    return { ...outcome, profile: { ...outcome.profile, query: request.text } };
  }
  const workspace = caller.requireWorkspace();
  const { runQuery } = await engine();
  return runQuery(workspace.document, request.text, {
    ...optionsOf(workspace, request, signal),
    onPlanned(warnings, table) {
      for (const warning of warnings) onWarning?.(warning);
      if (table) onTable?.(table);
    },
  });
}

function summaryOf(
  form: QueryForm,
  warnings: Set<string>,
  edition: number,
  { table, answer, preview, profile, caution }: Partial<SparqlOutcome>,
): ResultSummary {
  const common = { form, edition, warnings: [...warnings], caution, answer, profile };
  if (!preview) return { ...common, columns: table?.columns ?? [], size: table?.size ?? 0 };
  const { added, removed } = preview.change;
  const hasGraphs = [added, removed].some((quads) => quads.some(({ graph }) => graph.termType !== 'DefaultGraph'));
  return {
    ...common,
    columns: hasGraphs ? [...TRIPLE_COLUMNS, 'graph'] : TRIPLE_COLUMNS,
    size: preview.lines.length,
    change: { added: added.length, removed: removed.length },
  };
}

/** Runs a query as the result `id`. An update of the document is only worked out; `apply` carries it out. */
export async function run(
  caller: Caller,
  id: string,
  request: QueryRequest,
  signal: AbortSignal,
  onProgress: (summary: ResultSummary) => void,
): Promise<ResultSummary> {
  requireText(request);
  const { text, connection } = request;
  const remote = connection !== undefined;
  const fill = hold(caller, { id, revision: remote ? undefined : caller.requireWorkspace().revision });
  const form = queryForm(text) ?? 'update';
  const target = remote ? new URL((await getConnection(connection)).url).host : 'document';
  const described = { kind: 'sparql', text, shape: shapeOf(tokenize(text)), target, remote } as const;
  rememberQuery(text).catch((error) => console.error('A query was left out of the history.', error));

  const warnings = new Set<string>();
  let arriving: ResultTable | undefined;
  let edition = 0;
  const timer = setInterval(
    () => onProgress(summaryOf(form, warnings, edition, { table: arriving })),
    PROGRESS_EVERY_MS,
  );
  try {
    const outcome = await trackQuery(
      { ...described, request: form === 'update' ? undefined : request },
      signal,
      (either) =>
        execute(caller, request, either, {
          onWarning: (warning) => warnings.add(warning),
          onTable(table) {
            arriving = table;
            edition++;
            fill({ table });
          },
        }),
    );
    fill(outcome);
    return summaryOf(form, warnings, edition, outcome);
  } finally {
    clearInterval(timer);
  }
}

export async function plan(workspace: Workspace, request: QueryRequest, signal: AbortSignal): Promise<QueryPlan> {
  requireText(request);
  const { planQuery } = await engine();
  return planQuery(workspace.document, request.text, optionsOf(workspace, request, signal));
}

/** For the query log's "Run again" and timing runs. */
export async function runAgain(caller: Caller, logged: unknown, options: RunnerOptions): Promise<QueryOutcome> {
  const request = requestSchema.safeParse(logged).data;
  if (!request || (queryForm(request.text) ?? 'update') === 'update') {
    throw new Problem('This entry cannot be run again from the log.', { hint: 'Copy its text into the SPARQL panel.' });
  }
  const { profile } = await execute(caller, request, options.signal, {
    fresh: options.bypassCache,
    unchecked: options.timing,
  });
  return { rows: profile.rows, profile };
}
