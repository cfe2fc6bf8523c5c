import { expect, test, vi } from 'vitest';
import { cancelQuery, trackQuery, watchQueries } from './tracked-query.ts';

const logRun = vi.hoisted(() => vi.fn());
vi.mock('./query-log.ts', () => ({ logRun }));

const QUERY = { kind: 'sparql', text: 'ASK {}', shape: 'ASK', target: 'document', request: {} };
const profile = { engine: 'test', totalMs: 1e9, phases: [], roots: [] };

async function recordOf(query, run) {
  const logged = new Promise((resolve) => logRun.mockImplementation(resolve));
  await Promise.allSettled([trackQuery(query, new AbortController().signal, run)]);
  return logged;
}

test("a local query is logged with its engine's time, and a remote one with the time waited", async () => {
  expect((await recordOf(QUERY, async () => ({ profile }))).ms).toBe(1e9);
  expect((await recordOf({ ...QUERY, remote: true }, async () => ({ profile }))).ms).toBeLessThan(1e9);
});

test('a failed or incomplete query is logged with its reason', async () => {
  expect(await recordOf(QUERY, () => Promise.reject(new Error('No.')))).toMatchObject({
    status: 'failed',
    message: 'No.',
  });
  const cut = { profile: { ...profile, incomplete: 'Cut.' } };
  expect(await recordOf(QUERY, async () => cut)).toMatchObject({ status: 'incomplete', message: 'Cut.' });
});

test('a running query is listed, and cancelling it aborts its signal', async () => {
  let running = [];
  watchQueries((news) => {
    running = news.running;
  });
  const record = await recordOf(QUERY, async (signal) => {
    cancelQuery(running[0].id);
    signal.throwIfAborted();
    return {};
  });
  expect([record.status, running]).toEqual(['cancelled', []]);
});
