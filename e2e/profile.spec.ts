import { readFileSync } from 'node:fs';
import { send, startServer } from '../src/net/testing/loopback.ts';
import { MAX_LEVELS } from '../src/profile/readers/limits.ts';
import { clause, reply, shard, wideReply } from '../src/profile/testing/replies.ts';
import { button, documentStatus, downloaded, expectAccessible, openApp } from './support/app.ts';
import { chooseProfile, listItems, openTab, profileTree, selectedStep, stepRows, summary } from './support/profile.ts';
import { runQuery, showConsole } from './support/sparql.ts';
import { expect, test } from './support/test.ts';

const whale = (ms) => ({ ...clause('TermQuery', 'title:whale', ms), breakdown: { score: ms * 1e6, score_count: 4 } });
const search = (ms) => ({
  took: 14,
  timed_out: false,
  phase_took: { query: 11, fetch: 2 },
  ...reply(
    shard(0, clause('MatchAllDocsQuery', '*:*', 2)),
    shard(1, clause('BooleanQuery', '<b>both</b>', 10, whale(ms), clause('TermQuery', 'title:sea', 7))),
  ),
});
const cells = (row) => row.getByRole('gridcell');
const selectedRow = (page) => page.getByRole('row', { selected: true });

function transfer(page, type, text) {
  return page.evaluate(
    ([type, text]) => {
      const data = new DataTransfer();
      if (type === 'drop') data.items.add(new File([text], 'dropped.json'));
      else data.setData('text/plain', text);
      const options = { bubbles: true, cancelable: true, dataTransfer: data, clipboardData: data };
      document.body.dispatchEvent(type === 'drop' ? new DragEvent(type, options) : new ClipboardEvent(type, options));
    },
    [type, text],
  );
}

test.beforeEach(({ page }) => page.goto('./'));

test('shows a profile as a summary, findings, a tree and a breakdown', async ({ page }) => {
  await chooseProfile(page, search(8));
  const rows = stepRows(profileTree(page));
  await expect(summary(page)).toContainText(/Elapsed 14 ms.*Slowest shard 10 ms.*Work of 2 shards 12 ms.*query 11 ms/);
  await expect(rows.first()).toContainText('Shard [books][1]');
  await expect(cells(rows.nth(2))).toHaveText(['BooleanQuery <b>both</b>overlapping', '10 ms', '0 ms', '83%', '–']);

  await listItems(page, 'Findings')
    .getByRole('button', { name: /most time/ })
    .click();
  await expect(cells(selectedRow(page))).toHaveText(['TermQuery title:whale', '8 ms', '8 ms', '67%', '4']);
  await expect(
    selectedStep(page)
      .getByRole('row', { name: /^score/ })
      .getByRole('cell'),
  ).toHaveText(['8 ms', '4']);
  await button(page, 'Fill the window').click();
  await expectAccessible(page);

  await openTab(page, 'Queries');
  await openTab(page, 'Profile');
  await expect(selectedRow(page)).toContainText('title:whale');
});

test('turning to the tab after a query shows its profile', async ({ page }) => {
  await openApp(page, { name: 'a.ttl', text: '<x:a> <x:p> 1, 2.' });
  for (const limit of [1, 2]) {
    await showConsole(page);
    await runQuery(page, `SELECT * { ?s ?p ?o } LIMIT ${limit}`, `${limit} row`);
    await openTab(page, 'Profile');
    await expect(summary(page)).toContainText(`LIMIT ${limit}`);
    await expect(page.getByLabel('Shown').getByRole('option')).toHaveCount(limit);
  }
});

test('is walked and searched by keyboard', async ({ page }) => {
  await chooseProfile(page, search(8));
  await profileTree(page).focus();
  for (const key of ['ArrowDown', 'ArrowRight', 'ArrowRight']) await page.keyboard.press(key);
  await expect(selectedRow(page)).toContainText('BooleanQuery');
  await page.keyboard.press('ArrowLeft');
  await expect(selectedRow(page)).toHaveAttribute('aria-expanded', 'false');
  await expect(stepRows(profileTree(page))).toHaveCount(6);

  await page.keyboard.type('/title:');
  await expect(page.getByRole('status', { name: 'Matches' })).toHaveText('1 of 2');
  await page.keyboard.press('Enter');
  await expect(selectedRow(page)).toContainText('title:sea');
});

test('has a flame chart that zooms, a list by own time, and the raw JSON', async ({ page }) => {
  await chooseProfile(page, search(2));
  await openTab(page, 'Flame chart');
  const chart = page.getByRole('tree', { name: 'Flame chart' });
  const frame = chart.getByRole('treeitem', { name: /title:sea/ });
  const part = async () => (await frame.boundingBox()).width / (await chart.boundingBox()).width;
  expect(await part()).toBeCloseTo(7 / 12);
  await frame.dblclick();
  await expect.poll(part).toBeCloseTo(1);
  await page.keyboard.press('Escape');
  await expect.poll(part).toBeCloseTo(7 / 12);
  await page.keyboard.press('ArrowLeft');
  await expect(selectedStep(page)).toContainText('title:whale');
  await expectAccessible(page);

  await openTab(page, 'Own time');
  const byOwnTime = stepRows(page.getByRole('treegrid', { name: 'Steps by own time' }));
  await expect(byOwnTime).toHaveText([/title:sea7 ms/, /title:whale2 ms/, /MatchAll.*2 ms/, /Boolean.*1 ms/]);

  const editorCode = new Promise((resolve) => page.context().route('**/raw-view-*.js', resolve));
  await openTab(page, 'Raw JSON');
  await expect(page.getByRole('tabpanel', { name: 'Raw JSON' })).toHaveText('Loading…');
  await (await editorCode).continue();
  await expect(page.getByRole('textbox', { name: 'Raw JSON' })).toContainText('"took": 14');
  await page.getByRole('textbox', { name: 'Raw JSON' }).press('ControlOrMeta+f');
  await page.keyboard.type('took');
  await expectAccessible(page);
});

test('exports a profile, reads it back, and compares it with another', async ({ page }) => {
  await chooseProfile(page, search(1), 'before.json');
  const file = await downloaded(page, () => button(page, 'Download profile').click());
  expect(file.name).toBe('before.profile.json');

  await page.reload();
  await chooseProfile(page, file.text, file.name);
  await expect(summary(page)).toContainText('Elapsed 14 ms');
  await chooseProfile(page, { ...search(3), took: 21 }, 'after.json');
  await expect(summary(page)).toContainText('Elapsed 21 ms');
  await openTab(page, 'Compare');
  await expect(page.getByText('14 ms → 21 ms (+50%)')).toBeVisible();
  const row = stepRows(page.getByRole('treegrid', { name: 'Comparison' })).filter({ hasText: 'title:whale' });
  await expect(cells(row)).toHaveText([/whale/, '1 ms', '3 ms', '+2 ms', '+2 ms']);
  await expectAccessible(page);
});

test('shows scores, validation, a plan and benchmark results', async ({ page }) => {
  await openTab(page, 'Profile');
  await button(page, 'Try a sample').click();
  await openTab(page, 'Scores');
  await expect(page.getByRole('treegrid', { name: 'Score tree' })).toContainText('weight(title:whale');
  await expectAccessible(page);

  await chooseProfile(page, { valid: false, explanations: [{ index: 'books', valid: false, error: 'not a date' }] });
  await expect(page.getByRole('tabpanel', { name: 'Validation' })).toContainText(/not valid.*books.*not a date/);

  await chooseProfile(page, {
    query_plan: { type: 'SearchJoinRel', row_count: 3154, cumulative_cost: { io: 5, network: 2 } },
  });
  await expect(summary(page)).toContainText('plan only');
  await expect(profileTree(page).getByRole('columnheader')).toHaveText(['Step', 'Est. rows', 'Est. cost']);
  await expect(cells(profileTree(page))).toHaveText([/SearchJoinRel/, '3,154', '7']);

  await chooseProfile(page, { competitors: { quick: { summary: { statistics: { min: 1, max: 9, qps: 238.6 } } } } });
  await expect(page.getByRole('row', { name: 'Queries a second' })).toContainText('238.6');
});

test('takes a pasted console copy and a dropped file, and leaves JSON-LD to the table', async ({ page }) => {
  const copy = JSON.stringify(search(8), null, 2).replace('"title:sea"', '"""title:"open sea""""');
  await transfer(page, 'paste', `GET books/_search\n${copy}`);
  await expect(profileTree(page)).toContainText('title:"open sea"');
  await transfer(page, 'drop', JSON.stringify(clause('DroppedQuery', 'x', 1)));
  await expect(profileTree(page)).toContainText('DroppedQuery');

  await button(page, 'Paste a profile').click();
  await page.getByLabel('Reply or log lines').fill(JSON.stringify(clause('TypedQuery', 'x', 1)));
  await button(page, 'Read').click();
  await expect(profileTree(page)).toContainText('TypedQuery');

  await transfer(page, 'drop', '{"@context": {"valid": "http://e/valid"}, "@id": "http://e/s", "valid": true}');
  await expect(documentStatus(page)).toContainText('1 triple');
});

test("reads a SPARQL store's plan from text, and names one that it cannot read", async ({ page }) => {
  const plan = readFileSync(new URL('../src/profile/formats/fixtures/rdf4j-product.txt', import.meta.url), 'utf8');
  await transfer(page, 'paste', plan);
  await expect(summary(page)).toContainText('RDF4Jplan only');
  await expect(listItems(page, 'Findings')).toHaveText([/cross product. Connect them/, /costliest step is .*year/]);
  await openTab(page, 'Raw text');
  await expect(page.getByRole('textbox', { name: 'Raw text' })).toContainText('costEstimate=9.2K');

  await transfer(page, 'paste', '(project (?s)\n  (bgp (triple ?s ?p ?o)))');
  await expect(page.getByRole('alert')).toContainText('This is a plan from Apache Jena');
});

test('refuses anything else, and keeps the profile that it showed', async ({ page }) => {
  await chooseProfile(page, search(8));
  await expect(profileTree(page)).toBeVisible();
  for (const [text, message] of [
    ['{"name": "x"}', /not a profile. Expected an Elasticsearch/],
    [JSON.stringify(search(8)).slice(0, 90), /stops before it is complete/],
    ['{"children":['.repeat(100_000), /nested more than 400 levels/],
  ]) {
    await chooseProfile(page, text);
    await expect(page.getByRole('alert')).toContainText(message);
  }
  await expect(profileTree(page)).toContainText('title:whale');
});

test('shows the deepest profile that it accepts', async ({ page }) => {
  let step = clause('DeepestQuery', 'x', 1);
  for (let level = 3; level < MAX_LEVELS; level++) step = clause('BoostQuery', 'x', 1, step);
  await chooseProfile(page, step);
  await expect(stepRows(profileTree(page)).last()).toHaveAttribute('aria-level', String(MAX_LEVELS));
});

test('opens a profile from a link, or says why not', async ({ page }) => {
  const server = await startServer((_, response, url) =>
    send(response, url.pathname === '/slow.json' ? 200 : 404, 'application/json', JSON.stringify(search(8))),
  );
  await page.goto(`./?profile=${server.url}/slow.json`);
  await expect(profileTree(page)).toContainText('title:whale');
  await page.goto(`./?profile=${server.url}/gone.json`);
  await expect(page.getByRole('alert')).toContainText('status 404');
  await server.close();
});

test('reaches any of 50,000 steps while it draws few', async ({ page }) => {
  await chooseProfile(page, wideReply(50, 1000));
  await button(page, 'Expand all').click();
  await expect(profileTree(page)).toHaveAttribute('aria-rowcount', '50054');
  await profileTree(page).press('End');
  await expect(selectedRow(page)).toContainText('title:g49t999');
  await expect(selectedRow(page)).toBeInViewport();
  expect(await stepRows(profileTree(page)).count()).toBeLessThan(60);

  await openTab(page, 'Flame chart');
  await page.getByLabel('Find a step').fill('g25t500');
  await expect(page.getByRole('treeitem', { selected: true })).toContainText('title:g25t500');
  expect(await page.getByRole('treeitem').count()).toBeLessThan(300);
});
