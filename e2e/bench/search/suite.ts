import { grouped } from '../../../src/text/plural.ts';
import { median } from '../measure.ts';

const CORPORA = [
  { name: 'tate', title: 'Tate', everyNth: 200, link: 'creator', hasTargets: true },
  { name: 'dbpedia-music', title: 'DBpedia music', everyNth: 20, link: 'artist', hasTargets: false },
];

/** What loading left behind must be gone first, or a build would seem to free it. */
async function settledHeap(tab) {
  // The engine holds on to the input of the last match, which may be the whole file.
  await tab.page.evaluate('/x/.test("x")');
  for (let last = Number.POSITIVE_INFINITY; ; ) {
    await tab.page.waitForTimeout(300);
    const bytes = await tab.heapBytes();
    if (last - bytes < 10_000) return bytes;
    last = bytes;
  }
}

/** Each in a fresh browser. The data is loaded before the clock starts and before the heap is first measured. */
async function contest(bench, engine, { url }, measure = async () => ({})) {
  const tab = await bench.open(`search/${engine}.page.ts`);
  try {
    await tab.call('load', url);
    const before = await settledHeap(tab);
    const build = await tab.call('build');
    const memory = (await settledHeap(tab)) - before;
    if (memory <= 0) throw new Error(`The heap shrank while ${engine} built its index, so its size is not known.`);
    return { build, memory, ...(await measure(tab.call)) };
  } finally {
    await tab.close();
  }
}

function medianOf(results) {
  if (typeof results[0] === 'number') return median(results);
  return Object.fromEntries(
    Object.keys(results[0]).map((key) => [key, medianOf(results.map((result) => result[key]))]),
  );
}

const everyFifth = (queries) => queries.filter((_, at) => at % 5 === 0);
const firstWord = (query) => query.split(' ')[0];
const fuzzyWords = (queries) => everyFifth(queries.map(firstWord).filter((word) => word.length > 4));
const unfinished = (queries) => everyFifth(queries).map((query) => query.replace(/(\S{3})\S+$/, '$1'));

async function round(bench, { name, everyNth, link }) {
  const corpus = await bench.corpus(name);
  let queries = [];
  const ours = await contest(bench, 'quadrille', corpus, async (call) => {
    queries = await call('names', everyNth);
    const asked = (form, from = queries) => call('query', from.map(form));
    return {
      words: await call('query', queries),
      wholeReply: await call('wholeReply', queries),
      phrase: await asked((words) => `"${words}"`),
      twig: await asked((words) => `name : (${words})`),
      join: await asked((words) => `${link} : { name : ${firstWord(words)} }`),
      fuzzy: await asked((word) => `${word}~1`, fuzzyWords(queries)),
      typing: await call('query', unfinished(queries), { prefix: true }),
      postings: await call('postingsSizes'),
      edit: await call('edit'),
      worstEdit: await call('renameMostLinked'),
    };
  });
  const mini = await contest(bench, 'minisearch', corpus, async (call) => ({
    words: await call('query', queries),
    fuzzy: await call('query', fuzzyWords(queries), { fuzzy: 1 }),
    typing: await call('typing', unfinished(queries)),
  }));
  const flex = await contest(bench, 'flexsearch', corpus, async (call) => ({ words: await call('query', queries) }));
  const tenth = await contest(bench, 'quadrille', await bench.corpus(name, 10));
  return { ours, mini, flex, tenth, queries: queries.length };
}

function report(bench, { title, hasTargets }, { ours, mini, flex, tenth, queries }) {
  const row = (measure, figure, peer, atMost, unit = 'ms') =>
    bench.row(measure, figure, { unit, peer, atMost: hasTargets ? atMost : undefined });
  bench.heading(`Search on ${title} (${queries} queries)`);
  row('Build', ours.build, ['MiniSearch', mini.build], 0.5);
  row('Build', ours.build, ['FlexSearch', flex.build]);
  for (const rank of ['median', 'p95']) {
    row(`Ranked top 10 with its total, ${rank}`, ours.words[rank], ['MiniSearch', mini.words[rank]], 0.1);
    row(`Ranked top 10 with its total, ${rank}`, ours.words[rank], ['FlexSearch', flex.words[rank]], 1.5);
  }
  row('Index memory, positions included', ours.memory, ['MiniSearch', mini.memory], 0.35, 'bytes');
  row('Index memory, positions included', ours.memory, ['FlexSearch', flex.memory], undefined, 'bytes');
  row('Postings, skip data included', ours.postings.afor, ['varints', ours.postings.varints], 1, 'bytes');
  row('An edit until it is found, median', ours.edit, ['a build', ours.build], 0.002);
  const links = grouped(ours.worstEdit.links);
  row(`Renaming the resource with the most links to it (${links})`, ours.worstEdit.ms, ['a build', ours.build]);
  row('Build (10× is linear)', ours.build, ['a tenth', tenth.build]);
  row('Index memory (10× is linear)', ours.memory, ['a tenth', tenth.memory], undefined, 'bytes');
  const kinds = {
    wholeReply: 'With snippets, facets and profile',
    phrase: 'Phrase',
    twig: 'Twig',
    join: 'Join, uncached',
    fuzzy: 'Fuzzy, one edit',
    typing: 'Last word as a prefix',
  };
  for (const [kind, measure] of Object.entries(kinds)) {
    for (const rank of ['median', 'p95']) {
      row(
        `${measure}, ${rank}`,
        ours[kind][rank],
        mini[kind] && ['MiniSearch', mini[kind][rank]],
        kind === 'fuzzy' ? 1 : undefined,
      );
    }
  }
}

/** `npm run bench search once tate` takes one run in place of the median of three, on that corpus alone. */
export async function run(bench) {
  const runs = bench.words.includes('once') ? 1 : 3;
  const chosen = CORPORA.filter(({ name }) => bench.words.includes(name));
  for (const corpus of chosen.length > 0 ? chosen : CORPORA) {
    const results = [];
    for (let turn = 0; turn < runs; turn++) results.push(await round(bench, corpus));
    report(bench, corpus, medianOf(results));
  }
}
