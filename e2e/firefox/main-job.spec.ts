import { mkdirSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { BOOKS } from '../support/fetch.ts';
import { expect } from '../support/test.ts';
import { test } from './firefox.ts';

// Not by accessible name, which Firefox takes seconds to look up on a full screen.
const named = (role, name) =>
  `::-p-xpath(//*[@role="${role}" or self::${role}][normalize-space()="${name}" or @aria-label="${name}"])`;
const click = (tab, role, name) => tab.locator(named(role, name)).click();
const textOf = (tab, selector) =>
  expect.poll(() => tab.$$eval(selector, (all) => all.map((one) => one.textContent).join('\n')));
const status = (tab, name) => textOf(tab, `[role=status][aria-label="${name}"]`);

async function typeOver(tab, text) {
  await tab.keyboard.down('Control');
  await tab.keyboard.press('a');
  await tab.keyboard.up('Control');
  await tab.keyboard.type(text);
}

async function fill(tab, label, text) {
  await tab.locator(`:is(input, textarea, [role=textbox])[aria-label="${label}"]`).click();
  await typeOver(tab, text);
}

/** Firefox makes an empty file first, and renames a ".part" file to it when all has arrived. */
async function save(tab) {
  const { outputDir } = test.info();
  const path = `${outputDir}/books.ttl`;
  rmSync(path, { force: true });
  await click(tab, 'button', 'Save');
  const hasArrived = () =>
    statSync(path, { throwIfNoEntry: false })?.size > 0 &&
    !readdirSync(outputDir).some((name) => name.endsWith('.part'));
  await expect.poll(hasArrived).toBe(true);
  return readFileSync(path, 'utf8');
}

test('opens a file, edits, fetches, searches, queries, saves and reloads', async ({ tab }) => {
  const path = test.info().outputPath('given', BOOKS.name);
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, BOOKS.text);
  await (await tab.waitForSelector('input[aria-label="Open file"]')).uploadFile(path);
  await status(tab, 'Document').toContain('2 triples');

  await tab.locator('[role=gridcell] ::-p-text(H. Melville)').click({ count: 2 });
  await tab.waitForSelector('textarea:focus');
  await typeOver(tab, 'Ishmael');
  await tab.keyboard.press('Enter');
  await textOf(tab, '[role=gridcell]').toContain('Ishmael');
  await status(tab, 'Document').toContain('kept in this browser');
  const edited = BOOKS.text.replace('H. Melville', 'Ishmael');
  expect(await save(tab)).toBe(edited);

  await fill(tab, 'Keywords', 'Herman Melville');
  await click(tab, 'button', 'Fetch graphs');
  await tab
    .locator('[role=listbox] [role=option]')
    .filter((hit) => hit.textContent.includes('Herman Melville'))
    .click();
  await click(tab, 'button', 'Merge');
  await status(tab, 'Document').toContain('9 triples');

  await click(tab, 'tab', 'Search');
  await fill(tab, 'Search query', 'ishmael');
  await status(tab, 'Search results').toBe('1 result');

  await click(tab, 'tab', 'SPARQL');
  await fill(tab, 'SPARQL query', 'SELECT ?name { ?who foaf:name ?name } ORDER BY ?name');
  await click(tab, 'button', 'Run query');
  await status(tab, 'Query results').toMatch(/^2 /);
  await textOf(tab, 'table[aria-label="Result rows"] tbody tr').toMatch(/^.*Herman Melville.*\n.*Ishmael.*$/);

  const merged = await save(tab);
  expect(merged).toContain(edited.slice(edited.indexOf('ex:melville')));
  expect(merged).toContain('foaf:name "Herman Melville"');

  await status(tab, 'Document').toContain('kept in this browser');
  await tab.reload();
  await status(tab, 'Document').toContain('9 triples');
  expect(await save(tab)).toBe(merged);
  await click(tab, 'button', 'Undo');
  await status(tab, 'Document').toContain('2 triples');
});

test('the tests hear of errors in a page and in a worker', async ({ tab, uncaught }) => {
  await tab.goto('about:blank');
  await tab.evaluate(() => {
    const failing = (place) =>
      `Promise.reject(new Error('rejected in the ${place}')); throw new Error('thrown in the ${place}');`;
    document.head.append(Object.assign(document.createElement('script'), { text: failing('page') }));
    new Worker(URL.createObjectURL(new Blob([failing('worker')])));
  });
  await expect
    .poll(() => [...new Set(uncaught.map((error) => /\w+ in the \w+/.exec(error)?.[0]))].sort())
    .toEqual(['rejected in the page', 'rejected in the worker', 'thrown in the page', 'thrown in the worker']);
  uncaught.length = 0;
});
