import { test as base } from '../support/test.ts';
import { startFuseki } from './harness/fuseki.ts';
import { startOpenSearch } from './harness/opensearch.ts';
import { startRdf4j } from './harness/rdf4j.ts';
import { startVirtuoso } from './harness/virtuoso.ts';

export { expect } from '../support/test.ts';

function serverFixture(start) {
  // biome-ignore lint/correctness/noEmptyPattern: Playwright reads a fixture's needs from this pattern
  const provide = async ({}, use) => {
    const server = await start();
    await use(server);
    await server.stop();
  };
  return [provide, { scope: 'worker', timeout: 300_000 }];
}

/**
 * A server starts when a test first names it, and stops after the last test. Tests share it, so each keeps to a graph
 * or an index of its own.
 */
export const test = base.extend({
  virtuoso: serverFixture(startVirtuoso),
  fuseki: serverFixture(startFuseki),
  rdf4j: serverFixture(startRdf4j),
  opensearch: serverFixture(startOpenSearch),
});
