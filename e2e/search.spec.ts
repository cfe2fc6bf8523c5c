import { addTriple, button, dataRows, documentStatus, downloaded, expectAccessible, openApp } from './support/app.ts';
import { finishedQueries, openTab, profileTree } from './support/profile.ts';
import { expect, test } from './support/test.ts';

const field = (page) => page.getByLabel('Search query');
const status = (page) => page.getByRole('status', { name: 'Search results' });
const hits = (page) => page.getByRole('list', { name: 'Hits' }).getByRole('listitem');

async function openSearch(page, file = 'public/example.ttl') {
  await openApp(page, file);
  await openTab(page, 'Search');
}

async function search(page, query, count) {
  await field(page).fill(query);
  await field(page).press('Enter');
  if (count) await expect(status(page)).toHaveText(count);
}

async function choose(page, item) {
  await button(page, 'More about this search').click();
  await page.getByRole('menuitem', { name: item }).click();
}

test('results come while typing, Enter runs the query as typed, and an edit is found at once', async ({ page }) => {
  await openSearch(page);
  await field(page).pressSequentially('franken');
  await expect(status(page)).toHaveText('1 result');
  await expect(hits(page).locator('mark')).toHaveText('Frankenstein');
  await field(page).press('Enter');
  await expect(status(page)).toHaveText('0 results');
  await addTriple(page, 'ex:region', 'foaf:name', 'Franken <b>bold</b>');
  await expect(hits(page)).toContainText('Franken <b>bold</b>');
  await button(page, 'Undo').click();
  await expect(status(page)).toHaveText('0 results');

  await openTab(page, 'Queries');
  await expect(finishedQueries(page)).toHaveCount(1);
});

test('near matches follow the count of the query as typed, and a pasted title is no fault', async ({ page }) => {
  const text = `<x:a> <x:name> "black holes" . <x:b> <x:name> "b) Title" . <x:c> <x:note> "a black hole" .`;
  const near = page.getByRole('list', { name: 'Near matches' }).getByRole('listitem');
  await openSearch(page, { name: 'terms.ttl', text });
  await search(page, 'b) Title', '0 results');
  await expect(near).toHaveText([/b\) Title/]);
  await expect(page.locator('u')).toHaveCount(0);

  await search(page, 'black hole', '1 result');
  await expect(near).toHaveText([/black holes/]);
  await button(near, 'Why this result?').click();
  await expect(page.getByRole('treegrid', { name: 'Score tree' })).toContainText('The query is in its name');
  await expectAccessible(page);
  await button(page.getByText('Did you mean'), 'black holes').click();
  await expect(page.getByRole('row', { selected: true })).toContainText('black holes');
});

test('facets narrow the result, a hit goes to its rows, and the result filters the table', async ({ page }) => {
  await openSearch(page);
  await search(page, 'melville', '3 results');
  await button(page, 'schema:Book 2').click();
  await expect(status(page)).toHaveText('2 results');
  await expectAccessible(page);

  await button(hits(page), 'Typee').click();
  await expect(page.getByRole('row', { selected: true })).toContainText('ex:typee');
  await button(page, 'Filter table').click();
  // Eleven triples of Moby-Dick, three of its publisher's blank node and five of Typee.
  await expect(dataRows(page)).toHaveCount(19);

  await button(page, 'class is schema:Book').click();
  await expect(hits(page)).toHaveText([/Herman Melville/]);
  await button(page.getByRole('group', { name: 'Chosen facets' }), 'Remove schema:Book').click();
  await expect(status(page)).toHaveText('3 results');
});

test('a fault is underlined with a hint, and every example of the help finds something', async ({ page }) => {
  await openSearch(page);
  await search(page, 'whale "white sea');
  await expect(page.getByRole('alert')).toContainText('Character 7: This phrase has no closing quote. End it with "');
  await expect(page.locator('u')).toHaveText('"white sea');

  const examples = page.getByRole('dialog', { name: 'Search syntax' }).locator('code');
  await button(page, 'Syntax help').click();
  await expectAccessible(page);
  const queries = await examples.allTextContents();
  await examples.first().click();
  await expect(field(page)).toHaveValue(queries[0]);
  for (const query of queries) await search(page, query, /^[1-9]\d* results?$/);
});

test('a hit says why it is one, any resource why it is not, and the plan and profile open', async ({ page }) => {
  await openSearch(page);
  await search(page, 'whale creator : { name : melville }', '1 result');
  await button(page, 'Why this result?').click();
  await expect(page.getByRole('treegrid', { name: 'Score tree' })).toContainText('N, all entities');

  await button(page, 'Why not?').click();
  const dialog = page.getByRole('dialog', { name: 'Why not?' });
  for (const [resource, reason] of [
    ['ex:typee', 'Nothing in it matches whale'],
    ['the scarlet letter', 'ex:hawthorne: No value under name matches melville'],
  ]) {
    await dialog.getByLabel('Resource').fill(resource);
    await page.keyboard.press('Enter');
    await expect(dialog).toContainText(reason);
  }
  await page.keyboard.press('Escape');

  for (const item of ['Show plan', 'Run with profile']) {
    await choose(page, item);
    await expect(profileTree(page)).toContainText('SemiJoin');
    await openTab(page, 'Search');
  }
});

test('filters, patterns and fields shape a result that pages and exports whole', async ({ page }) => {
  const lines = Array.from(
    { length: 50 },
    (_, at) => `<x:e${at}> a <x:${at < 45 ? 'Ship' : 'Port'}> ; <x:name> "Sea ${at}" .`,
  );
  await openSearch(page, { name: 'ships.ttl', text: lines.join('\n') });
  await button(page, 'Options').click();
  await page.getByLabel('Filters', { exact: true }).fill('class:ship colour:red');
  await expect(page.locator('u')).toHaveText('colour:red');
  await page.getByLabel('Filters', { exact: true }).fill('class:ship format:turtle date:today');
  await page.getByLabel('Patterns').fill(`* <x:name> 'sea'`);
  await page.getByLabel('Classes').check();
  await expect(status(page)).toHaveText('45 results');
  await button(page, 'Next page').click();
  await expect(hits(page).first()).toContainText('Sea 20');

  const json = JSON.parse((await downloaded(page, () => choose(page, 'Export results as JSON'))).text);
  expect([json.totalResults, json.entries.length]).toEqual([45, 45]);
  expect(json.entries[0]).toMatchObject({ link: 'x:e0', title: ['Sea 0'], class: ['x:Ship'] });
  const atom = await downloaded(page, () => choose(page, 'Export results as Atom'));
  expect(atom.text).toContain('<opensearch:totalResults>45<');
  const rdf = await downloaded(page, () => choose(page, 'Export results as RDF'));
  expect(rdf.text.match(/<search:Result /g)).toHaveLength(45);
});

test('a library hit is previewed and merged, and is then found in both', async ({ page }) => {
  await openSearch(page, { name: 'one.ttl', text: '<x:a> <x:b> "c" .' });
  await page.getByRole('radio', { name: 'Both' }).check();
  await search(page, 'name : "herman melville"');
  await expect(status(page)).toHaveText('1 result', { timeout: 30_000 });
  await button(hits(page), 'Preview').click();
  await button(page.getByRole('dialog', { name: 'Preview' }), 'Merge').click();
  await expect(documentStatus(page)).not.toContainText(/\b1 triple/);
  await expect(status(page)).toHaveText('2 results');
});
