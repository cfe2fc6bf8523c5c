import { onTestFinished } from 'vitest';
import { startServer } from './loopback.ts';

/** A loopback server that lasts for the running test. */
export async function serving(handle) {
  const server = await startServer(handle);
  onTestFinished(() => server.close());
  return server;
}

/** An address on this machine where nothing listens any more. */
export async function deadAddress() {
  const server = await startServer(() => {});
  await server.close();
  return server.url;
}

/** What a promise rejects with. */
export const failure = (promise) =>
  promise.then(
    () => Promise.reject(new Error('It did not fail.')),
    (error) => error,
  );
