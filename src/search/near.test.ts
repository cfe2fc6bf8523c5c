import { expect, test } from 'vitest';
import { localName } from '../rdf/prefixes.ts';
import { explain } from './explain.ts';
import { nearMatches, withNearMatches } from './near.ts';
import { indexOf } from './testing/sample.ts';
import { faultOf } from './validate.ts';

const MEANT = [
  ['black hole', 'black holes'],
  ['cities', 'City'],
  ['wolves', 'Wolf'],
  ['women', 'Woman'],
  ['dont stop', "Don't Stop"],
  ["it's late", 'Its late'],
  ['obrien', 'O’Brien'],
  ['rocknroll', "Rock'n'roll"],
  ['mueller', 'Müller'],
  ['Jäger', 'Jaeger'],
  ['J. S. Bach', 'Johann Sebastian Bach'],
  ['JMW Turner', 'Joseph Mallord William Turner'],
  ['St. Louis', 'Saint Louis'],
  ['melvlile', 'Herman Melville'],
  ['dostoyevski', 'Dostoevsky'],
  ['قاهرة', 'القاهرة'],
  ['المدرسه', 'مدرسة'],
  ['らーめん', 'ラーメン'],
  ['サクラ', 'さくら'],
  ['どらえもん', 'ドラえもん'],
  ['?Margate', '?Margate'],
  ['Garden : May 1956', 'Garden : May 1956'],
  ['M*A*S*H', 'M*A*S*H'],
  ['b) Title', 'b) Title'],
  ['Study -Head', 'Study -Head'],
  ['/slash/', '/slash/'],
];
const OTHERS = ['Margate', 'Carl Philipp Emanuel Bach', 'Black Holes and Revelations', 'Opus 1957'];
const labels = [...MEANT.map(([, label]) => label), ...OTHERS];
const sample = await indexOf(labels.map((label, at) => `ex:e${at} rdfs:label ${JSON.stringify(label)} .`).join('\n'));

async function answer(request, { index } = sample) {
  const reply = await index.search(request).catch((error) => void faultOf(error));
  const near = await nearMatches([index], request, reply);
  return { reply, near, names: withNearMatches(reply?.hits ?? [], near).map(({ link }) => localName(link)) };
}

test.each(MEANT)('%s has no result, and %s is its first near match', async (q, label) => {
  const { reply, near } = await answer({ q });
  expect([reply?.total ?? 0, near.reply.hits[0].title]).toEqual([0, [label]]);
  const [{ link, score }] = near.reply.hits;
  expect((await explain(sample.index, near.request, link)).explanation.value).toBe(score);
});

test.each(['X. Y. Bach', 'opus 1958', 'qwertyuiop', '?!', 'bach -johann'])('%s has no near match', async (q) => {
  expect((await answer({ q })).near).toBeUndefined();
});

const holes = await indexOf(`ex:note ex:text "about a black hole" . ex:term a ex:Term ; rdfs:label "black holes" .
  ex:album rdfs:label "Black Holes and Revelations" . ex:aside ex:text "black holes" .`);

test('beside results, near matches are other entities, by name, and a whole name is offered first', async () => {
  const { reply, near, names } = await answer({ q: 'black hole' }, holes);
  expect([reply.total, near.reply.total, names]).toEqual([1, 2, ['term', 'note', 'album']]);
});

test('near matches pass the filters', async () => {
  expect((await answer({ q: 'black hole', fq: ['class:term'] }, holes)).names).toEqual(['term']);
});

test('a word that finds much is not taken for a typo', async () => {
  const painters = ['a', 'b', 'c', 'd'].map((name) => `ex:${name} ex:job "painter" .`).join(' ');
  const people = await indexOf(`${painters} ex:pinter rdfs:label "Pinter" .`);
  expect((await answer({ q: 'painter' }, people)).near).toBeUndefined();
});
