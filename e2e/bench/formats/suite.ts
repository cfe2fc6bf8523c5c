import { median } from '../measure.ts';

const RUNS = 3;
const WRITTEN = { ntriples: 'N-Triples', turtle: 'Turtle', rdfxml: 'RDF/XML', jsonld: 'JSON-LD', rdfjson: 'RDF/JSON' };

async function inFreshTab(bench, name, ...args) {
  const tab = await bench.open('formats/formats.page.ts');
  return tab.call(name, ...args).finally(tab.close);
}

async function reading(bench, url) {
  bench.heading('Reading a million triples, without storing them');
  for (const gzip of [false, true]) {
    const [ours, theirs] = [[], []];
    for (let run = 0; run < RUNS; run++) {
      theirs.push(await inFreshTab(bench, 'n3Read', url, gzip));
      ours.push(await inFreshTab(bench, 'read', url, gzip));
    }
    const title = gzip ? 'N-Triples with gzip' : 'N-Triples';
    const peer = ["N3's parser", median(theirs)];
    bench.row(`${title}: first rows`, median(ours.map(({ first }) => first)), { peer, atMost: 0.1 });
    bench.row(`${title}: all`, median(ours.map(({ all }) => all)), { peer });
  }
}

async function writing(bench, url) {
  const tab = await bench.open('formats/formats.page.ts');
  await tab.call('load', url);
  const lines = await tab.call('n3Write', 'N-Triples');
  const turtle = await tab.call('n3Write', 'Turtle');
  bench.heading('Exporting a million triples');
  for (const [format, title] of Object.entries(WRITTEN)) {
    const peer = format === 'ntriples' ? ["N3's N-Triples", lines] : ["N3's flat Turtle", turtle];
    bench.row(title, await tab.call('write', format), { peer });
  }
  await tab.close();
}

/** `npm run bench formats read` or `write` runs only that half. */
export async function run(bench) {
  const { url } = await bench.corpus('tate');
  if (!bench.words.includes('write')) await reading(bench, url);
  if (!bench.words.includes('read')) await writing(bench, url);
}
