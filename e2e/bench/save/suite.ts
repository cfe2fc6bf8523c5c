import { readFile, writeFile } from 'node:fs/promises';
import { gzipSync } from 'node:zlib';
import { Parser, Writer } from 'n3';
import { button, cell } from '../../support/app.ts';
import * as drive from '../scale/drive.ts';

const prefixes = {
  schema: 'http://schema.org/',
  xsd: 'http://www.w3.org/2001/XMLSchema#',
  artist: 'http://www.tate.org.uk/art/artists/',
  artwork: 'http://www.tate.org.uk/art/artworks/',
};

/** Half-way through the file. */
const MIDDLE_SUBJECT = 'turner-blank-d11427';

async function asTurtle(path) {
  const writer = new Writer({ prefixes });
  writer.addQuads(new Parser({ format: 'N-Triples' }).parse(await readFile(path, 'utf8')));
  const turtlePath = path.replace(/\.nt$/, '.ttl');
  await writeFile(turtlePath, await new Promise((resolve) => writer.end((_, text) => resolve(text))));
  return turtlePath;
}

async function peer(bench, url, options) {
  const tab = await bench.open('save/n3-writer.page.ts');
  try {
    await tab.call('load', url);
    return { memory: await tab.rendererBytes(), ms: await tab.call('write', options) };
  } finally {
    await tab.close();
  }
}

/** The first save of a freshly opened file, from the click on Save to the start of the download. */
async function firstSave(bench, path) {
  const { page, close, rendererBytes } = await bench.openApp();
  try {
    await drive.load(page, path);
    await drive.settle(page);
    await page.getByLabel('Filter subject').fill(MIDDLE_SUBJECT);
    await cell(page, 0, 0).filter({ hasText: MIDDLE_SUBJECT }).waitFor();
    await drive.edit(page, 'One');
    return { ms: await drive.save(page), memory: await rendererBytes() };
  } finally {
    await close();
  }
}

async function measure(bench, title, path, ...writing) {
  const ours = await firstSave(bench, path);
  const theirs = await peer(bench, ...writing);
  // N3's writer compresses nothing, so it sets no target for a gzip file.
  bench.row(title, ours.ms, { peer: ["N3's writer", theirs.ms], atMost: path.endsWith('.gz') ? undefined : 0.5 });
  bench.row('Renderer memory after it', ours.memory, { unit: 'bytes', peer: ['bare N3', theirs.memory], atMost: 1.3 });
}

/** Our own export makes the file, and is what its save is measured against. */
async function measureExported(bench, path, name, extension) {
  const exportPath = path.replace(/\.nt$/, extension);
  const { page, close } = await bench.openApp();
  let exportMs = 0;
  try {
    await drive.load(page, path);
    await drive.settle(page);
    await button(page, 'Export').click();
    const started = performance.now();
    const [download] = await Promise.all([
      page.waitForEvent('download', { timeout: 0 }),
      page.getByRole('menuitem', { name, exact: true }).click(),
    ]);
    exportMs = performance.now() - started;
    await download.saveAs(exportPath);
  } finally {
    await close();
  }
  bench.row(name, (await firstSave(bench, exportPath)).ms, { peer: ['our export', exportMs], atMost: 0.5 });
}

async function gzipped(path) {
  await writeFile(`${path}.gz`, gzipSync(await readFile(path)));
  return `${path}.gz`;
}

/** `npm run bench save gzip turtle` runs only those. */
export async function run(bench) {
  const { url, path } = await bench.corpus('tate');
  const isChosen = (word) => bench.words.length === 0 || bench.words.includes(word);
  const lines = { format: 'N-Triples' };
  bench.heading('Saving a million triples after one edit, checked');
  if (isChosen('lines')) await measure(bench, 'N-Triples', path, url, lines);
  if (isChosen('gzip')) await measure(bench, 'N-Triples with gzip', await gzipped(path), url, lines);
  if (isChosen('turtle')) await measure(bench, 'Turtle', await asTurtle(path), url, { prefixes });
  if (isChosen('rdfxml')) await measureExported(bench, path, 'RDF/XML', '.rdf');
  if (isChosen('jsonld')) await measureExported(bench, path, 'JSON-LD', '.jsonld');
  if (isChosen('rdfjson')) await measureExported(bench, path, 'RDF/JSON', '.rj');
}
