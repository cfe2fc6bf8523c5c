import { startServer } from '../../src/net/testing/loopback.ts';
import { test as base } from './test.ts';

export { send } from '../../src/net/testing/loopback.ts';

/** Adds the fixture `serve(handle)`, which starts a server on 127.0.0.1 for the length of the test. */
export const test = base.extend({
  // biome-ignore lint/correctness/noEmptyPattern: Playwright reads a fixture's needs from this pattern
  serve: async ({}, use) => {
    const servers = [];
    await use(async (handle) => {
      servers.push(await startServer(handle));
      return servers.at(-1);
    });
    await Promise.all(servers.map((server) => server.close()));
  },
});
