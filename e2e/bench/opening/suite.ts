import { readFile, writeFile } from 'node:fs/promises';
import { Parser } from 'n3';
import { FORMATS } from '../../../src/formats/format.ts';
import { writeChunks } from '../../../src/formats/write.ts';
import { grid } from '../../support/app.ts';
import * as drive from '../scale/drive.ts';

const EXTENSIONS = { ntriples: '.nt', turtle: '.ttl', jsonld: '.jsonld', rdfxml: '.rdf' };
const prefixes = {
  schema: 'http://schema.org/',
  xsd: 'http://www.w3.org/2001/XMLSchema#',
  artist: 'http://www.tate.org.uk/art/artists/',
  artwork: 'http://www.tate.org.uk/art/artworks/',
};

const inFormat = (name, format) => name.replace(/\.nt$/, EXTENSIONS[format]);

async function writeFiles(path, formats) {
  const quads = new Parser({ format: 'N-Triples' }).parse(await readFile(path, 'utf8'));
  for (const format of formats.filter((name) => name !== 'ntriples'))
    await writeFile(inFormat(path, format), writeChunks(quads, format, { prefixes }));
}

async function within(opening, work) {
  const tab = await opening;
  return work(tab).finally(tab.close);
}

/** The edit comes at once, while the document is being stored and indexed. */
async function openAndEdit({ page, rendererBytes }, path) {
  const { loaded } = await drive.load(page, path);
  const rows = Number(await grid(page).getAttribute('aria-rowcount'));
  const edit = await drive.edit(page, 'One');
  await drive.settle(page);
  return { loaded, rows, edit, memory: await rendererBytes() };
}

/** `npm run bench opening turtle rdfxml` runs only those, and `third` takes a third of the data. */
export async function run(bench) {
  const { url, path } = await bench.corpus('tate', bench.words.includes('third') ? 3 : 1);
  const named = bench.words.filter((word) => word in EXTENSIONS);
  const formats = named.length > 0 ? named : Object.keys(EXTENSIONS);
  await writeFiles(path, formats);
  const bareN3 = await within(bench.open('scale/bare-n3.page.ts'), async (tab) => {
    await tab.call('load', url);
    return tab.rendererBytes();
  });

  bench.heading(`Opening ${bench.words.includes('third') ? 'a third of ' : ''}a million triples`);
  for (const format of formats) {
    const { label, mediaType } = FORMATS[format];
    const ours = await within(bench.openApp(), (tab) => openAndEdit(tab, inFormat(path, format)));
    const theirs = await within(bench.open('opening/oxigraph.page.ts'), (tab) =>
      tab.call('load', inFormat(url, format), mediaType),
    );
    if (ours.rows !== theirs.size + 1) throw new Error(`${ours.rows} rows with the header, for ${theirs.size} triples`);
    bench.row(`${label}: editable`, ours.loaded, { peer: ["Oxigraph's load", theirs.ms], atMost: 1 });
    bench.row('An edit at that moment, until it is stored', ours.edit);
    bench.row('Renderer memory, all indexed', ours.memory, { unit: 'bytes', peer: ['bare N3', bareN3], atMost: 1.3 });
  }
}
