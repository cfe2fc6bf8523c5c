import { Graph } from '../../../src/document/graph.ts';
import { factory, quadOf } from '../../../src/rdf/terms.ts';
import { END } from '../../../src/search/postings/postings-cursor.ts';
import { rank } from '../../../src/search/search.ts';
import { SearchIndex } from '../../../src/search/search-index.ts';
import { median, timed } from '../measure.ts';
import { readQuads, timeQueries } from './workload.ts';

const EDITS = 101;
const UNCACHED = { bypassCache: true };

const graph = new Graph();
const index = new SearchIndex(graph);

export async function load(url) {
  for (const quad of await readQuads(url)) graph.add(quad);
}

export const build = () => timed(() => index.build());

function nameRows() {
  const { predicates, limit } = graph.rows;
  return [...Array(limit).keys()].filter((row) => graph.terms.key(predicates[row]).endsWith('/name'));
}

/** The first two words of every nth name, in lower case so that none is an operator. */
export function names(nth) {
  return nameRows()
    .filter((_, at) => at % nth === 0)
    .map((row) => graph.quad(row).object.value.toLowerCase())
    .map((name) => (name.match(/[\p{L}\p{N}]+/gu) ?? []).slice(0, 2).join(' '))
    .filter(Boolean);
}

/** From the query's text to the total and the ten best entities with their scores, which is what the peers return. */
export const query = (queries, request = {}) =>
  timeQueries(queries, async (q) => (await rank([index], { ...request, q }, UNCACHED)).total);

/** All that the Search panel shows. */
export const wholeReply = (queries) =>
  timeQueries(queries, async (q) => (await index.search({ q, field: [] }, { ...UNCACHED, facets: true })).total);

/** From changing a name in the graph until a search for its new word has found it. */
async function rename(row, word) {
  const { subject, predicate } = graph.quad(row);
  return timed(async () => {
    graph.remove(row);
    graph.add(quadOf(subject, predicate, factory.literal(`Renamed ${word}`)), row);
    if ((await rank([index], { q: word })).total === 0) throw new Error('An edit was not searchable.');
  });
}

export async function edit() {
  const rows = nameRows();
  const times = [];
  for (let turn = 0; turn < EDITS; turn++) {
    times.push(await rename(rows[Math.floor((rows.length * (turn + 0.5)) / EDITS)], `edit${turn}`));
  }
  return median(times);
}

/** The worst edit: a link is found by its target's label, so each link to it changes too. */
export async function renameMostLinked() {
  const { subjects, objects, limit } = graph.rows;
  const links = new Int32Array(graph.terms.limit);
  for (let row = 0; row < limit; row++) links[objects[row]]++;
  const row = nameRows().reduce((a, b) => (links[subjects[b]] > links[subjects[a]] ? b : a));
  return { links: links[subjects[row]], ms: await rename(row, 'mostlinked') };
}

const varintBytes = (value) => Math.max(1, Math.ceil((32 - Math.clz32(value)) / 7));

/** The varints hold the same gaps, frequencies and positions, with the label count folded into the frequency. */
function varintSize(segment, token) {
  const cursor = segment.open(token);
  let bytes = varintBytes(segment.count(token));
  for (let last = -1; cursor.nextDoc() !== END; last = cursor.doc) {
    const { starts, nodes, positions } = cursor.positioned();
    const [from, to] = [starts[cursor.slot], starts[cursor.slot + 1]];
    const inLabels = cursor.inLabels();
    bytes += varintBytes(cursor.doc - last - 1) + varintBytes((to - from - 1) * 2 + Math.sign(inLabels));
    if (inLabels > 0) bytes += varintBytes(inLabels);
    for (let at = from; at < to; at++) {
      const gap = nodes.data[at] - (at > from ? nodes.data[at - 1] : 0);
      bytes +=
        varintBytes(gap) + varintBytes(positions.data[at] - (at > from && gap === 0 ? positions.data[at - 1] : 0));
    }
  }
  return bytes;
}

/** Ours is counted with its skip data, and the varints without any. */
export function postingsSizes() {
  const sizes = { afor: 0, varints: 0 };
  for (const segment of index.live.segments) {
    sizes.afor += segment.data.postings.byteLength;
    for (const token of segment.data.tokens) sizes.varints += varintSize(segment, token);
  }
  return sizes;
}
