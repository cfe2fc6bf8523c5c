import { beforeAll, describe, expect, it } from 'vitest';
import { linesOf } from '../../fetch/testing/triples.ts';
import { literalFault } from '../../rdf/literal-value.ts';
import { cities } from './cities.ts';
import { lifeYears } from './life-years.ts';
import { fullName, people } from './people.ts';
import { presetFiles } from './preset-files.ts';
import { vocabularies } from './vocabularies.ts';

const countOf = ({ quads }) => new Set(quads.map(({ subject }) => subject.value)).size;
const about = ({ quads }, iri) =>
  linesOf(quads.filter(({ subject }) => subject.value === iri)).map((line) => line.replace(`<${iri}> `, ''));

describe('the starter library', () => {
  const made = {};
  beforeAll(() => {
    Object.assign(made, { people: people(), cities: cities(), ...vocabularies() });
  }, 60_000);

  it('has 3,817 people and 4,442 cities', () => {
    expect([countOf(made.people), countOf(made.cities)]).toEqual([3817, 4442]);
  });

  it('gives a person aliases, an occupation, a description and years', () => {
    expect(about(made.people, 'http://wordnet-rdf.princeton.edu/id/11192785-n')).toEqual([
      'rdf:type foaf:Person',
      'foaf:name "Herman Melville"',
      'schema:alternateName "Melville"',
      'schema:hasOccupation "writer"@en',
      'schema:description "United States writer of novels and short stories (1819-1891)"@en',
      'schema:birthDate "1819"^^xsd:gYear',
      'schema:deathDate "1891"^^xsd:gYear',
    ]);
  });

  it('has a city under its GeoNames IRI', () => {
    expect(about(made.cities, 'https://sws.geonames.org/2657896/')).toEqual(
      expect.arrayContaining(['schema:name "Zürich"', 'schema:latitude 47.36667']),
    );
  });

  it.each([
    ['München', '2867714'],
    ['Cologne', '2886242'],
    ['Den Haag', '2747373'],
    ['Bombay', '1275339'],
    ['Roma', '3169070'],
    ['City in England, United Kingdom (UK)', '2640729'],
  ])('says “%s” of the right city', (text, id) => {
    expect(about(made.cities, `https://sws.geonames.org/${id}/`).join()).toContain(`"${text}"`);
  });

  it('holds no ill-typed literal', () => {
    const quads = [...made.people.quads, ...made.cities.quads];
    expect(quads.filter(({ object }) => object.termType === 'Literal' && literalFault(object))).toEqual([]);
  });

  it('carries WordNet’s own notice', () => {
    expect(made.people.notice).toContain('WordNet 3.1 Copyright 2011 by Princeton University.');
  });

  it('tells classes, properties and datatypes apart', () => {
    const kindOf = (iri) => made.terms.find((term) => term.iri === iri).kind;
    const iris = [
      'http://schema.org/Book',
      'http://purl.org/dc/terms/creator',
      'http://www.w3.org/2001/XMLSchema#date',
    ];
    expect(iris.map(kindOf)).toEqual(['class', 'property', 'datatype']);
  });
});

it.each([
  ['poet (1812-1889)', { born: '1812', died: '1889' }],
  ['astronaut (1921-)', { born: '1921' }],
  ['general (100-44 BC)', { born: '-0099', died: '-0043' }],
  ['emperor (63 BC - AD 14)', { born: '-0062', died: '0014' }],
  ['painter (1450?-1516)', { died: '1516' }],
  ['the pope who reformed the calendar (1572-1585)', { died: '1585' }],
  ['president (1865-1823)', {}],
  ['poet (circa 1340-1400)', {}],
  ['actor (born in England in 1904)', { born: '1904' }],
  ['king (died in 323 BC)', { died: '-0322' }],
  ['biologist (with Crick in 1953)', {}],
  ['general in the war (1914-1918) and after', {}],
])('reads the years in “%s”', (gloss, years) => {
  expect(lifeYears(gloss)).toEqual(years);
});

it.each([
  [['Lincoln', 'President Lincoln', 'Abraham Lincoln'], 'Abraham Lincoln'],
  [['da Gama', 'Vasco da Gama'], 'Vasco da Gama'],
  [['Caligula', 'Gaius Caesar'], 'Caligula'],
  [['Napoleon III', 'Emperor Napoleon III'], 'Napoleon III'],
])('names %j as %s', (words, name) => {
  expect(fullName(words)).toBe(name);
});

it('lists the offline presets first, beside a JSON Schema', () => {
  const files = presetFiles('presets');
  expect(JSON.parse(files.get('index.json')).presets.slice(0, 3)).toEqual([
    'person.json',
    'location.json',
    'vocabulary-term.json',
  ]);
  expect(JSON.parse(files.get('preset.schema.json')).required).toEqual(['label', 'backend']);
});
