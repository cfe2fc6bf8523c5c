import { createHash } from 'node:crypto';
import { gunzipSync, gzipSync } from 'node:zlib';
import {
  addTriple,
  button,
  cell,
  documentStatus,
  downloaded,
  editCell,
  expectAccessible,
  grid,
  openApp,
} from './support/app.ts';
import { expect, test } from './support/test.ts';

const TEXT = `# Books\r\n@prefix ex: <http://e/> .\r\n\r\nex:moby\r\n\tex:title 'Moby-Dick'@en-US ; # first edition\r\n\tex:pages 0635 .`;
const FILE = { name: 'books.ttl', text: TEXT };
const XML = `<rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#" xmlns:ex="http://e/"><!-- c -->
<rdf:Description rdf:about="http://e/s"><ex:p>a</ex:p></rdf:Description></rdf:RDF>`;

const save = (page) => downloaded(page, () => button(page, 'Save').click());
const unsaved = (page) => page.getByRole('banner').getByText(/unsaved change/);

async function edit(page, row, column, text) {
  await editCell(page, cell(page, row, column), text);
  await expect(cell(page, row, column)).toContainText(text);
  await expect(grid(page).getByRole('textbox', { name: /^Edit/ })).toHaveCount(0);
}

async function answer(page, title, choice) {
  await button(page.getByRole('dialog', { name: title }), choice).click();
}

test('downloads the file as it was, then with only the edits, and as it was again after undo', async ({ page }) => {
  await openApp(page, FILE);
  await expect(page.getByRole('button', { name: 'Save' })).toHaveCount(1);
  expect(await save(page)).toMatchObject({ name: 'books.ttl', text: TEXT });

  await edit(page, 0, 2, 'The Whale');
  await addTriple(page, 'ex:moby', 'ex:year', '1851');
  await expect(unsaved(page)).toBeVisible();
  const { text } = await downloaded(page, () => page.keyboard.press('ControlOrMeta+s'));
  expect(text).toBe(TEXT.replace('Moby-Dick', 'The Whale').replace('0635 .', '0635 ;\r\n\tex:year 1851 .'));
  await expect(unsaved(page)).toBeHidden();

  await button(page, 'Undo').click();
  await button(page, 'Undo').click();
  await expect(cell(page, 0, 2)).toContainText('Moby-Dick');
  expect((await save(page)).text).toBe(TEXT);
});

test('Ctrl+S takes the text of a cell that is still open, and keeps a gzip file compressed', async ({ page }) => {
  await openApp(page, { name: 'books.ttl.gz', text: gzipSync(TEXT) });
  await cell(page, 0, 2).dblclick();
  await page.keyboard.insertText('Typee');
  const { name, bytes } = await downloaded(page, () => page.keyboard.press('ControlOrMeta+s'));
  expect([name, gunzipSync(bytes).toString()]).toEqual(['books.ttl.gz', TEXT.replace('Moby-Dick', 'Typee')]);
});

test('patches a large gzip file on one thread, which has it ready before the first save', async ({ page }) => {
  const noise = Array.from(
    { length: 30_000 },
    (_, line) => `# ${createHash('sha256').update(String(line)).digest('hex')} é\n`,
  );
  const text = noise.toSpliced(15_000, 0, '<x:s> <x:p> "old" .\n').join('');
  const threads = [];
  page.context().on('response', (response) => /patch-thread/.test(response.url()) && threads.push(response));
  await openApp(page, { name: 'large.nt.gz', text: gzipSync(text) });
  await expect.poll(() => threads).toHaveLength(1);
  for (const value of ['new', 'newer still']) {
    await edit(page, 0, 2, value);
    expect(gunzipSync((await save(page)).bytes).toString() === text.replace('old', value)).toBe(true);
  }
  expect(threads).toHaveLength(1);
});

test('keeps the JSON-LD keys that give no triple', async ({ page }) => {
  const text = '{"@id": "http://e/s", "http://e/p": "a", "remark": "x"}';
  await openApp(page, { name: 'a.jsonld', text });
  await edit(page, 0, 2, 'b');
  expect((await save(page)).text).toBe(text.replace('"a"', '"b"'));
});

/**
 * The picker cannot be driven, so this hands out a real handle from the origin's own file system. Like the real one, it
 * needs a recent click or key, and empties the file.
 */
async function standInPicker(page) {
  await page.addInitScript(() => {
    window.chosen = async () => (await navigator.storage.getDirectory()).getFileHandle('chosen.ttl', { create: true });
    window.showSaveFilePicker = async () => {
      if (!navigator.userActivation.isActive)
        throw new DOMException('Must be handling a user gesture', 'SecurityError');
      const handle = await window.chosen();
      await (await handle.createWritable()).close();
      return handle;
    };
  });
  return {
    onDisk: () => page.evaluate(async () => (await (await window.chosen()).getFile()).text()),
    overwrite: (text) =>
      page.evaluate(
        async (text) => new Blob([text]).stream().pipeTo(await (await window.chosen()).createWritable()),
        text,
      ),
  };
}

async function saveAs(page) {
  await button(page, 'Other destinations').click();
  await page.getByRole('menuitem', { name: 'Save as…' }).click();
}

test('Save as leaves the chosen file alone until there is something to write', async ({ page }) => {
  const { onDisk, overwrite } = await standInPicker(page);
  await openApp(page, { name: 'a.nt', text: Buffer.from('<x:s> <x:p> "é" .\n', 'latin1') });
  await overwrite('# precious');
  await addTriple(page, '_:名', '<x:p>', 'b');
  await saveAs(page);
  await answer(page, 'The file was not saved', 'Cancel');
  expect(await onDisk()).toBe('# precious');

  // As after a long save, the click no longer counts. The next one does.
  await saveAs(page);
  await page.evaluate(() =>
    Object.defineProperty(navigator.userActivation, 'isActive', { value: false, configurable: true }),
  );
  await answer(page, 'The file was not saved', 'Write it anew');
  await expect(page.getByRole('dialog', { name: 'The file is ready' })).toBeVisible();
  expect(await onDisk()).toBe('# precious');
  await page.evaluate(() => delete navigator.userActivation.isActive);
  await answer(page, 'The file is ready', 'Choose a place…');
  await expect(page.getByText('Saved chosen.ttl.')).toBeVisible();
  expect(await onDisk()).toBe('<x:s> <x:p> "é" .\n_:名 <x:p> "b" .\n');
});

test('writes to the file chosen with Save as, and asks when it has changed on disk', async ({ page }) => {
  const { onDisk, overwrite } = await standInPicker(page);
  await openApp(page, FILE);
  await saveAs(page);
  await expect(page.getByText('Saved chosen.ttl.')).toBeVisible();
  expect(await onDisk()).toBe(TEXT);

  await edit(page, 0, 2, 'Omoo');
  await button(page, 'Save').click();
  await expect(unsaved(page)).toBeHidden();
  expect(await onDisk()).toBe(TEXT.replace('Moby-Dick', 'Omoo'));

  await overwrite('# theirs');
  await edit(page, 0, 2, 'Mardi');
  await button(page, 'Save').click();
  await expect(page.getByRole('dialog', { name: 'The file has changed' })).toBeVisible();
  await expectAccessible(page);
  const copy = await downloaded(page, () => answer(page, 'The file has changed', 'Download a copy'));
  expect([copy.text, await onDisk()]).toEqual([TEXT.replace('Moby-Dick', 'Mardi'), '# theirs']);
  await expect(unsaved(page)).toBeVisible();

  await button(page, 'Save').click();
  await answer(page, 'The file has changed', 'Overwrite');
  await expect(unsaved(page)).toBeHidden();
  expect(await onDisk()).toBe(copy.text);

  await page.evaluate(async () => (await navigator.storage.getDirectory()).removeEntry('chosen.ttl'));
  await button(page, 'Save').click();
  expect((await downloaded(page, () => answer(page, 'The file has been deleted', 'Download a copy'))).text).toBe(
    copy.text,
  );
});

test('asks about a named graph in a Turtle file', async ({ page }) => {
  await openApp(page, { name: 'a.ttl', text: '# c\n<x:s> <x:p> 1 .\n<x:t> <x:p> 2 .\n' });
  await button(page, 'Rows').click();
  await page.getByRole('menuitem', { name: 'Show the graph column' }).click();
  await editCell(page, cell(page, 1, 3), '<x:g>');
  await expect(unsaved(page)).toBeVisible();
  await button(page, 'Save').click();
  const trig = await downloaded(page, () => answer(page, 'Named graphs', 'Save as TriG'));
  expect(trig).toMatchObject({ name: 'a.trig', text: '# c\n<x:s> <x:p> 1 .\n\n<x:g> {\n    <x:t> <x:p> 2 .\n}\n' });
  expect((await save(page)).name).toBe('a.trig');

  await page.reload();
  await expect(documentStatus(page)).toContainText('2 triples');
  await button(page, 'Save').click();
  const merged = await downloaded(page, () => answer(page, 'Named graphs', 'Merge the graphs'));
  expect(merged).toMatchObject({ name: 'a.ttl', text: '# c\n<x:s> <x:p> 1 .\n<x:t> <x:p> 2 .\n' });
});

test('patches RDF/XML, and offers Turtle for what it cannot hold', async ({ page }) => {
  await openApp(page, { name: 'a.rdf', text: XML });
  await edit(page, 0, 2, 'b');
  expect((await save(page)).text).toBe(XML.replace('>a<', '>b<'));
  await button(page, 'Undo').click();
  await expect(cell(page, 0, 2)).toContainText('a');
  expect((await save(page)).text).toBe(XML);

  await addTriple(page, 'ex:s', 'ex:1', 'x');
  await button(page, 'Save').click();
  await expect(page.getByRole('alert')).toContainText('RDF/XML cannot hold');
  expect((await downloaded(page, () => answer(page, 'The file was not saved', 'Save as Turtle'))).name).toBe('a.ttl');
});

test('offers Turtle for an edited HTML page', async ({ page }) => {
  await openApp(page, { name: 'a.html', text: '<!DOCTYPE html><p about="http://e/s" property="http://e/p">a</p>' });
  await edit(page, 0, 2, 'b');
  await button(page, 'Save').click();
  const { name, text } = await downloaded(page, () => answer(page, 'HTML cannot be saved', 'Save as Turtle'));
  expect([name, text]).toEqual(['a.ttl', expect.stringContaining('"b"')]);
});

test('offers a clean write when a patch would not read back', async ({ page }) => {
  await openApp(page, { name: 'a.nt', text: Buffer.from('<x:s> <x:p> "é" .\n', 'latin1') });
  await addTriple(page, '_:名', '<x:p>', 'b');
  await button(page, 'Save').click();
  await expect(page.getByRole('dialog').getByRole('alert')).toContainText('could not be worked into');
  const { text } = await downloaded(page, () => answer(page, 'The file was not saved', 'Write it anew'));
  expect(text).toBe('<x:s> <x:p> "é" .\n_:名 <x:p> "b" .\n');
});

test('the Changes panel lists, compares and reverts what is unsaved, also after a reload', async ({ page }) => {
  const items = page.getByRole('list', { name: 'Unsaved changes' }).getByRole('listitem');
  const diff = page.getByRole('region', { name: 'Text diff' });
  const showChanges = () => page.getByRole('tab', { name: 'Changes', exact: true }).click();
  await openApp(page, FILE);
  await edit(page, 0, 2, 'Typee');
  await save(page);
  await showChanges();
  await expect(page.getByText('No unsaved changes')).toBeVisible();

  await edit(page, 0, 2, 'Omoo');
  await addTriple(page, 'ex:omoo', 'foaf:name', 'Omoo');
  await page.reload();
  await expect(documentStatus(page)).toContainText('3 triples');
  await showChanges();
  await expect(items).toHaveText([/prefix\s+foaf:/, /ex:title.*Typee.*Omoo/, /ex:omoo.*foaf:name/]);
  await expectAccessible(page);

  await page.getByRole('tab', { name: 'Text diff' }).click();
  await expect(diff.getByRole('deletion')).toHaveText([/'Typee'@en-US/, /0635/]);
  await expect(diff.getByRole('insertion')).toHaveText([
    /@prefix foaf:/,
    /'Omoo'@en-US/,
    /0635/,
    '',
    'ex:omoo',
    /foaf:name 'Omoo'/,
  ]);
  await expectAccessible(page);

  await page.getByRole('tab', { name: 'Triples' }).click();
  await button(items.nth(1), 'Revert').press('Enter');
  await expect(cell(page, 0, 2)).toContainText('Typee');
  await expect(button(items.nth(1), 'Revert')).toBeFocused();
  await button(page, 'Undo').click();
  await expect(items).toHaveCount(3);
  await button(page, 'Revert all').click();
  await expect(page.getByText('No unsaved changes')).toBeVisible();
  expect((await save(page)).text).toBe(TEXT.replace('Moby-Dick', 'Typee'));
});
