// How often the resource that was meant comes first. It times nothing, so it runs in Node and load does not alter it.
// `npm run bench -- search-quality [collections] [tuning] [misses]`. Ranking is tuned only on the `tuning` queries, which
// have another seed, and the next thirty of the most linked.
import { readFileSync } from 'node:fs';
import { gunzipSync } from 'node:zlib';
import MiniSearch from 'minisearch';
import { Parser } from 'n3';
import { Graph } from '../../../src/document/graph.ts';
import { corpusPath, hasCorpora } from '../../../src/rdf/testing/corpora.ts';
import { nearMatches, withNearMatches } from '../../../src/search/near.ts';
import { search } from '../../../src/search/search.ts';
import { SearchIndex } from '../../../src/search/search-index.ts';
import { faultOf } from '../../../src/search/validate.ts';
import { cachedStarterFiles } from '../../../src/site/data/cached-files.ts';
import { corpusBytes } from '../corpus.ts';
import { thesaurus } from '../resources/thesaurus.ts';
import { knownItems, resourcesOf } from './known-items.ts';

const REPORTED = { seed: 1851, count: 100 };
const TUNING = { seed: 7, count: 100, rounds: 1 };
const FEWEST_QUERIES = 10;
const FOR_THE_MOST_LINKED = 0.9;
const TOP = 10;
/** As the Search panel has it, since the page decides which near matches are shown. */
const PAGE_SIZE = 20;

const parse = (bytes) => new Parser().parse(bytes.toString());
const large = async (name) => parse(await corpusBytes(name));

const COLLECTIONS = {
  music: { title: 'DBpedia music', read: () => large('dbpedia-music') },
  tate: { title: 'Tate', read: () => large('tate') },
  thesaurus: {
    title: hasCorpora ? 'a part of the YSO thesaurus' : 'a generated thesaurus',
    read: () => parse(hasCorpora ? readFileSync(corpusPath('editing', 'yso-part.ttl')) : thesaurus(2000)),
  },
  library: {
    title: 'the starter library',
    options: { namesakesTie: true },
    read: () =>
      [...cachedStarterFiles('.')].flatMap(([name, bytes]) => (name.endsWith('.gz') ? parse(gunzipSync(bytes)) : [])),
  },
};

/** What the Search panel shows after Enter: any "Did you mean", the results, the near matches. Then the same without the first. */
function quadrille(quads, options) {
  const graph = new Graph();
  for (const quad of quads) graph.add(quad);
  const indexes = [new SearchIndex(graph, options)];
  return async (q) => {
    const request = { q, pageSize: PAGE_SIZE, field: [] };
    const reply = await search(indexes, request).catch((error) => void faultOf(error));
    const near = await nearMatches(indexes, request, reply);
    const lists = [near, near && { ...near, likely: undefined }].map((shown) =>
      withNearMatches(reply?.hits ?? [], shown),
    );
    return lists.map((hits) => hits.map(({ link }) => link));
  };
}

/** With a label boost, prefixes, fuzzy words and folded accents. All words must match, or else any. */
function miniSearch(resources) {
  const index = new MiniSearch({
    fields: ['labels', 'aliases', 'texts'],
    extractField: (resource, field) => (field === 'id' ? resource.id : resource[field].join('\n')),
    processTerm: (term) => term.normalize('NFD').replace(/\p{M}/gu, '').toLowerCase(),
    searchOptions: { boost: { labels: 3, aliases: 2 }, prefix: (term) => term.length > 2, fuzzy: 0.2 },
  });
  index.addAll(resources);
  return (query) => {
    const all = index.search(query, { combineWith: 'AND' });
    return [(all.length > 0 ? all : index.search(query)).slice(0, TOP).map(({ id }) => id)];
  };
}

/** One figure for each of the lists that `find` gives. */
async function meanReciprocalRanks(items, find, onMiss) {
  const means = [];
  for (const { query, answers } of items) {
    const lists = await find(query);
    const ranks = lists.map((list) => list.slice(0, TOP).findIndex((id) => answers.includes(id)) + 1);
    for (const [at, rank] of ranks.entries()) means[at] = (means[at] ?? 0) + (rank && 1 / rank / items.length);
    if (ranks[0] !== 1) onMiss?.(`  ${query}: ${answers[0]} is ${ranks[0] || 'absent'}; first is ${lists[0][0]}`);
  }
  return means;
}

export async function run({ words }) {
  const chosen = Object.keys(COLLECTIONS).filter((name) => words.includes(name));
  for (const name of chosen.length > 0 ? chosen : Object.keys(COLLECTIONS)) {
    const { title, read, options } = COLLECTIONS[name];
    const quads = await read();
    const resources = resourcesOf(quads);
    const [ours, peer] = [quadrille(quads, options), miniSearch(resources)];
    console.log(
      `\n### MRR@10 on ${title}\n\n| Kind | Queries | Quadrille | Without “Did you mean” | MiniSearch | Target |\n|---|---|---|---|---|---|`,
    );
    for (const [kind, items] of Object.entries(knownItems(resources, words.includes('tuning') ? TUNING : REPORTED))) {
      if (items.length < FEWEST_QUERIES) continue;
      const [figure, strict] = await meanReciprocalRanks(
        items,
        ours,
        words.includes('misses') ? console.log : undefined,
      );
      const [beside] = await meanReciprocalRanks(items, peer);
      const least = Math.max(beside, kind.startsWith('Most linked') ? FOR_THE_MOST_LINKED : 0);
      const target = `≥ ${least.toFixed(3)}, ${figure >= least - 1e-9 ? 'met' : '**missed**'}`;
      console.log(
        `| ${kind} | ${items.length} | ${[figure, strict, beside].map((mean) => mean.toFixed(3)).join(' | ')} | ${target} |`,
      );
    }
  }
}
