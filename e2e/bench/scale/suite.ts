import { median } from '../measure.ts';
import * as drive from './drive.ts';

const SORTED = ['subject', 'object'];
const FILTERS = [
  ['subject', 'turner'],
  ['object', 'storm'],
];
const EDITS = 21;

const titleOf = (column) => column[0].toUpperCase() + column.slice(1);

async function medianOf(runs, measure) {
  const results = [];
  for (let run = 0; run < runs; run++) results.push(await measure(run));
  if (typeof results[0] === 'number') return median(results);
  return Object.fromEntries(Object.keys(results[0]).map((key) => [key, median(results.map((result) => result[key]))]));
}

async function using(opening, measure) {
  const tab = await opening;
  try {
    return await measure(tab);
  } finally {
    await tab.close();
  }
}

function bareN3(bench, { url }) {
  return using(bench.open('scale/bare-n3.page.ts'), async (tab) => ({
    load: await tab.call('load', url),
    memory: await tab.rendererBytes(),
    write: await tab.call('write'),
  }));
}

function tanStack(bench, { url }) {
  return using(bench.open('scale/tanstack.page.ts'), async (tab) => {
    await tab.call('load', url);
    const times = {};
    for (const [column, text] of FILTERS)
      times[`filter ${column}`] = await medianOf(3, () => tab.call('filter', column, text));
    for (const column of SORTED) times[`sort ${column}`] = await tab.call('sort', column);
    return times;
  });
}

function quadrille(bench, { path }, isWhole) {
  return using(bench.openApp(), async (tab) => {
    const { page } = tab;
    const figures = await drive.load(page, path);
    figures.longWhileLoading = (await drive.takeLongTasks(page)).length;
    await drive.settle(page);
    figures.memory = await tab.rendererBytes();
    figures.edit = await medianOf(EDITS, (run) => drive.edit(page, `Name ${run}`));
    figures.save = await drive.save(page);
    figures.undo = await medianOf(EDITS, () => drive.undo(page));
    if (!isWhole) return figures;

    for (const [column, text] of FILTERS)
      figures[`filter ${column}`] = await medianOf(3, () => drive.filter(page, column, text));
    for (const column of SORTED) figures[`sort ${column}`] = await drive.sort(page, titleOf(column));
    await drive.takeLongTasks(page);
    if (!(await drive.scroll(page))) throw new Error('The last row did not come into view.');
    await drive.type(page);
    return { ...figures, longInUse: (await drive.takeLongTasks(page)).length };
  });
}

/** `npm run bench scale once` takes one run in place of the median of three. */
export async function run(bench) {
  const runs = bench.words.includes('once') ? 1 : 3;
  const [whole, tenth, hundredth] = [
    await bench.corpus('tate'),
    await bench.corpus('tate', 10),
    await bench.corpus('tate', 100),
  ];
  const n3 = await medianOf(runs, () => bareN3(bench, whole));
  const ours = await medianOf(runs, () => quadrille(bench, whole, true));
  const table = await tanStack(bench, whole);
  const small = await medianOf(runs, () => quadrille(bench, hundredth, false));
  const part = await medianOf(runs, () => quadrille(bench, tenth, false));

  bench.heading('A million triples');
  bench.row('First rows on screen', ours.firstRows, { peer: ["bare N3's load", n3.load], atMost: 0.1 });
  bench.row('Wholly loaded and editable', ours.loaded, { peer: ['bare N3', n3.load], atMost: 1.3 });
  bench.row('Renderer memory, index included', ours.memory, {
    unit: 'bytes',
    peer: ['bare N3', n3.memory],
    atMost: 1.3,
  });
  for (const work of Object.keys(table))
    bench.row(titleOf(work), ours[work], { peer: ['TanStack', table[work]], atMost: 0.2 });
  bench.row('Edit, with its journal write', ours.edit, { peer: ['at a hundredth', small.edit], atMost: 2 });
  bench.row('Undo, with its journal write', ours.undo, { peer: ['at a hundredth', small.undo], atMost: 2 });
  bench.row('Saving after one edit', ours.save, { peer: ["N3's writer", n3.write], atMost: 0.5 });
  bench.row('Tasks over 50 ms while loading', ours.longWhileLoading, { unit: 'count', atMost: 0 });
  bench.row('Tasks over 50 ms while scrolling and typing', ours.longInUse, { unit: 'count', atMost: 0 });

  bench.heading('Growth from a tenth to the whole (10× is linear)');
  bench.row('Wholly loaded', ours.loaded, { peer: ['a tenth', part.loaded] });
  bench.row('Renderer memory above that at a hundredth', ours.memory - small.memory, {
    unit: 'bytes',
    peer: ['a tenth', part.memory - small.memory],
  });
  bench.row('Saving after one edit', ours.save, { peer: ['a tenth', part.save] });
}
