import { button } from '../support/app.ts';
import {
  connectCluster,
  finishedQueries,
  openTab,
  profileTree,
  runOnCluster,
  selectedStep,
  stepRows,
  summary,
} from '../support/profile.ts';
import { SHARDS } from './harness/opensearch.ts';
import { expect, test } from './servers.ts';

const WORDS = ['whale', 'sea', 'storm', 'island', 'voyage'];
const BOOKS = 6000;

test('validates, profiles and cancels a search on a real cluster', async ({ page, opensearch }) => {
  const book = (_, n) => ({ title: `${WORDS[n % 5]} ${WORDS[n % 3]} n${n}`, year: 1800 + (n % 100), pages: n });
  await opensearch.load('profiled', Array.from({ length: BOOKS }, book));
  await page.goto('./');
  await connectCluster(page, opensearch.url);
  await page.getByLabel('Index', { exact: true }).fill('profiled');
  const editor = page.getByRole('region', { name: 'Cluster request' });
  await button(page, 'Fill the window').click();

  await test.step('validate', async () => {
    await runOnCluster(page, { query: { range: { year: { gte: 'soon' } } } }, 'Validate');
    await expect(editor).toContainText(/not valid.*soon/);
    await runOnCluster(page, { size: 1, query: { match: { title: 'Whale SEA' } } }, 'Validate');
    await expect(editor).toContainText(/is valid.*title:whale title:sea/);
    await runOnCluster(page, { query: { nonsense: {} } });
    await expect(page.getByRole('alert')).toContainText('unknown query [nonsense]');
  });

  await test.step("our numbers are the reply's", async () => {
    const aggs = {
      decades: { histogram: { field: 'year', interval: 10 }, aggs: { length: { avg: { field: 'pages' } } } },
    };
    const answered = page.context().waitForEvent('response', (response) => response.request().method() === 'POST');
    await page.getByLabel('Explain scores').check();
    await runOnCluster(page, { query: { match: { title: 'whale sea' } }, aggs });
    const json = await (await answered).json();
    const nanos = (nodes) => nodes.reduce((sum, node) => sum + node.time_in_nanos, 0);
    const work = ({ searches: [one], aggregations }) => one.rewrite_time + nanos(one.query) + nanos(aggregations);
    const shards = json.profile.shards.toSorted((a, b) => work(b) - work(a));
    expect(shards).toHaveLength(SHARDS);

    const rows = stepRows(profileTree(page));
    await expect(rows.filter({ hasText: /^Shard/ })).toContainText(shards.map(({ id }) => id.replace(/^\[.*?\]/, '')));
    await expect(summary(page)).toContainText(`Hits ${json.hits.total.value.toLocaleString('en-US')}`);
    await expect(summary(page)).toContainText(json.took < 1000 ? `Elapsed ${json.took} ms` : /Elapsed [\d.]+ s/);
    const shown = async (name) => {
      const text = await selectedStep(page).locator(`dt:text-is("${name}") + dd`).textContent();
      return Math.round(Number(text.replace(/,| ms/g, '')) * 1e6);
    };
    for (const [place, shard] of shards.entries()) {
      await rows
        .filter({ hasText: /^Shard/ })
        .nth(place)
        .click();
      expect(await shown('Sum of its parts')).toBe(work(shard));
      for (const node of [shard.searches[0].query[0], shard.aggregations[0]]) {
        await rows
          .filter({ hasText: new RegExp(`^${node.type}`) })
          .nth(place)
          .click();
        const own = Math.max(0, node.time_in_nanos - nanos(node.children));
        expect([await shown('Total time'), await shown('Own time')]).toEqual([node.time_in_nanos, own]);
      }
      const collect = selectedStep(page)
        .getByRole('row', { name: /^collect / })
        .getByRole('cell');
      await expect(collect.last()).toHaveText(shard.aggregations[0].breakdown.collect_count.toLocaleString('en-US'));
    }
    await openTab(page, 'Scores');
    await expect(page.getByLabel('Explained hit')).toContainText(`score ${json.hits.hits[0]._score}`);
  });

  await test.step('cancel', async () => {
    const searches = async () => (await opensearch.call('GET', '_tasks?actions=*search&group_by=none')).tasks;
    // Compiling these takes seconds and cannot be interrupted, so the task is listed for long enough, also once cancelled.
    const should = Array.from({ length: 900 }, (_, n) => ({ regexp: { title: `.*${n}.*[0-4].{3}` } }));
    await runOnCluster(page, { query: { bool: { should } } });
    await expect.poll(searches, { intervals: [50] }).toHaveLength(1);
    await button(editor, 'Cancel').click();
    await expect(editor).toContainText('The request was cancelled.');
    await expect.poll(async () => (await searches())[0]?.cancelled, { intervals: [20] }).toBe(true);
    await expect.poll(searches).toEqual([]);
  });

  await test.step('the log, and no Query Insights', async () => {
    await openTab(page, 'Queries');
    await expect(finishedQueries(page)).toHaveText([/cancelled/, /done.*query \d/, /failed.*unknown query/]);
    await button(page, 'Read from a cluster').click();
    await button(page, 'Read top and live queries').click();
    await expect(page.getByText('This cluster has no Query Insights')).toBeVisible();
    await button(page, 'Node statistics').click();
    await expect(profileTree(page)).toContainText(/query mean of \d+ /);
  });
});
