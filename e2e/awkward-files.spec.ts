import { once } from 'node:events';
import { createServer } from 'node:http';
import { strToU8, zipSync } from 'fflate';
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
} from './support/app.ts';
import { expect, test } from './support/test.ts';

const saved = (page) => downloaded(page, () => button(page, 'Save').click());

test('a Russian file in a ZIP archive is chosen, recoded, edited, restored and saved as it came', async ({ page }) => {
  const file = (last) => Buffer.from(`<x:a> <x:p> "\xCC\xEE\xF1\xEA\xE2\xE0" .\n<x:a|b> <x:p> "${last}" .\n`, 'latin1');
  await page.goto('./');
  const members = { 'large.ttl': strToU8('<x:a> <x:p> 1 .\n'.repeat(9)), 'ru/cities.nt': file('old') };
  await chooseFile(page, { name: 'all.zip', text: zipSync(members) });
  await expect(page.getByRole('radio', { name: 'large.ttl' })).toBeFocused();
  await page.keyboard.press('ArrowDown');
  await page.keyboard.press('Enter');
  await expect(page.getByText('cities.nt was taken out of all.zip')).toBeVisible();
  await expect(page.getByText('Line 2: “x:a|b” is not a valid IRI.')).toBeVisible();

  await button(page, 'Choose another encoding').click();
  await expect(page.getByRole('radio', { checked: true })).toHaveAccessibleName('Москва Cyrillic (windows-1251)');
  await expectAccessible(page);
  await button(page.getByRole('dialog'), 'Open').click();
  await expect(page.getByText('The file was read as windows-1251.')).toBeVisible();
  await expect(cell(page, 0, 2)).toContainText('Москва');
  await editCell(page, cell(page, 1, 2), 'Уфа');
  await expect(page.getByRole('banner')).toContainText('1 unsaved change');
  await expect(documentStatus(page)).toContainText('kept');

  await page.reload();
  await expect(dataRows(page)).toContainText(['Москва', 'Уфа']);
  expect(await saved(page)).toMatchObject({ name: 'cities.nt', bytes: file('\xD3\xF4\xE0') });

  await button(page, 'Export').click();
  await page.getByRole('menuitem', { name: 'RDF/XML', exact: true }).click();
  await expect(page.getByRole('dialog')).toContainText('IRIs that are not valid');
  expect((await downloaded(page, () => button(page, 'Write RDF/XML anyway').click())).text).toContain('x:a%7Cb');
});

test('a context that cannot be fetched is given as a file, and one that was fetched serves again', async ({ page }) => {
  let isUp = true;
  const server = createServer(({ url }, response) => {
    const headers = {
      'Access-Control-Allow-Origin': '*',
      'Content-Type': 'application/json',
      'Cache-Control': 'no-store',
    };
    response.writeHead(isUp && url === '/there' ? 200 : 404, headers).end('{"@context": {"a": "x:fetched"}}');
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const using = (path) => ({
    name: `${path}.jsonld`,
    text: `{"@context": "http://127.0.0.1:${server.address().port}/${path}", "a": 1}`,
  });
  await openApp(page, using('there'));
  await expect(cell(page, 0, 1)).toContainText('x:fetched');
  isUp = false;

  await chooseFile(page, using('gone'));
  await expect(page.getByRole('alert')).toContainText('/gone could not be loaded');
  const context = { name: 'context.json', mimeType: '', buffer: Buffer.from('{"@context": {"a": "x:given"}}') };
  await page.getByLabel('Context file').setInputFiles(context);
  await expect(cell(page, 0, 1)).toContainText('x:given');
  await expect(page.getByRole('banner')).not.toContainText('unsaved');

  await chooseFile(page, using('there'));
  await expect(page.getByText('/there could not be fetched, so the copy kept on')).toBeVisible();
  await expect(cell(page, 0, 1)).toContainText('x:fetched');
  server.close();
});
