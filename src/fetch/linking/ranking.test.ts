import { expect, it } from 'vitest';
import { openText } from '../../document/testing/open-text.ts';
import { factory } from '../../rdf/terms.ts';
import { rowClues, traitsOf } from './clues.ts';
import { rankCandidates } from './ranking.ts';

const hit = (label, description = '', aliases = []) => {
  const found = { iri: `${label} ${description}`.trim(), label, description, types: [] };
  return { ...found, traits: { ...traitsOf(found), aliases } };
};
const rank = (text, kind, hits, clues = {}) =>
  rankCandidates({ text, kind, clues: { made: [], dated: [], phrases: [], ...clues } }, [hits]);

const MELVILLE = hit('Herman Melville', 'writer (1819-1891)', ['Melville']);
const LONDONS = [hit('London', 'Capital city in United Kingdom'), hit('London', 'City in Canada')];
const NUREMBERG = hit('Nürnberg', '', ['Nuremberg']);

it.each([
  ['Melville, Herman', 'agent', MELVILLE, {}],
  ['Melville, Herman, 1819-1891', 'agent', MELVILLE, {}],
  ['Herman Melville', 'agent', MELVILLE, { dated: [2003] }],
  ['Herman Melville', 'agent', hit('Melville, Herman, 1819-1891'), {}],
  ['Nuremberg', 'place', NUREMBERG, {}],
  ['Athens, Georgia', 'place', hit('Athens', 'City in Georgia, United States'), {}],
  ['London, England', 'place', LONDONS[0], {}],
])('is sure of the sole bearer of %s', (text, kind, bearer, clues) => {
  expect(rank(text, kind, [hit('Another'), bearer], clues).sure).toBe(bearer);
});

it.each([
  ['St. Petersburg', 'place', [hit('St. Petersburg'), hit('Saint Petersburg')], {}],
  ['Saint Louis', 'place', [hit('Saint-Louis'), hit('St. Louis')], {}],
  ['London', 'place', [hit('London'), hit('London (Ontario)')], {}],
  ['Paris, Texas', 'place', [hit('Paris', 'Capital city in France')], {}],
  ['Paris', 'place', [hit('Paris', 'Capital city in France')], { country: 'US' }],
  ['London, CA', 'place', LONDONS, {}],
  ['London, Canada', 'place', [...LONDONS, hit('London', 'Village in Canada')], {}],
  ['London, Canada', 'place', [...LONDONS, hit('London')], {}],
  ['London, France', 'place', LONDONS, {}],
  ['Melville', 'agent', [MELVILLE], {}],
  ['Melville Herman', 'agent', [MELVILLE], {}],
  ['Melville, Herman, 1950-', 'agent', [MELVILLE], {}],
  ['Herman Melville', 'agent', [MELVILLE], { dated: [1790] }],
  ['Herman Melville', 'agent', [MELVILLE], { made: [1960] }],
])('asks about %s', (text, kind, hits, clues) => {
  const { sure, ranked } = rank(text, kind, hits, clues);
  expect(sure).toBeUndefined();
  expect(ranked.map(({ likeness }) => likeness)).not.toContain('other');
});

it.each([
  ['London, United Kingdom', LONDONS],
  ['Dublin, Éire', [hit('Dublin', 'Capital city in Ireland'), hit('Dublin', 'City in United States')]],
  ['Daugavpils, Latvija', [hit('Daugavpils', 'City in Latvia')]],
])('is sure of the one place in the country that %s states', (text, hits) => {
  expect(rank(text, 'place', hits.toReversed()).sure).toBe(hits[0]);
});

it.each(['1957', 'c.1957–61', 'ca. 1957', '[1957?]', 'exhibited 1957'])(
  'reads the year of a work in %s',
  async (text) => {
    const { graph } = await openText(`<x:work> <http://schema.org/dateCreated> "${text}" .`);
    expect(rowClues(graph, [factory.namedNode('x:work')], factory.namedNode('x:creator')).made).toEqual([1957]);
  },
);

it('puts first, and suggests, the namesake that the country or the dates speak for', () => {
  const { ranked, suggested, sure } = rank('London', 'place', LONDONS, { country: 'CA' });
  expect(ranked.map(({ pros, cons }) => [pros, cons])).toEqual([
    [['in Canada'], []],
    [[], ['not in Canada']],
  ]);
  expect([suggested, sure]).toEqual([LONDONS[1], undefined]);
  const holbeins = [hit('Hans Holbein', 'painter (1465-1524)'), hit('Hans Holbein', 'painter (1497-1543)')];
  expect(rank('Hans Holbein', 'agent', holbeins, { made: [1533] }).suggested).toBe(holbeins[1]);
  expect(rank('Hans Holbein', 'agent', holbeins, { made: [1520] }).suggested).toBeUndefined();
});
