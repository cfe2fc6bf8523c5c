import {
  button,
  cell,
  chooseFile,
  dataRows,
  documentStatus,
  downloaded,
  editCell,
  expectAccessible,
  openApp,
  replaceCode,
} from './support/app.ts';
import { expect, test } from './support/test.ts';

const TEXT = '# Notes\r\n@prefix e: <http://e/> .\r\ne:a e:p "one" .\r\ne:b e:p "two" .\r\n';
const GOOD = { name: 'good.ttl', text: TEXT };
const BAD_LINES = '<x:a> <x:p> "1" .\n<x:b> <x:p> oops .\n<x:c c> <x:p> "3" .\n<x:d> <x:p> "4" .\n';

const editor = (page) => page.getByRole('textbox', { name: 'Source text' });
const saved = (page) => downloaded(page, () => button(page, 'Save').click());

async function typeAtLine(page, line, text) {
  await editor(page)
    .locator('.cm-line')
    .nth(line - 1)
    .click();
  await page.keyboard.press('Home');
  await page.keyboard.insertText(text);
}

test('edited text applies as one undo step, in its order, and keeps the line ends and the encoding', async ({
  page,
}) => {
  const bytes = (text) => Buffer.from(`\uFEFF${text}`, 'utf16le');
  await openApp(page, { name: 'wide.ttl', text: bytes(TEXT) });
  await editCell(page, cell(page, 0, 2), 'uno');
  await button(page, 'Source').click();
  await expect(editor(page)).toContainText('e:a e:p "uno" .');

  await typeAtLine(page, 3, 'e:z e:p "first", "é" .\n');
  await expectAccessible(page);
  await button(page, 'Apply').click();
  await expect(documentStatus(page)).toContainText('4 triples');
  await button(page, 'Back to the table').click();
  await expect(dataRows(page)).toContainText(['first', 'é', 'uno', 'two']);
  const edited = TEXT.replace('one', 'uno');
  expect((await saved(page)).bytes).toEqual(bytes(edited.replace('e:a', 'e:z e:p "first", "é" .\r\ne:a')));

  await button(page, 'Undo').click();
  await expect(dataRows(page)).toContainText(['uno', 'two']);
  expect((await saved(page)).bytes).toEqual(bytes(edited));
});

test('an error is marked while typing, and the text is not applied', async ({ page }) => {
  await openApp(page, GOOD);
  await button(page, 'Source').click();
  await typeAtLine(page, 4, 'e:c nope:p 1 . ');
  await expect(page.getByRole('alert')).toContainText('Line 4, column 5: The prefix “nope:” is not declared.');
  await expect(editor(page).locator('.cm-lintRange-error')).toHaveText('nope:p');
  await page.keyboard.press('ControlOrMeta+Enter');
  await page.keyboard.insertText('^');
  await expect(editor(page)).toContainText('nope:p');
  await expect(documentStatus(page)).toContainText('2 triples');
  await expect(button(page, 'Undo')).toBeDisabled();
});

test('unapplied text outlives the table view and a reload, and an export asks about it', async ({ page }) => {
  await openApp(page, GOOD);
  await button(page, 'Source').click();
  await typeAtLine(page, 5, 'e:c e:p "three" .');
  await button(page, 'Back to the table').click();
  await expect(button(page, 'Show them')).toBeVisible();
  await expect
    .poll(() => page.evaluate(() => dispatchEvent(new Event('beforeunload', { cancelable: true }))))
    .toBe(true);
  await page.reload();
  await button(page, 'Show them').click();
  await expect(editor(page)).toContainText('"three"');

  await button(page, 'Export').click();
  await page.getByRole('menuitem', { name: 'N-Triples' }).click();
  expect((await downloaded(page, () => button(page, 'Apply and go on').click())).text).toContain('"three"');
});

test('a broken file shows its error, leaves the document alone, and opens after one repair', async ({ page }) => {
  const broken = { name: 'broken.ttl', text: '<x:a> a <x:T> .\r\n<x:a> rdfs:label "a" ; foaf:name "b" .\r\n' };
  await openApp(page, GOOD);
  await chooseFile(page, broken);
  await expect(page.getByRole('alert')).toContainText('Line 2, column 7: The prefix “rdfs:” is not declared.');
  await expect(editor(page).locator('.cm-lintRange-error')).toHaveText('rdfs:label');
  await expect(documentStatus(page)).toContainText('2 triples');
  await expectAccessible(page);
  await button(page, 'Back to the table').click();
  await expect(dataRows(page)).toContainText(['one', 'two']);

  await chooseFile(page, broken);
  await button(page, 'Repair: add the prefixes rdfs: foaf:').click();
  await expect(documentStatus(page)).toContainText('3 triples');
  expect((await saved(page)).text).toBe(
    `@prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#> .\r\n@prefix foaf: <http://xmlns.com/foaf/0.1/> .\r\n${broken.text}`,
  );
});

test('a broken file can be mended by hand, and those edits are not lost by leaving', async ({ page }) => {
  await page.goto('./');
  await chooseFile(page, { name: 'dot.ttl', text: '<x:a> <x:p> 1\n<x:b> <x:p> 2 .' });
  await expect(editor(page)).toBeFocused();
  await page.keyboard.insertText(' .');
  await expect(page.getByText('No errors left')).toBeVisible();
  await button(page, 'Close').click();
  await button(page, 'Go back to it').click();
  await button(page, 'Load this text').click();
  await expect(documentStatus(page)).toContainText('2 triples');
});

test('the good lines of a line format load, and the bad ones are listed and saved', async ({ page }) => {
  await page.goto('./');
  await chooseFile(page, { name: 'lines.nt', text: BAD_LINES });
  await expect(page.getByRole('list', { name: 'Bad lines' }).getByRole('listitem')).toContainText(['Line 2', 'Line 3']);
  await button(page, 'Load the good lines').click();
  await expect(documentStatus(page)).toContainText('2 triples');
  await editCell(page, cell(page, 1, 2), 'four');
  await expect(cell(page, 1, 2)).toContainText('four');
  expect((await saved(page)).text).toBe(BAD_LINES.replace('"4"', '"four"'));
});

test('a broken file past the editor’s limit shows the lines around the error, and can be repaired', async ({
  page,
}) => {
  await page.goto('./');
  await chooseFile(page, { name: 'large.nt', text: `${`#${'-'.repeat(999)}\n`.repeat(10_100)}<x:a b> <x:p> "1" .\n` });
  await expect(page.getByRole('alert')).toContainText('Line 10101, column 5');
  await expect(editor(page)).toContainText('<x:a b>');
  await button(page, 'Repair all IRIs: write spaces as %20').click();
  await expect(cell(page, 0, 0)).toContainText('x:a%20b');
  await button(page, 'Source').click();
  await expect(page.getByText('The source view holds up to 10 MB')).toBeVisible();
});

test('stray bytes in a UTF-8 file are shown as they most likely read, and can be accepted', async ({ page }) => {
  await page.goto('./');
  const text = Buffer.concat([
    Buffer.from('<x:a> <x:p> "née, né" .\n'),
    Buffer.from('<x:b> <x:p> "caf\xE9" .\n', 'latin1'),
  ]);
  await chooseFile(page, { name: 'mixed.nt', text });
  await expect(page.getByRole('alert')).toContainText('Line 2, column 17: These bytes are not valid UTF-8.');
  await expect(editor(page)).toContainText('café');
  await button(page, 'Load this text').click();
  await expect(dataRows(page)).toContainText(['née', 'café']);
});

const showChanges = (page) => page.getByRole('tab', { name: 'Changes', exact: true }).click();
const changes = (page) => page.getByRole('list', { name: 'Unsaved changes' }).getByRole('listitem');

async function draftAtLine(page, line, text) {
  await button(page, 'Source').click();
  await typeAtLine(page, line, text);
  await button(page, 'Back to the table').click();
}

test('a draft and later cell edits are all saved, and only a clash asks', async ({ page }) => {
  await openApp(page, GOOD);
  await draftAtLine(page, 3, '# Typed\n');
  await editCell(page, cell(page, 0, 2), 'uno');
  await editCell(page, cell(page, 1, 2), 'dos');
  await button(page, 'Save').click();
  const merged = TEXT.replace('e:a', '# Typed\r\ne:a').replace('one', 'uno').replace('two', 'dos');
  expect((await downloaded(page, () => button(page, 'Apply and go on').click())).text).toBe(merged);

  await button(page, 'Source').click();
  await replaceCode(editor(page), merged.replaceAll('\r', '').replace('uno', 'eins').replace('Typed', 'Retyped'));
  await button(page, 'Back to the table').click();
  await editCell(page, cell(page, 0, 2), 'un');
  await editCell(page, cell(page, 1, 2), 'deux');
  await expect(dataRows(page)).toHaveText([/un$/, /deux$/]);
  await button(page, 'Source').click();
  await button(page, 'Apply').click();
  const dialog = page.getByRole('dialog', { name: 'Which edit should stay?' });
  await expect(dialog.getByRole('mark')).toHaveText(['un', 'eins']);
  await expectAccessible(page);
  await button(dialog, 'Cancel').click();
  await expect(editor(page)).toContainText('"eins"');
  await button(page, 'Apply').click();
  await dialog.getByRole('radio', { name: /^In your text/ }).check();
  await button(dialog, 'Apply').click();
  await expect(editor(page)).toContainText('"deux"');
  await page.reload();
  expect((await saved(page)).text).toBe(
    merged.replace('uno', 'eins').replace('dos', 'deux').replace('Typed', 'Retyped'),
  );
});

test('a blank node typed above others is one addition, and Revert all brings the saved text back', async ({ page }) => {
  const text = '@prefix : <http://e/> .\n# Note\n:b :p [ :v 2 ] .\n:c :p [ :v 3 ] .\n';
  const edited = text.replace('3', '4');
  await openApp(page, { name: 'nested.ttl', text });
  await editCell(page, dataRows(page).getByRole('gridcell', { name: /^3\b/ }), '4');
  expect((await saved(page)).text).toBe(edited);
  await button(page, 'Source').click();
  await expect(editor(page)).toContainText(':v 4');
  await replaceCode(editor(page), edited.replace('# Note', ':a :p [ :v 1 ] .'));
  await button(page, 'Apply').click();
  await showChanges(page);
  await expect(changes(page)).toHaveText([/:a.*\[v: 1\]/]);
  await expect(page.getByRole('status', { name: 'Changes since the last save' })).toHaveText(/^2 added · the source/);

  await page.reload();
  await showChanges(page);
  await button(changes(page), 'Revert').click();
  await expect(changes(page)).toHaveCount(0);
  await button(page, 'Source').click();
  await expect(editor(page)).toContainText(/e\/> \.:b :p \[ :v 2 \] \.:c :p \[ :v 4 \]/);
  await button(page, 'Revert all').click();
  await expect(editor(page)).toContainText('# Note');
  await page.reload();
  await showChanges(page);
  await expect(page.getByText('No unsaved changes')).toBeVisible();
  expect((await saved(page)).text).toBe(edited);
});

test('a line typed above 20,000 triples is stored as one, and stays on top', async ({ page }) => {
  const text = Array.from({ length: 20_000 }, (_, number) => `<x:s${number}> <x:p> "${number}" .\n`).join('');
  await openApp(page, { name: 'long.nt', text });
  await button(page, 'Source').click();
  await typeAtLine(page, 1, '<x:top> <x:p> "new" .\n');
  await button(page, 'Apply').click();
  await expect(documentStatus(page)).toContainText('20,001 triples');
  await page.reload();
  await expect(dataRows(page)).toContainText(['x:top', 'x:s0', 'x:s1']);
  const [entry] = await page.evaluate(async () => {
    const result = (request) =>
      new Promise((resolve) => request.addEventListener('success', () => resolve(request.result)));
    return result((await result(indexedDB.open('quadrille'))).transaction('journal').objectStore('journal').getAll());
  });
  expect([entry.removed.length, entry.added.length, entry.source]).toEqual([0, 1, undefined]);
  expect(JSON.stringify(entry).length).toBeLessThan(1000);
});
