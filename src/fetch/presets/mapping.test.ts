import { describe, expect, it } from 'vitest';
import { linesOf, parse } from '../testing/triples.ts';
import { Mapping } from './mapping.ts';
import { parsePreset } from './preset.ts';

const A = 'http://example.org/a';
const mappingOf = (fields, languages = ['en']) =>
  new Mapping(
    parsePreset({ label: 'Test', backend: { type: 'library' }, prefixes: { '': 'http://example.org/' }, ...fields }),
    languages,
  );
const map = (fields, text, languages?) => linesOf(mappingOf(fields, languages).apply(A, parse(text)));

describe('a mapping', () => {
  it('renames predicates in its own order and drops the rest', () => {
    const mapping = { ':name': ['foaf:name', 'rdfs:label'], ':born': 'schema:birthDate' };
    expect(map({ mapping }, ':a :born 1819; :noise 1; :name "H".')).toEqual([
      ':a foaf:name "H"',
      ':a rdfs:label "H"',
      ':a schema:birthDate 1819',
    ]);
  });

  it('keeps the rest when told to, and when it has no rules', () => {
    expect(map({ mapping: { ':p': ':q' }, unmapped: 'keep' }, ':a :p 1; :r 2.')).toEqual([':a :q 1', ':a :r 2']);
    expect(map({}, ':a :p 1.')).toEqual([':a :p 1']);
  });

  it('states classes, its own and those that it maps, once each', () => {
    const fields = {
      types: ['foaf:Person'],
      classes: { 'wd:Q5': 'foaf:Person', ':Poet': ':Author' },
      mapping: { ':p': ':p' },
    };
    expect(map(fields, ':a wdt:P31 wd:Q5; a :Poet, :Noise.')).toEqual([
      ':a rdf:type foaf:Person',
      ':a rdf:type :Author',
    ]);
  });

  it('brings the best label of each link that it keeps', () => {
    const text = ':a :p :b; :noise :c. :b rdfs:label "B2"@en, "Bé"@fr; skos:prefLabel "B"@en. :c rdfs:label "C".';
    expect(map({ mapping: { ':p': ':q' } }, text)).toEqual([':a :q :b', ':b rdfs:label "B"@en']);
    expect(map({ mapping: { ':p': ':q' }, linkLabel: false }, text)).toEqual([':a :q :b']);
  });

  it('keeps a blank value whole', () => {
    expect(map({ mapping: { ':p': ':q' } }, ':a :p _:x. _:x :street "Pearl"; :p _:x.')).toEqual([
      ':a :q _:x',
      '_:x :q _:x',
      '_:x :street "Pearl"',
    ]);
  });

  it('maps the links that point to the resource, with the labels of where they come from', () => {
    const text = ':book dbp:author :a; rdfs:label "Typee". :other :noise :a; rdfs:label "Other".';
    expect(map({ mapping: { 'dbp:author': 'dc:creator' } }, text)).toEqual([
      ':book dc:creator :a',
      ':book rdfs:label "Typee"',
    ]);
  });

  it('counts `max` in each language, and across rules with one target', () => {
    const mapping = { ':p': { to: ':q', max: 1 }, ':r': { to: ':q', max: 1 } };
    expect(map({ mapping }, ':a :p "1"@en, "2"@en; :r "3"@en, "4"@de.', ['en', 'de'])).toEqual([
      ':a :q "1"@en',
      ':a :q "4"@de',
    ]);
  });

  it('asks only for the labels that it would use and lacks', () => {
    const quads = parse(':a :p :b, :c, :d; :noise :e. :b rdfs:label "B".');
    expect(mappingOf({ mapping: { ':p': { to: ':q', max: 2 } } }).unlabelledLinks(A, quads)).toEqual([
      'http://example.org/c',
    ]);
  });
});

describe('languages', () => {
  it.each([
    [['de', 'en'], '"a"@en, "b"@fr, "c"@de, "d"@en-GB', ['"c"@de', '"a"@en']],
    [['pt-BR'], '"a"@pt, "b"@pt-br', ['"b"@pt-br']],
    [['de'], '"a"@fr, "b"@en', ['"b"@en']],
    [['de'], '"a"@en, "b"@mul', ['"b"']],
    [['de'], '"a"@ja', ['"a"@ja']],
    [['*'], '"a"@ja, "b"@en', ['"a"@ja', '"b"@en']],
  ])('%j keeps from %s just %j', (languages, values, kept) => {
    expect(map({}, `:a :p ${values}.`, languages)).toEqual(kept.map((value) => `:a :p ${value}`));
  });
});

describe('a rule', () => {
  it.each([
    [{ as: 'date' }, '"1819-08-01T00:00:00Z"^^xsd:dateTime', '"1819-08-01"^^xsd:date'],
    [{ as: 'date' }, '"+1819-00-00T00:00:00Z"', '"1819"^^xsd:gYear'],
    [{ as: 'date' }, '"1819-8"', '"1819-08"^^xsd:gYearMonth'],
    [{ as: 'date' }, '"about 1819"', undefined],
    [{ as: 'date' }, '"1819-91"', undefined],
    [{ as: 'date' }, '"1819-02-30"', undefined],
    [{ as: 'latitude' }, '"1.2.3e4"', undefined],
    [{ as: 'year' }, '"1819-91"', '"1819"^^xsd:gYear'],
    [{ as: 'year' }, '"-43-03-15"', '"-0043"^^xsd:gYear'],
    [{ as: 'latitude' }, '"Point(8.55 47.37)"', '47.37'],
    [{ as: 'longitude' }, '"Point(8.55 47.37)"', '8.55'],
    [{ as: 'text' }, ':b. :b rdfs:label "B"@en', '"B"@en'],
    [{ as: 'iri' }, '"http://example.org/b"', ':b'],
    [{ as: 'iri' }, '"not one"', undefined],
    [{ template: 'http://x.org/{value}' }, '"$& a>b"', '<http://x.org/%24%26%20a%3Eb>'],
    [{ datatype: 'xsd:integer' }, '"5"', '5'],
    [{ match: 'viaf' }, '"gnd-1", "viaf-1"', '"viaf-1"'],
  ])('%j makes %s into %s', (rule, value, expected) => {
    expect(map({ mapping: { ':p': { to: ':q', ...rule } } }, `:a :p ${value}.`)).toEqual(
      expected ? [`:a :q ${expected}`] : [],
    );
  });
});
