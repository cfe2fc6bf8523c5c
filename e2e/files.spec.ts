import { gzipSync } from 'node:zlib';
import { Parser } from 'n3';
import {
  button,
  cell,
  chooseFile,
  documentStatus,
  downloaded,
  expectAccessible,
  exportAs,
  openApp,
} from './support/app.ts';
import { expect, test } from './support/test.ts';

const BOOKS = {
  name: 'books.ttl',
  text: '@prefix e: <http://e/> .\ne:moby e:title "Moby-Dick"@en-US ; e:by [ e:name "Melville" ] .\ne:omoo e:title "Omoo" .\n',
};
const GRAPHS = { name: 'graphs.trig', text: '<x:g> { <x:s> <x:p> 1 } <x:h> { <x:s> <x:p> 1, 2 }' };

async function askToExport(page, format) {
  await button(page, 'Export').click();
  await page.getByRole('menuitem', { name: format, exact: true }).click();
}

test('each of the seven formats downloads at once, and opens again under a wrong name', async ({ page }) => {
  await openApp(page, BOOKS);
  const extensions = {
    Turtle: 'ttl',
    TriG: 'trig',
    'N-Triples': 'nt',
    'N-Quads': 'nq',
    'RDF/XML': 'rdf',
    'JSON-LD': 'jsonld',
    'RDF/JSON': 'rj',
  };
  const files = [];
  for (const [format, extension] of Object.entries(extensions)) {
    files.push(await exportAs(page, format));
    expect(files.at(-1).name).toBe(`books.${extension}`);
  }
  expect(files[0].text).toBe(
    '@prefix e: <http://e/> .\n\ne:moby e:title "Moby-Dick"@en-US ;\n    e:by [ e:name "Melville" ] .\n\ne:omoo e:title "Omoo" .\n',
  );
  for (const [index, format] of [
    [4, 'RDF/XML'],
    [5, 'JSON-LD'],
    [6, 'RDF/JSON'],
  ]) {
    await chooseFile(page, { name: `${index}.ttl`, text: gzipSync(files[index].bytes) });
    await expect(documentStatus(page)).toContainText(`4 triples · ${format}`);
    await expect(cell(page, 0, 2)).toContainText('Moby-Dick');
  }
});

test('named graphs are not merged into Turtle without asking', async ({ page }) => {
  await openApp(page, GRAPHS);
  await askToExport(page, 'Turtle');
  const dialog = page.getByRole('dialog', { name: 'Turtle cannot hold everything' });
  await expect(dialog).toContainText('named graphs: 3 triples would be merged');
  await expectAccessible(page);
  const trig = await downloaded(page, () => button(dialog, 'Write TriG').click());
  expect(trig.name).toBe('graphs.trig');
  expect(new Parser().parse(trig.text).map(({ graph }) => graph.value)).toEqual(['x:g', 'x:h', 'x:h']);

  await askToExport(page, 'Turtle');
  expect((await downloaded(page, () => button(dialog, 'Merge the graphs').click())).text).toBe('<x:s> <x:p> 1, 2 .\n');
});

test('the filtered rows are exported only when chosen', async ({ page }) => {
  await openApp(page, BOOKS);
  await page.getByLabel('Filter object').fill('Omoo');
  await expect(cell(page, 0, 2)).toContainText('Omoo');
  await button(page, 'Export').click();
  await page.getByRole('menuitemradio', { name: 'Only the 1 filtered row' }).click();
  await expectAccessible(page);
  const part = await downloaded(page, () => page.getByRole('menuitem', { name: 'N-Triples' }).click());
  expect(part).toMatchObject({ name: 'books-filtered.nt', text: '<http://e/omoo> <http://e/title> "Omoo" .\n' });
  expect(new Parser().parse((await exportAs(page, 'N-Triples')).text)).toHaveLength(4);
});

test('a web page opens with its RDFa, microdata and schema.org JSON-LD, from this site alone', async ({
  page,
  baseURL,
}) => {
  const elsewhere = [];
  page.context().on('request', (request) => request.url().startsWith(baseURL) || elsewhere.push(request.url()));
  await openApp(page, {
    name: 'page.html',
    text: `<!doctype html><p about="x:s" property="x:p">RDFa</p><p itemscope><b itemprop="x:q">Microdata</b></p>
      <script type="application/ld+json">{"@context": "https://schema.org", "name": "JSON-LD"}</script>`,
  });
  await expect(documentStatus(page)).toContainText('3 triples · HTML');
  await expect(cell(page, 2, 1)).toContainText('schema:name');
  expect(elsewhere).toEqual([]);
});

test('a Windows-1252 file opens with a notice', async ({ page }) => {
  await openApp(page, { name: 'old.nt', text: Buffer.from('<x:s> <x:p> "caf\xE9 \x80" .\n', 'latin1') });
  await expect(cell(page, 0, 2)).toContainText('café €');
  await expect(page.getByRole('region', { name: 'Notices' })).toContainText('Windows-1252');
});

test('gzip files that were joined end to end open as one', async ({ page }) => {
  await openApp(page, {
    name: 'joined.nt.gz',
    text: Buffer.concat([gzipSync('<x:s> <x:p> "1" .\n'), gzipSync('<x:s> <x:p> "2" .\n')]),
  });
  await expect(documentStatus(page)).toContainText('2 triples');
});
