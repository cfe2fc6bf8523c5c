import { wrap } from 'comlink';
import type { Api } from './api.ts';
import { installTransferHandlers } from './transfer.ts';

type Remote<T> = T extends (...args: infer Args) => infer Result ? (...args: Args) => Promise<Awaited<Result>> : never;
export type Client = { readonly [Area in keyof Api]: { readonly [Call in keyof Api[Area]]: Remote<Api[Area][Call]> } };

installTransferHandlers();

/** The page's one way to the data: `await worker.table.rows(0, 50)`. */
export const worker = wrap(new Worker(new URL('./main.ts', import.meta.url), { type: 'module' })) as unknown as Client;

/** Runs now, and again whenever a new worker takes over from a dead one. Make subscriptions here. */
export function onWorkerStart(start: () => void): void {
  start();
}
