import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Graph } from '../document/graph.ts';
import { factory, quadOf } from '../rdf/terms.ts';
import { explain } from './explain.ts';
import { matchingSubjects, rank } from './search.ts';
import { SearchIndex } from './search-index.ts';
import { anyQuery, quadOver, written } from './testing/generators.ts';
import { naiveSearch } from './testing/naive-matcher.ts';

const SEED = 1851;
const listOf = (item, minLength, maxLength) => fc.array(item, { minLength, maxLength, size: 'max' });
const smallGraph = listOf(quadOver(5), 0, 40);

function graphOf(quads) {
  const graph = new Graph();
  for (const quad of quads) graph.add(quad);
  return graph;
}

async function expectNaiveResult(index, query) {
  const { graph } = index;
  const { subjects } = await matchingSubjects(index, { q: written(query) });
  const found = Array.from(subjects, (subject) => graph.terms.key(subject)).sort();
  expect(found, written(query)).toEqual(naiveSearch([...graph.quads()], query, (term) => graph.terms.find(term)));
}

async function scores(index, query) {
  const { ranked } = await rank([index], { q: written(query), pageSize: 100 });
  return ranked.map(({ entity }) => [entity.subject, entity.score]);
}

test('the index finds what a walk of the trees finds', async () => {
  const property = fc.asyncProperty(smallGraph, listOf(anyQuery, 10, 10), async (quads, queries) => {
    const index = new SearchIndex(graphOf(quads));
    for (const query of queries) await expectNaiveResult(index, query);
  });
  await fc.assert(property, { seed: SEED, numRuns: 60 });
}, 30_000);

test('the index finds the same where postings run over many blocks', async () => {
  const index = new SearchIndex(graphOf(fc.sample(quadOver(250), { seed: SEED, numRuns: 1500, unbiased: true })));
  const property = fc.asyncProperty(anyQuery, (query) => expectNaiveResult(index, query));
  await fc.assert(property, { seed: SEED, numRuns: 60 });
}, 30_000);

test('after any edits and merges, the index finds and scores as a new one does', async () => {
  const step = fc.record({
    removed: listOf(fc.nat(), 0, 2),
    added: listOf(quadOver(5), 0, 2),
    merges: fc.constantFrom(false, false, false, true),
    query: anyQuery,
  });
  const property = fc.asyncProperty(smallGraph, listOf(step, 1, 12), fc.boolean(), async (quads, steps, isPadded) => {
    const graph = graphOf(quads);
    // With many rows, even empty ones, a few edited entities are read from the store and not by sorting all rows.
    if (isPadded) for (let row = 0; row < 8000; row++) graph.rows.create();
    const index = new SearchIndex(graph);
    await index.build();
    for (const { removed, added, merges, query } of steps) {
      for (const pick of removed) if (graph.size > 0) graph.remove(graph.rows.inOrder()[pick % graph.size]);
      for (const quad of added) graph.add(quad);
      if (merges) await index.live.merge();
      await expectNaiveResult(index, query);
      const fresh = new SearchIndex(graph);
      expect(await scores(index, query)).toEqual(await scores(fresh, query));
      fresh.dispose();
    }
    index.dispose();
  });
  await fc.assert(property, { seed: SEED, numRuns: 40 });
}, 30_000);

test('after any changes to the labels of links and predicates, the index finds and scores as a new one does', async () => {
  const quad = quadOver(5);
  const label = quad.filter(
    ({ predicate, object }) => predicate.value.endsWith('/name') && object.termType === 'Literal',
  );
  const step = fc.record({ toggled: listOf(fc.nat(11), 1, 3), added: listOf(quad, 0, 1), query: anyQuery });
  const property = fc.asyncProperty(
    listOf(quad, 30, 60),
    listOf(label, 12, 12),
    listOf(step, 1, 10),
    async (quads, labels, steps) => {
      const graph = graphOf(quads);
      const index = new SearchIndex(graph);
      await index.build();
      for (const { toggled, added, query } of steps) {
        for (const one of [...toggled.map((at) => labels[at]), ...added]) {
          if (graph.has(one)) graph.remove(graph.rowOf(one));
          else graph.add(one);
        }
        const fresh = new SearchIndex(graph);
        for (const asked of [
          query,
          { kind: 'wildcard', pattern: 's*' },
          { kind: 'phrase', words: ['old', 'sea'], slop: 1 },
        ]) {
          expect(await scores(index, asked)).toEqual(await scores(fresh, asked));
        }
        fresh.dispose();
      }
      index.dispose();
    },
  );
  await fc.assert(property, { seed: SEED, numRuns: 25 });
}, 30_000);

test('after any edits to a web of blank nodes, each of them belongs to an entity', async () => {
  const iri = (name) => factory.namedNode(`http://example.org/${name}`);
  const blank = fc.nat(6).map((number) => factory.blankNode(`b${number}`));
  const subject = fc.oneof({ weight: 12, arbitrary: blank }, fc.constant(iri('x')));
  const link = fc.tuple(subject, blank).map(([from, to]) => quadOf(from, iri('part'), to));
  const step = fc.record({ removed: listOf(fc.nat(), 0, 2), added: listOf(link, 0, 2) });
  const property = fc.asyncProperty(
    listOf(link, 0, 10),
    listOf(step, 1, 10),
    fc.boolean(),
    async (quads, steps, isPadded) => {
      const graph = graphOf(quads);
      if (isPadded) for (let row = 0; row < 8000; row++) graph.rows.create();
      const index = new SearchIndex(graph);
      for (const { removed, added } of steps) {
        for (const pick of removed) if (graph.size > 0) graph.remove(graph.rows.inOrder()[pick % graph.size]);
        for (const quad of added) graph.add(quad);
        await expectNaiveResult(index, { kind: 'any' });
      }
      index.dispose();
    },
  );
  await fc.assert(property, { seed: SEED, numRuns: 100 });
}, 30_000);

function expectToAddUp({ value, description, details }) {
  const values = details.map((detail) => detail.value);
  const [freq, k1, b, dl, avgdl] = values;
  const rules = [
    [/sum of:$/, () => values.reduce((sum, part) => sum + part)],
    [/product of:$/, () => values.reduce((product, part) => product * part)],
    [/^idf, computed/, () => Math.log(1 + (values[1] - values[0] + 0.5) / (values[0] + 0.5))],
    [/^tf, computed as freq/, () => freq / (freq + k1 * (1 - b + (b * dl) / avgdl))],
    [/^tf, computed as f /, () => freq / (freq + k1)],
    [/^in labels, computed/, () => (values[0] * values[1]) / (1 - b + (b * dl) / avgdl)],
    [/^elsewhere, computed/, () => values[0] / (1 - values[1] + (values[1] * values[2]) / values[3])],
  ];
  if (details.length > 0) expect(rules.find(([pattern]) => pattern.test(description))[1]()).toBeCloseTo(value, 9);
  details.forEach(expectToAddUp);
}

test('the explanation of each hit adds up to its score, and every other subject is said to miss', async () => {
  const property = fc.asyncProperty(smallGraph, anyQuery, async (quads, query) => {
    const graph = graphOf(quads);
    const index = new SearchIndex(graph);
    const request = { q: written(query), pageSize: 100 };
    const { hits } = await index.search(request);
    for (const subject of new Set(graph.rows.subjects.subarray(0, graph.rows.limit))) {
      const hit = hits.find(({ link }) => link === graph.terms.key(subject));
      const { matched, explanation } = await explain(index, request, graph.terms.key(subject));
      expect(matched).toBe(hit !== undefined);
      expect(explanation.value).toBe(hit?.score ?? 0);
      if (hit) expectToAddUp(explanation);
      else expect(explanation.description).not.toMatch(/fails 0/);
    }
  });
  await fc.assert(property, { seed: SEED, numRuns: 100 });
}, 30_000);
