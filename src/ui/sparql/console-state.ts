import { create } from 'zustand';
import { persist } from 'zustand/middleware';
import { queryForm } from '../../sparql/query-text.ts';
import type { QueryPlan } from '../../sparql/run.ts';
import { describeError } from '../../task/problem.ts';
import { onWorkerStart, worker } from '../../worker/client.ts';
import type { QueryRequest, ResultSummary } from '../../worker/sparql/sparql-run.ts';
import { ask } from '../kit/dialog-host.tsx';
import { endpointPlan } from '../profile-intake/endpoint-plan.ts';
import { useDocument } from '../state/document.ts';

/** What the user has typed and chosen. It outlives the panel, and a reload. */
export const useRequest = create<QueryRequest>()(
  persist((): QueryRequest => ({ text: '', unionDefaultGraph: true, timeLimitSeconds: 60 }), {
    name: 'quadrille.sparql',
    version: 1,
  }),
);

export interface ConsoleRun {
  readonly kind: 'run';
  readonly id: string;
  readonly request: QueryRequest;
  readonly isRemote: boolean;
  /** Absent until the worker first reports. */
  readonly summary?: ResultSummary;
  /** For an update of the document; absent while it is only a preview. */
  readonly stage?: 'applying' | 'applied';
}

export type Output =
  ConsoleRun | { readonly kind: 'plan'; readonly plan: QueryPlan } | { readonly kind: 'error'; readonly text: string };

interface ConsoleState {
  readonly output?: Output;
  /** Present while a query runs or is planned. */
  readonly controller?: AbortController;
}

export const useConsole = create<ConsoleState>(() => ({}));

export const cancelQuery = (): void => useConsole.getState().controller?.abort();

function clear(): void {
  cancelQuery();
  useConsole.setState({}, true);
}

useDocument.subscribe(({ status }, previous) => {
  const { output } = useConsole.getState();
  if (status?.id !== previous.status?.id && !(output?.kind === 'run' && output.isRemote)) clear();
});

// An error was about the request as it then stood.
useRequest.subscribe(() => {
  if (useConsole.getState().output?.kind === 'error') clear();
});

// The rows were in the worker that died.
onWorkerStart(
  (isReplacement) =>
    isReplacement && useConsole.getState().output?.kind === 'run' && !useConsole.getState().controller && clear(),
);

/** Takes the console over from whatever it was doing. A late answer from that is dropped. */
async function takeOver(
  first: Output | undefined,
  work: (signal: AbortSignal, show: (output: Output) => void) => Promise<Output | undefined>,
): Promise<void> {
  cancelQuery();
  const controller = new AbortController();
  const isCurrent = (): boolean => useConsole.getState().controller === controller;
  useConsole.setState({ output: first, controller });
  const output = await work(controller.signal, (output) => isCurrent() && useConsole.setState({ output })).catch(
    (error): Output | undefined =>
      controller.signal.aborted ? undefined : { kind: 'error', text: describeError(error) },
  );
  if (isCurrent()) useConsole.setState({ output }, true);
}

async function confirmRemoteUpdate(connection: string): Promise<boolean> {
  const name = (await worker.remote.connections()).find(({ id }) => id === connection)?.name;
  const text = `${name ?? 'The endpoint'} will carry it out at once. There is no preview, and it cannot be undone from here.`;
  return (await ask('Send this update?', text, [{ label: 'Send update', value: true, variant: 'danger' }])) === true;
}

export async function runQuery(): Promise<void> {
  const request = useRequest.getState();
  const { connection, text } = request;
  if (connection !== undefined && queryForm(text) === 'update' && !(await confirmRemoteUpdate(connection))) return;
  const run: ConsoleRun = { kind: 'run', id: crypto.randomUUID(), request, isRemote: connection !== undefined };
  await takeOver(run, async (signal, show) => ({
    ...run,
    summary: await worker.sparql.run(run.id, request, signal, (summary) => show({ ...run, summary })),
  }));
}

export function planQuery(): Promise<void> {
  const request = useRequest.getState();
  return takeOver(undefined, async (signal) => {
    if (request.connection === undefined) return { kind: 'plan', plan: await worker.sparql.plan(request, signal) };
    const profile = await endpointPlan(request.connection, request.text, signal);
    return profile && { kind: 'plan', plan: { profile, warnings: [] } };
  });
}

export async function applyUpdate(run: ConsoleRun): Promise<void> {
  const reach = (stage: ConsoleRun['stage']): void =>
    useConsole.setState(({ output }) =>
      output?.kind === 'run' && output.id === run.id ? { output: { ...run, stage } } : {},
    );
  reach('applying');
  try {
    await worker.sparql.apply(run.id);
    reach('applied');
  } catch (error) {
    reach(undefined);
    throw error;
  }
}
