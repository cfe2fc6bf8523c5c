import { deepStrictEqual } from 'node:assert';
import { median } from '../measure.ts';

const EDITS = 100;
const BLANK_NODES = 200_000;
/** Linear is 10 times a tenth. Half as much again allows for caches and the collector; quadratic would be 100. */
const MOST_GROWTH = 15;

/** Medians, each run in a fresh browser. A run that finds anything but the edits stops the suite. */
async function measure(bench, runs, name, input) {
  const results = [];
  for (let run = 0; run < runs; run++) {
    const tab = await bench.open('compare/compare.page.ts');
    results.push(await tab.call(name, input, EDITS).finally(tab.close));
    deepStrictEqual(results[run].found, [EDITS, EDITS, EDITS]);
  }
  const [reading, comparing] = ['reading', 'comparing'].map((key) => median(results.map((result) => result[key])));
  return { reading, comparing, triples: results[0].triples.toLocaleString('en-US') };
}

/** `npm run bench compare small` takes a twentieth of the data, once. */
export async function run(bench) {
  const [nth, runs] = bench.words.includes('small') ? [20, 1] : [1, 3];
  bench.heading(`Comparing with a shuffled copy that has ${EDITS} edits`);
  const tate = await measure(bench, runs, 'corpus', (await bench.corpus('tate', nth)).url);
  bench.row(`Tate, ${tate.triples} triples`, tate.comparing, { peer: ['reading both', tate.reading], atMost: 1.5 });

  const times = [];
  for (const count of [BLANK_NODES / nth / 10, BLANK_NODES / nth]) {
    const { reading, comparing, triples } = await measure(bench, runs, 'blankNodes', count);
    const title = `An ontology of ${count.toLocaleString('en-US')} blank nodes, ${triples} triples`;
    bench.row(title, comparing, { peer: ['reading both', reading] });
    times.push(comparing);
  }
  bench.row('Growth from a tenth', times[1], { peer: ['a tenth', times[0]], atMost: MOST_GROWTH });
}
