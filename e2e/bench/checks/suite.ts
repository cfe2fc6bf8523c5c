import { readFileSync } from 'node:fs';

const SHAPES = readFileSync(new URL('../../../src/checks/shacl/fixtures/tate.shapes.ttl', import.meta.url), 'utf8');
const RESULTS = 16_500;

async function inTab(bench, module, work) {
  const tab = await bench.open(`checks/${module}.page.ts`);
  try {
    return await work(tab);
  } finally {
    await tab.close();
  }
}

const measure = (bench, url) =>
  inTab(bench, 'quadrille', async ({ call, heapBytes }) => {
    const empty = await heapBytes();
    await call('open', url, SHAPES);
    const opened = await heapBytes();
    const shapes = await call('validate');
    const whole = await call('follow');
    const added = (await heapBytes()) - opened;
    return { shapes, whole, added, held: opened - empty, edits: await call('edit') };
  });

/** The word "tenth" takes a tenth of the data for the whole, and "alone" leaves out the peer, which takes most of the time. */
export async function run(bench) {
  const isTenth = bench.words.includes('tenth');
  const { url } = await bench.corpus('tate', isTenth ? 10 : 1);
  const { shapes, whole, added, held, edits } = await measure(bench, url);
  const tenth = isTenth ? undefined : await measure(bench, (await bench.corpus('tate', 10)).url);
  const peer = bench.words.includes('alone')
    ? undefined
    : await inTab(bench, 'peer', ({ call }) => call('validate', url, SHAPES));
  if (!isTenth && shapes.results.length !== RESULTS)
    throw new Error(`We give ${shapes.results.length} results, not ${RESULTS}.`);
  if (peer && peer.results.join() !== shapes.results.join()) {
    throw new Error(`Our ${shapes.results.length} results are not the peer's ${peer.results.length}.`);
  }

  bench.heading(`Checks on ${isTenth ? 'a tenth of ' : ''}Tate`);
  bench.row('SHACL results', shapes.results.length, { unit: 'count' });
  bench.row(
    'Validating against the shapes',
    shapes.ms,
    peer && { peer: ['rdf-validate-shacl', peer.ms], atMost: 0.05 },
  );
  if (tenth)
    bench.row('The same, by size', shapes.ms, { peer: ['ten times a tenth', tenth.shapes.ms * 10], atMost: 1.2 });
  bench.row('A full run, with the built-in rules', whole.ms);
  bench.row('Longest wait for the thread meanwhile', whole.longestWait);
  bench.row('Memory that checking adds', added, { unit: 'bytes', peer: ['the document', held], atMost: 0.2 });
  bench.row('From an edit to updated problems, median', edits.median, {
    peer: ['a full run', whole.ms],
    atMost: 0.005,
  });
  bench.row('The same, 95th percentile', edits.slow, { peer: ['a full run', whole.ms] });
}
