import {
  addTriple,
  button,
  cell,
  chooseFile,
  dataRows,
  documentStatus,
  editCell,
  expectAccessible,
  exportAs,
  grid,
  openApp,
} from './support/app.ts';
import { expect, test } from './support/test.ts';

const BOOKS = {
  name: 'books.ttl',
  text: `@prefix ex: <http://example.org/> .
@prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#> .
ex:moby rdfs:label "Moby-Dick"@en ; ex:pages 635 ; ex:by ex:melville .
ex:typee rdfs:label "Typee" ; ex:pages 70 ; ex:by ex:melville .
ex:melville rdfs:label "Herman Melville" .`,
};

const expectColumn = (page, position, texts) =>
  expect(dataRows(page).locator(`[role=gridcell]:nth-child(${position + 2})`)).toHaveText(texts);
const notices = (page) => page.getByRole('region', { name: 'Notices' });

test.beforeEach(async ({ page }) => {
  await openApp(page, BOOKS);
  // The status comes a moment before the rows, and a key pressed in between has no row to act on.
  await expect(dataRows(page)).toHaveCount(7);
});

test('edits a literal in place, keeps its language, and undoes and redoes', async ({ page }) => {
  await editCell(page, cell(page, 0, 2), 'The Whale');
  await expect(cell(page, 0, 2)).toHaveText('The Whale @en');
  await button(page, 'Undo').click();
  await expect(cell(page, 0, 2)).toHaveText('Moby-Dick @en');
  await button(page, 'Redo').click();
  await expect(cell(page, 0, 2)).toHaveText('The Whale @en');

  await cell(page, 0, 2).dblclick();
  await page.getByLabel('Datatype').fill('xsd:integer');
  await expectAccessible(page);
  await page.keyboard.press('Enter');
  await expect(cell(page, 0, 2)).toHaveText('The Whale xsd:integer');
  await expect(cell(page, 0, 2).getByRole('img', { name: /Not a valid xsd:integer/ })).toBeVisible();
});

test('refuses an invalid term with the reason, and keeps the typed text', async ({ page }) => {
  await editCell(page, cell(page, 2, 2), '<http://example.org/a b>');
  await expect(page.getByRole('alert')).toContainText('cannot contain a space');
  await expect(page.getByLabel('Edit object')).toHaveValue('<http://example.org/a b>');
  await page.keyboard.press('Escape');
  await expect(cell(page, 2, 2)).toHaveText('ex:melville');
  await expect(button(page, 'Undo')).toBeDisabled();
});

test('changes a subject everywhere as one step, or offers to afterwards', async ({ page }) => {
  await cell(page, 6, 0).dblclick();
  await page.keyboard.type('ex:hm');
  await button(page, 'Change everywhere').click();
  await expect(grid(page).getByRole('gridcell', { name: 'ex:hm' })).toHaveCount(3);
  await button(page, 'Undo').click();
  await expect(button(page, 'Undo')).toBeDisabled();

  await editCell(page, cell(page, 6, 0), 'ex:herman');
  await expect(notices(page)).toContainText('ex:melville is still in 2 other rows');
  await button(notices(page), 'Change everywhere').click();
  await expect(grid(page).getByRole('gridcell', { name: 'ex:herman' })).toHaveCount(3);
});

test('says when an edit or an addition makes a duplicate', async ({ page }) => {
  await editCell(page, cell(page, 5, 0), 'ex:moby');
  await expect(notices(page)).toContainText('duplicate');
  await expect(documentStatus(page)).toContainText('6 triples');

  await cell(page, 1, 2).click();
  await page.keyboard.press('Control+d');
  await expect(page.getByLabel('New object')).toBeFocused();
  await page.keyboard.press('Enter');
  await expect(page.getByRole('alert')).toContainText('duplicate');
  await page.getByLabel('New object').fill('636');
  await page.keyboard.press('Enter');
  await expect(cell(page, 3, 2)).toHaveText('636 xsd:integer');
});

test('a notice takes back its own step, and is gone after a later edit', async ({ page }) => {
  const takeBack = button(page, 'Take it back');
  await editCell(page, cell(page, 5, 0), 'ex:moby');
  await takeBack.click();
  await expect(cell(page, 5, 0)).toHaveText('ex:typee');
  await editCell(page, cell(page, 5, 0), 'ex:moby');
  await expect(takeBack).toBeVisible();
  await editCell(page, cell(page, 1, 2), '636');
  await expect(cell(page, 1, 2)).toHaveText('636 xsd:integer');
  // At once, and not when the notice fades.
  expect(await takeBack.count()).toBe(0);
});

test('sorts by value, filters, and shows IRIs in three ways', async ({ page }) => {
  await page.getByLabel('Filter predicate').fill('pages');
  await expectColumn(page, 0, ['ex:moby', 'ex:typee']);
  await button(page, 'Object').click();
  await expectColumn(page, 0, ['ex:typee', 'ex:moby']);
  await page.getByLabel('Show IRIs').selectOption('Labels');
  await expectColumn(page, 0, ['Typee', 'Moby-Dick']);
  await page.getByLabel('Show IRIs').selectOption('Full IRIs');
  await expectColumn(page, 0, ['http://example.org/typee', 'http://example.org/moby']);
  await button(page, 'Clear filters').click();
  await expect(dataRows(page)).toHaveCount(7);
});

test('resizes a column by dragging and by key', async ({ page }) => {
  const width = async () => (await cell(page, 0, 0).boundingBox()).width;
  const before = await width();
  const handle = page.getByRole('separator', { name: 'Width of the subject column' });
  await handle.hover();
  const { x, y, width: thickness } = await handle.boundingBox();
  await page.mouse.down();
  await page.mouse.move(x + thickness / 2 + 60, y + 10, { steps: 3 });
  await page.mouse.up();
  await expect.poll(width).toBeCloseTo(before + 60, -1);
  await handle.press('ArrowLeft');
  await expect.poll(width).toBeCloseTo(before + 36, -1);
});

test('selects, cuts, pastes, duplicates and deletes rows by keyboard', async ({ page, context }) => {
  await context.grantPermissions(['clipboard-read', 'clipboard-write']);
  await grid(page).focus();
  await page.keyboard.press('Shift+ArrowDown');
  await page.keyboard.press('Control+x');
  await expect(documentStatus(page)).toContainText('5 triples');
  await page.keyboard.press('Control+v');
  await expect(documentStatus(page)).toContainText('7 triples');
  await expect(notices(page)).toContainText('Pasted 2 rows');

  await page.keyboard.press('Control+Home');
  await page.keyboard.press('Shift+ArrowDown');
  await page.keyboard.press('Control+d');
  await page.getByLabel("The copies' subject").fill('ex:omoo');
  await page.keyboard.press('Enter');
  await expect(cell(page, 8, 0)).toHaveText('ex:omoo');

  await expect(grid(page)).toBeFocused();
  await page.keyboard.press('Control+a');
  await page.keyboard.press('Delete');
  await expect(documentStatus(page)).toContainText('0 triples');
  await page.keyboard.press('Control+z');
  await expect(documentStatus(page)).toContainText('9 triples');
});

test('previews a replacement and applies it as one step', async ({ page }) => {
  await button(page, 'Find and replace').click();
  await page.getByLabel('Find', { exact: true }).fill('melville');
  await page.getByLabel('Replace with').fill('Hesse');
  await page.getByLabel('In IRIs').check();
  await expect(page.getByRole('status', { name: 'Replacements' })).toHaveText('3 rows would change.');
  await expectAccessible(page);
  await button(page, 'Replace all').click();
  await expect(cell(page, 6, 2)).toHaveText('Herman Hesse');
  await expect(cell(page, 2, 2)).toHaveText('ex:Hesse');
  await button(page, 'Undo').click();
  await expect(button(page, 'Undo')).toBeDisabled();
});

test('adds a well-known prefix on first use, and renames one in the prefix manager', async ({ page }) => {
  await addTriple(page, 'ex:moby', 'dcterms:title', 'Moby-Dick; or, The Whale');
  await expect(cell(page, 3, 1)).toHaveText('dcterms:title');
  await button(page, 'Prefixes').click();
  await expect(page.getByLabel('Prefix 3')).toHaveValue('dcterms');
  await page.getByLabel('Prefix 1').fill('rdfs');
  await button(page, 'Apply').click();
  await expect(page.getByRole('alert')).toContainText('declared twice');
  await expectAccessible(page);
  await page.getByLabel('Prefix 1').fill('book');
  await button(page, 'Apply').click();
  await expect(cell(page, 0, 0)).toHaveText('book:moby');
  await button(page, 'Undo').click();
  await expect(cell(page, 0, 0)).toHaveText('ex:moby');
});

test('follows links in the Resource panel, back and forward', async ({ page }) => {
  const panel = page.getByRole('tabpanel', { name: 'Resource' });
  const heading = panel.getByRole('heading', { level: 2 });
  await cell(page, 1, 2).click();
  await expect(heading).toHaveText('Moby-Dick');
  await button(panel, 'Herman Melville').click();
  await expect(heading).toHaveText('Herman Melville');
  await expect(panel.getByRole('region', { name: 'Used by' }).getByRole('listitem')).toHaveText([
    /Moby-Dick/,
    /typee/i,
  ]);
  await button(panel, 'Back').click();
  await expect(heading).toHaveText('Moby-Dick');
  await button(panel, 'Forward').click();
  await expect(panel.getByRole('link')).toHaveAttribute('href', 'http://example.org/melville');
  await expectAccessible(page);
});

test('shows markup as text, and makes no link of a javascript: IRI', async ({ page }) => {
  await addTriple(page, '<javascript:alert(1)>', 'rdfs:label', '"<img src=x onerror=alert(1)>"');
  const panel = page.getByRole('tabpanel', { name: 'Resource' });
  await expect(panel.getByRole('heading', { level: 2 })).toHaveText('<img src=x onerror=alert(1)>');
  await expect(panel.getByRole('link')).toHaveCount(0);
  await expect(page.locator('main img')).toHaveCount(0);
});

test('completes a term from the bundled vocabularies, with its description', async ({ page }) => {
  await page.getByLabel('New predicate').fill('skos:prefL');
  await expect(page.getByRole('option', { name: /skos:prefLabel/ })).toContainText('preferred lexical label');
  await expectAccessible(page);
  await page.keyboard.press('ArrowDown');
  await page.keyboard.press('Enter');
  await expect(page.getByLabel('New predicate')).toHaveValue('skos:prefLabel');
});

/** Holds back the worker's messages, as a slow disk would, so that the next keys come before an edit is stored. */
const slowWorker = (page) =>
  page.evaluate(() => {
    const post = Worker.prototype.postMessage;
    Worker.prototype.postMessage = function (...message) {
      setTimeout(() => post.apply(this, message), 200);
    };
  });

test('loses no key that is pressed while an edit is being stored', async ({ page }) => {
  await cell(page, 0, 2).click();
  await slowWorker(page);
  await page.keyboard.type('Mardi\n');
  for (const key of [
    'F2',
    'End',
    '!',
    'Enter',
    'ArrowDown',
    '7',
    'Enter',
    'ArrowDown',
    ...'ex:x',
    'Enter',
    'ControlOrMeta+z',
  ]) {
    await page.keyboard.press(key);
  }
  await expect(button(page, 'Redo')).toBeEnabled();
  await expect(cell(page, 0, 2)).toHaveText('Mardi! @en');
  await expect(cell(page, 1, 2)).toHaveText('7 xsd:integer');
  await expect(cell(page, 2, 2)).toHaveText('ex:melville');
});

test('keeps what is typed in the add row while the last triple is being stored', async ({ page }) => {
  await page.getByLabel('New subject').fill('ex:omoo');
  await slowWorker(page);
  await page.getByLabel('New predicate').fill('ex:pages');
  await page.getByLabel('New object').fill('1');
  await page.keyboard.press('Enter');
  await page.getByLabel('New predicate').fill('ex:pages');
  await expect(page.getByLabel('New object')).toHaveValue('');
  await expect(page.getByLabel('New predicate')).toHaveValue('ex:pages');
});

test('deletes a selection once when Delete is pressed twice', async ({ page }) => {
  await cell(page, 0, 0).click();
  await cell(page, 2, 0).click({ modifiers: ['Shift'] });
  await slowWorker(page);
  await page.keyboard.press('Delete');
  await page.keyboard.press('Delete');
  await expectColumn(page, 2, ['70 xsd:integer', 'ex:melville', 'Herman Melville']);
});

test('has one alert at a time, and drops a refused edit on Escape after a click elsewhere', async ({ page }) => {
  await editCell(page, cell(page, 0, 0), 'a b');
  await expect(page.getByRole('alert')).toContainText('“a b”');
  await page.getByLabel('New subject').fill('c d');
  await button(page, 'Add triple').click();
  await expect(page.getByRole('alert')).toHaveText([/“c d”/]);
  await cell(page, 6, 2).click();
  await page.keyboard.press('Escape');
  await expect(cell(page, 0, 0)).toHaveText('ex:moby');
  await expect(page.getByRole('alert')).toHaveCount(0);
});

test('keeps notices off a dialog, and brings the panels back when the window widens', async ({ page }) => {
  await page.setViewportSize({ width: 390, height: 500 });
  await expect(button(page, 'Show the right side')).toBeVisible();
  await expectAccessible(page);
  await page.setViewportSize({ width: 1024, height: 500 });
  await expect(page.getByRole('tab', { name: 'Resource', selected: true })).toBeVisible();
  await chooseFile(page, { name: 'page.html', text: '<!doctype html><p>Nothing here' });
  await expect(notices(page).getByRole('paragraph')).toBeVisible();
  await button(page, 'Keyboard shortcuts').click();
  await expect(async () => {
    const dialog = await page.getByRole('dialog').boundingBox();
    expect(dialog.y + dialog.height).toBeLessThanOrEqual((await notices(page).boundingBox()).y + 2);
  }).toPass({ timeout: 5000 });
});

test('edits a literal of a million characters, and its graph', async ({ page }) => {
  const long = 'word '.repeat(200_000);
  await chooseFile(page, { name: 'long.nq', text: `<x:a> <x:p> "${long}" <x:g> .\n` });
  await expect(documentStatus(page)).toContainText('1 triple ');
  await expect(cell(page, 0, 2)).toContainText('word word');
  await cell(page, 0, 2).dblclick();
  await expect(page.getByLabel('Edit object')).toBeFocused();
  await page.keyboard.press('ControlOrMeta+End');
  await page.keyboard.press('Shift+Enter');
  await page.keyboard.type('end');
  await page.keyboard.press('Enter');
  await editCell(page, cell(page, 0, 3), '<x:h>');
  await expect(cell(page, 0, 3)).toHaveText('x:h');
  const { text } = await exportAs(page, 'N-Quads');
  expect(text.replace(long, '…')).toBe('<x:a> <x:p> "…\\nend" <x:h> .\n');
});
