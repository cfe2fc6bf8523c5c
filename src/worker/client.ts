import { wrap } from 'comlink';
import { Problem } from '../task/problem.ts';
import type { Answering, Api } from './api.ts';
import { onDeath } from './lifeline.ts';
import { provideRandomUuid } from './random-uuid.ts';
import { installTransferHandlers } from './transfer.ts';

type Remote<T> = T extends (caller: never, ...args: infer Args) => infer Result
  ? (...args: Args) => Promise<Awaited<Result>>
  : never;
export type Client = { readonly [Area in keyof Api]: { readonly [Call in keyof Api[Area]]: Remote<Api[Area][Call]> } };

type Calls = (...call: Parameters<Answering>) => Promise<unknown>;

/** A worker that keeps dying is not started for ever. */
const MAX_DEATHS = 3;
const WITHIN_MS = 60_000;

const starts = new Set<(isReplacement: boolean) => void>();
const pending = new Set<(reason: Problem) => void>();
let deaths: number[] = [];
let fatal: Problem | undefined;
let shownId: string | undefined;

function rejectPending(reason: Problem): void {
  for (const reject of pending) reject(reason);
  pending.clear();
}

function giveUp(message: string): void {
  fatal = new Problem(message, { hint: 'Reload the page. What was kept in this browser is safe.' });
  rejectPending(fatal);
}

function spawn(): Calls {
  const thread = new Worker(new URL('./main.ts', import.meta.url), { type: 'module' });
  let hasAnswered = false;
  thread.addEventListener('message', () => {
    hasAnswered = true;
  });
  // Later errors are uncaught exceptions, which a worker survives.
  thread.addEventListener('error', () => hasAnswered || giveUp('Quadrille’s background worker could not start.'));
  onDeath(thread, () => {
    thread.terminate();
    deaths = [...deaths.filter((time) => Date.now() - time < WITHIN_MS), Date.now()];
    if (deaths.length > MAX_DEATHS) giveUp('Quadrille’s background worker keeps stopping.');
    else calls = spawn();
    rejectPending(
      new Problem('Quadrille’s background worker stopped before this was done.', { hint: 'Try it again.' }),
    );
    for (const start of starts) start(true);
  });
  return wrap(thread) as unknown as Calls;
}

function call(documentId: string | undefined, area: string, name: string, args: unknown[]): Promise<unknown> {
  if (fatal) return Promise.reject(fatal);
  return new Promise((resolve, reject) => {
    pending.add(reject);
    calls(documentId, area, name, ...args)
      .then(resolve, reject)
      .finally(() => pending.delete(reject));
  });
}

const byName = (member: (name: string) => unknown): unknown =>
  new Proxy({}, { get: (_, name) => (typeof name === 'string' ? member(name) : undefined) });

provideRandomUuid();
installTransferHandlers();
let calls = spawn();

const clientFor = (documentId: () => string | undefined): Client =>
  byName((area) =>
    byName(
      (name) =>
        (...args: unknown[]) =>
          call(documentId(), area, name, args),
    ),
  ) as Client;

/**
 * The page's one way to the data: `await worker.table.rowsIn(ranges)`. A call is meant for the document that the page
 * shows as it is made, and never reaches another. It rejects if the worker dies under it.
 */
export const worker = clientFor(() => shownId);

/** `worker`, held to one document. It is for a dialog, or a job that waits or asks before its last call. */
export const workerFor = (documentId: string | undefined): Client => clientFor(() => documentId);
export const workerForThisDocument = (): Client => workerFor(shownId);

export function setShownDocument(id: string | undefined): void {
  shownId = id;
}

/** Runs now, and again whenever a new worker takes over from a dead one. Make subscriptions here. */
export function onWorkerStart(start: (isReplacement: boolean) => void): void {
  starts.add(start);
  start(false);
}
