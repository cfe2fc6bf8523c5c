import { readFile, writeFile } from 'node:fs/promises';
import { Parser, Writer } from 'n3';
import { corpusPath } from '../../../src/task/testing/corpora.ts';
import { cell } from '../../support/app.ts';
import { median } from '../measure.ts';
import * as drive from '../scale/drive.ts';

const prefixes = {
  schema: 'http://schema.org/',
  xsd: 'http://www.w3.org/2001/XMLSchema#',
  artist: 'http://www.tate.org.uk/art/artists/',
  artwork: 'http://www.tate.org.uk/art/artworks/',
};

/** Half-way through the file, where an edit costs most: a gzip checksum is made from its shorter side. */
const MIDDLE_SUBJECT = 'turner-blank-d11427';

async function asTurtle(path) {
  const writer = new Writer({ prefixes });
  writer.addQuads(new Parser({ format: 'N-Triples' }).parse(await readFile(path, 'utf8')));
  const turtlePath = path.replace(/\.nt$/, '.ttl');
  await writeFile(turtlePath, await new Promise((resolve) => writer.end((_, text) => resolve(text))));
  return turtlePath;
}

async function peer(bench, ...call) {
  const tab = await bench.open('save/n3-writer.page.ts');
  return tab.call(...call).finally(tab.close);
}

/** From the click on Save to the start of the download. Nothing is kept from one save to the next. */
async function saves(bench, path) {
  const { page, close } = await bench.openApp();
  try {
    await drive.load(page, path);
    await drive.settle(page);
    await page.getByLabel('Filter subject').fill(MIDDLE_SUBJECT);
    await cell(page, 0, 0).filter({ hasText: MIDDLE_SUBJECT }).waitFor();
    const times = [];
    for (const name of ['One', 'Two', 'Three']) {
      await drive.edit(page, name);
      times.push(await drive.save(page));
    }
    return median(times);
  } finally {
    await close();
  }
}

/** `npm run bench save gzip turtle` runs only those. */
export async function run(bench) {
  const { url, path } = await bench.corpus('tate');
  const isChosen = (word) => bench.words.length === 0 || bench.words.includes(word);
  const row = (title, ours, theirs) => bench.row(title, ours, { peer: ["N3's writer", theirs], atMost: 0.5 });
  bench.heading('Saving a million triples after one edit, checked');
  if (isChosen('lines') || isChosen('gzip')) {
    const lines = await peer(bench, 'write', url, { format: 'N-Triples' });
    if (isChosen('lines')) row('N-Triples', await saves(bench, path), lines);
    if (isChosen('gzip')) {
      const ours = await saves(bench, corpusPath('large', 'tate.nt.gz'));
      row('N-Triples with gzip', ours, lines);
      bench.row('The same', ours, { peer: ["N3's writer, then gzip", lines + (await peer(bench, 'gzip', url))] });
    }
  }
  if (isChosen('turtle'))
    row('Turtle', await saves(bench, await asTurtle(path)), await peer(bench, 'write', url, { prefixes }));
}
