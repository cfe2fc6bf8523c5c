import { send, startServer } from '../src/net/testing/loopback.ts';
import { clause, reply, shard } from '../src/profile/testing/replies.ts';
import { button, documentStatus, expectAccessible, openApp } from './support/app.ts';
import { fetchGraphs, hits } from './support/fetch.ts';
import {
  chooseProfile,
  connectCluster,
  finishedQueries,
  listItems,
  openTab,
  profileTree,
  runOnCluster,
} from './support/profile.ts';
import { test as base, expect } from './support/test.ts';

const match = (title) => ({ query: { match: { title } } });
const measured = (number) => ({ latency: { number, count: 1 } });

/** Stands in for a cluster that has Query Insights and refuses `phase_took`. A search for "never" is never answered. */
const test = base.extend({
  cluster: async ({ page }, use) => {
    const live = [
      {
        id: 'n1:512',
        description: `indices[books], source[${JSON.stringify(match('stuck'))}]`,
        measurements: measured(14e9),
      },
    ];
    const top = [{ id: 't1', indices: ['books'], source: match('costly'), measurements: measured(240) }];
    const hungry = [{ id: 't2', source: match('hungry'), measurements: { ...measured(9), cpu: { number: 7e6 } } }];
    const finished = [];
    const server = await startServer((request, response, url) => {
      const answer = (json, status = 200) => send(response, status, 'application/json', JSON.stringify(json));
      if (request.method === 'OPTIONS' || url.pathname === '/') return answer({ version: { number: '8.0.0' } });
      if (url.pathname.endsWith('top_queries'))
        return answer({ top_queries: url.searchParams.get('type') === 'cpu' ? hungry : top });
      if (url.pathname.endsWith('live_queries'))
        return answer({
          live_queries: live,
          ...(url.searchParams.has('use_finished_cache') && { finished_queries: finished }),
        });
      if (url.pathname === '/_tasks/n1%3A512/_cancel') return answer({ cancelled: live.pop() });
      if (url.searchParams.has('phase_took')) return answer({ error: 'unrecognized parameter: [phase_took]' }, 400);
      if (server.seen.at(-1).body.includes('never')) return;
      answer({ took: 3, hits: { total: 12, hits: [] }, ...reply(shard(0, clause('TermQuery', 'title:x', 2))) });
    });
    await page.goto('./');
    await connectCluster(page, server.url);
    await use({
      live,
      finished,
      liveSorts: () => server.seen.flatMap(({ url }) => url.searchParams.get('sort') ?? []),
      searches: () => server.seen.filter(({ method, url }) => method === 'POST' && url.pathname === '/_search'),
    });
    await server.close();
  },
});

async function runTwo(page) {
  for (const [place, word] of ['whale', 'sea'].entries()) {
    await runOnCluster(page, match(word));
    await expect(page.getByLabel('Shown').getByRole('option')).toHaveCount(place + 1);
  }
  await openTab(page, 'Queries');
  await expect(finishedQueries(page)).toHaveCount(2);
}

test('the log survives a reload, opens profiles, runs again, and can be cleared', async ({ page, cluster }) => {
  await runTwo(page);
  await page.reload();
  await openTab(page, 'Queries');
  await expect(finishedQueries(page)).toHaveText([/sea.*done Cluster.*12 rows/, /whale.*done Cluster.*12 rows/]);
  await button(finishedQueries(page).last(), 'Run again').click();
  await expect(finishedQueries(page)).toHaveText([/whale/, /sea/, /whale/]);
  expect(JSON.parse(cluster.searches().at(-1).body)).toEqual({ ...match('whale'), profile: true });

  await button(finishedQueries(page).last(), 'Show profile').click();
  await expect(profileTree(page)).toContainText('title:x');
  await openTab(page, 'Queries');
  await button(finishedQueries(page).last(), 'Show profile').click();
  await expect(profileTree(page)).toBeVisible();
  await expect(page.getByLabel('Shown').getByRole('option')).toHaveCount(1);

  await openTab(page, 'Queries');
  await button(page, 'Clear the log').click();
  await button(page, 'Clear').click();
  await expect(page.getByText('No queries yet')).toBeVisible();
  await page.reload();
  await openTab(page, 'Queries');
  await expect(page.getByText('No queries yet')).toBeVisible();
});

test('searches and fetches are logged, and run again and race straight after a reload', async ({ page }) => {
  await openApp(page, { name: 'one.ttl', text: '<x:a> <x:title> "The Whale" . <x:b> <x:title> "Whale Songs" .' });
  await openTab(page, 'Search');
  await page.getByLabel('Search query').fill('whale');
  await page.keyboard.press('Enter');
  await expect(page.getByRole('status', { name: 'Search results' })).toContainText('2 results');
  await fetchGraphs(page, 'Herman Melville');
  await expect(hits(page).first()).toBeVisible();

  await page.reload();
  await expect(documentStatus(page)).toContainText('2 triples');
  await openTab(page, 'Queries');
  const [fetched, searched] = [/Melville.*done Fetch/, /whale.*done Search.*2 rows/];
  await expect(finishedQueries(page)).toHaveText([fetched, searched]);
  await button(finishedQueries(page).last(), 'Run again').click();
  await expect(finishedQueries(page)).toHaveText([searched, fetched, searched]);

  await openTab(page, 'Timing');
  for (const _ of ['search', 'fetch']) await page.getByLabel('Add a competitor').selectOption({ index: 1 });
  await button(page, 'Start timing').click();
  await expect(page.getByRole('row', { name: /^Runs/ }).getByRole('cell')).toHaveText(['20', '20']);
  await expect(page.getByLabel('Concurrency')).toHaveCount(0);
});

test('running queries can be cancelled, and a run of cancellations is noticed', async ({ page, cluster }) => {
  await runOnCluster(page, match('never'));
  await openTab(page, 'Queries');
  const running = listItems(page, 'Running queries');
  for (const count of [1, 2, 3]) {
    if (count > 1) await button(finishedQueries(page).first(), 'Run again').click();
    await expect(running).toHaveText(/never.*\d\.\d s.*running/);
    await expect.poll(() => cluster.searches().length).toBe(count + 1);
    await button(running, 'Cancel').click();
    await expect(finishedQueries(page).filter({ hasText: 'cancelled' })).toHaveCount(count);
  }
  await expect(running).toHaveCount(0);
  await expect(page.getByText('3 queries were cancelled within 5 minutes.')).toBeVisible();
});

test('a timing run races two queries, and can be aborted', async ({ page, cluster }) => {
  await runTwo(page);
  for (const entry of await finishedQueries(page).all()) await button(entry, 'Enter in the timing run').click();
  await openTab(page, 'Timing');
  await page.getByLabel('Iterations').fill('3');
  await page.getByLabel('Multiplier').fill('2');
  await page.getByLabel('Percentiles').fill('95, 99.9');
  await page.getByLabel('Concurrency').fill('2');
  const before = cluster.searches().length;
  await button(page, 'Start timing').click();
  const line = (name) => page.getByRole('table', { name: 'Timings' }).getByRole('row', { name }).getByRole('cell');
  await expect(line(/^Runs/)).toHaveText(['6', '6']);
  await expect(line(/^p99\.9/)).toHaveText([/\d [mµ]?s/, /\d [mµ]?s/]);
  await expect(page.getByRole('img', { name: /^A: .*sea/ }).locator('circle')).toHaveCount(6);
  const sent = cluster.searches().slice(before);
  expect(sent.map(({ url, body }) => [url.search, body.includes('profile')])).toEqual(
    Array(16).fill(['?request_cache=false', false]),
  );
  await expectAccessible(page);

  await openTab(page, 'Profile');
  await runOnCluster(page, match('never'));
  await button(page, 'Cancel').click();
  await expect(page.getByText('The request was cancelled.')).toBeVisible();
  await openTab(page, 'Queries');
  await page.getByLabel('Add a competitor').selectOption({ index: 1 });
  await page.getByLabel('Warm-up').fill('0');
  await button(page, 'Start timing').click();
  await expect(page.getByText('Timing: 4 of 18')).toBeVisible();
  await button(page, 'Abort').click();
  await expect(line(/^Runs/)).toHaveText(['2', '2', '0']);
});

test("reads a cluster's top and live queries, and cancels a live one", async ({ page, cluster }) => {
  await openTab(page, 'Queries');
  await button(page, 'Read from a cluster').click();
  await button(page, 'Read top and live queries').click();
  await expect(finishedQueries(page)).toHaveText([/costly.*240 ms/]);
  await expect(listItems(page, 'Running queries')).toHaveText([/stuck.*14 s/]);
  await expectAccessible(page);

  await button(page, 'Cancel').click();
  await expect(listItems(page, 'Running queries')).toHaveCount(0);
  await button(page, 'Read top and live queries').click();
  await expect(page.getByText('Read 1 top query, 0 new to the log.')).toBeVisible();

  await page.getByLabel('Ask for the top by').selectOption('cpu');
  cluster.finished.push({ id: 'n1:512', source: match('ended'), measurements: measured(15e9) });
  await button(page, 'Read top and live queries').click();
  await expect(page.getByText('Logged 1 query that had just finished.')).toBeVisible();
  expect(cluster.liveSorts().at(-1)).toBe('cpu');
  await expect(finishedQueries(page).filter({ hasText: 'ended' })).toContainText('15 s');
  await openTab(page, 'Top N');
  await expect(listItems(page, 'Top queries')).toHaveText([/mean CPU 7 ms.*hungry/]);

  await page.getByLabel('Follow live').check();
  cluster.live.push({ id: 'n1:513', measurements: measured(2e9) });
  await expect(listItems(page, 'Running queries')).toHaveText([/2 s/]);
});

test('a slow log fills the top N, the thresholds mark it, and the monitors speak quietly', async ({ page }) => {
  await page.goto('./');
  await openTab(page, 'Queries');
  await button(page, 'Try a sample slow log').click();
  await page.getByLabel('Slow only').check();
  await expect(finishedQueries(page)).toHaveText([/wildcard.*slow 1.84 s.*query 1.63 s/]);
  const dot = page.getByRole('tab', { name: 'Queries', exact: true }).getByTitle('3 new notices');
  await expect(dot).toBeVisible();

  await openTab(page, 'Top N');
  await expect(listItems(page, 'Top queries')).toHaveText([
    /wildcard\(code\).*count 1 /,
    /histogram\(year\).*count 3 mean 130 ms p95 142 ms.*travel/,
    /match\(title\).*count 8 mean 63.9 ms p95 104 ms.*winter/,
  ]);
  await expect(page.getByRole('row', { name: /Cluster: fetch/ })).toContainText('266 ms');
  await expectAccessible(page);

  await openTab(page, 'Monitors');
  await expect(listItems(page, 'Monitor history')).toHaveText([/regressed/, /spike/, /new shape/]);
  await expect(dot).toHaveCount(0);
  await page.getByRole('spinbutton', { name: 'Cluster', exact: true }).fill('100');
  await expectAccessible(page);

  await page.reload();
  await openTab(page, 'Queries');
  await page.getByLabel('Slow only').check();
  await expect(finishedQueries(page)).toHaveCount(5);
});

test('of a long slow log, the latest lines are kept', async ({ page }) => {
  const line = (_, at) =>
    `[${new Date(1e12 + at * 1000).toISOString()}][INFO ][c.s.r.slowlog] took_millis[5], source[{"size":${at}}]`;
  await page.goto('./');
  await chooseProfile(page, Array.from({ length: 2050 }, line).join('\n'), 'slow.log');
  await expect(page.getByText('the oldest 50 queries were left out')).toBeVisible();
  await expect(page.getByPlaceholder('Find in 2,000 queries')).toBeVisible();
  await expect(finishedQueries(page).first()).toContainText('{"size":2049}');
});
