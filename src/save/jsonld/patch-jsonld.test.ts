import { readdirSync, readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { loadDocument } from '../../document/load.ts';
import { openText } from '../../document/testing/open-text.ts';
import { factory, quadOf } from '../../rdf/terms.ts';
import { currentText, savedFile } from '../save.ts';
import { add, apply, change, remove, savedAs, setPrefixes } from '../testing/edit.ts';

const FIXTURES = new URL('./fixtures/', import.meta.url);

function editMe({ graph }) {
  const old = [...graph.quads()].find(({ object }) => object.value === 'EDITME');
  const added = [quadOf(old.subject, old.predicate, factory.literal('edited', old.object.language || undefined))];
  return { removed: [old], added, rows: [graph.rowOf(old)] };
}

it.each(readdirSync(FIXTURES))('changes only the edited letters of %s', async (name) => {
  const text = readFileSync(new URL(name, FIXTURES), 'utf8');
  expect(await savedAs(name, text, editMe)).toBe(text.replace('EDITME', 'edited'));
});

/** What the entries of the node :s become, under a context with these terms. */
async function entries(terms, body, ...edits) {
  const head = `{"@context": {"@vocab": "http://e/", "e": "http://e/"${terms && `, ${terms}`}}, "@id": "e:s", `;
  const text = await savedAs('a.jsonld', `${head}${body}}`, ...edits);
  return text.startsWith(head) ? text.slice(head.length, -1) : text;
}

const LANGUAGES = '"p": {"@container": "@language"}';
const LIST = '"p": {"@container": "@list"}';

describe('in one node', () => {
  it.each([
    [
      'a text keeps its escapes',
      '',
      '"p": "caf\\u00e9 \\/ a"',
      change(':s :p "café / a"', ':s :p "café / é"'),
      '"p": "caf\\u00e9 \\/ \\u00e9"',
    ],
    ['a number stays a number', '', '"p": 8.2', change(':s :p 8.2E0', ':s :p 9.25E0'), '"p": 9.25'],
    [
      'a typed number stays a number',
      '"p": {"@type": "e:n"}',
      '"p": 3',
      change(':s :p "3"^^:n', ':s :p "4"^^:n'),
      '"p": 4',
    ],
    [
      'a full IRI stays in full',
      '',
      '"p": {"@id": "http://e/a"}',
      change(':s :p :a', ':s :p :b'),
      '"p": {"@id": "http://e/b"}',
    ],
    [
      'a value keeps its index',
      '',
      '"p": {"@index": "k", "@value": "a"}',
      change(':s :p "a"', ':s :p "a"@en'),
      '"p": {"@index": "k", "@value": "a", "@language": "en"}',
    ],
    ['a predicate is one key', '', '"p": [1, 2], "z": 3', change(':s :p 1, 2', ':s :q 1, 2'), '"q": [1, 2], "z": 3'],
    ['a second value makes an array', '', '"p": "a", "z": 3', add(':s :p "b"'), '"p": ["a", "b"], "z": 3'],
    ['a type comes first', '', '"p": 1', add(':s a :T'), '"@type": "T", "p": 1'],
    ['sorted keys stay sorted', '', '"a": 1, "b": 2, "d": 4', add(':s :c 3'), '"a": 1, "b": 2, "c": 3, "d": 4'],
    [
      'a term gives the spelling',
      '"see": {"@id": "e:q", "@type": "@id"}',
      '"p": 1',
      add(':s :q :a'),
      '"p": 1, "see": "e:a"',
    ],
    [
      'a scoped context gives the key',
      '"T": {"@context": {"t": "e:q"}}',
      '"p": 1',
      add(':s a :T; :q 2'),
      '"@type": "T", "p": 1, "t": 2',
    ],
    [
      'a key outlives the type that defined it',
      '"T": {"@context": {"t": "e:q"}}',
      '"@type": "T", "t": 2',
      remove(':s a :T'),
      '"q": 2',
    ],
    [
      'a language joins its map',
      LANGUAGES,
      '"p": {"en": ["a"]}',
      add(':s :p "b"@de'),
      '"p": {"en": ["a"], "de": ["b"]}',
    ],
    [
      'a language is one key',
      LANGUAGES,
      '"p": {"en": "a", "fr": "c"}',
      change(':s :p "a"@en', ':s :p "a"@de'),
      '"p": {"de": "a", "fr": "c"}',
    ],
    [
      'a reversed value is edited',
      '',
      '"@reverse": {"p": {"@id": "e:a"}}',
      change(':a :p :s', ':b :p :s'),
      '"@reverse": {"p": {"@id": "e:b"}}',
    ],
    ['an emptied key goes', '"note": null', '"p": [1], "note": "stays"', remove(':s :p 1'), '"note": "stays"'],
    ['a repeated key goes with its twin', '', '"p": 1, "z": 3, "p": 2', remove(':s :p 2'), '"z": 3'],
    ['a list item is one token', LIST, '"p": [1,  2]', change('_:b2 rdf:first 2', '_:b2 rdf:first 3'), '"p": [1,  3]'],
    [
      'new nodes and lists nest',
      '',
      '"p": 1',
      add(':s :q _:x . _:x :r _:y . _:y rdf:first 1; rdf:rest rdf:nil'),
      '"p": 1, "q": {"r": {"@list": [1]}}',
    ],
    [
      'a node mentioned twice gets a label',
      '',
      '"p": {"r": 1}',
      add(':s :q _:b1'),
      '"p": {"@id": "_:b1", "r": 1}, "q": {"@id": "_:b1"}',
    ],
    [
      'a nested node outlives its link',
      '',
      '"p": {"r": 1.0}, "z": 3',
      remove(':s :p _:b1'),
      '"z": 3, "@included": [{"r": 1.0}]',
    ],
    [
      'JSON changes where it differs',
      '"p": {"@type": "@json"}',
      '"p": {"b": 1, "a": 2}',
      change(`:s :p '{"a":2,"b":1}'^^rdf:JSON`, `:s :p '{"a":3,"b":1}'^^rdf:JSON`),
      '"p": {"b": 1, "a": 3}',
    ],
  ])('%s', async (_, terms, before, edit, after) => {
    expect(await entries(terms, before, edit)).toBe(after);
  });
});

describe('among records', () => {
  const record = (name, more) => ({ '@id': `e:${name}`, 'e:p': name, ...more });
  const file = (records, context = { e: 'http://e/' }) =>
    `${JSON.stringify({ '@context': context, '@graph': records }, null, 4)}\n`;
  const [a, b, c, d, e] = ['a', 'b', 'c', 'd', 'e'].map((name) => record(name));

  it.each([
    ['a new subject is placed in order', add(':c :p "c"'), [a, b, c, d, e]],
    ['a subject goes with its last triple', remove(':a :p "a"'), [b, d, e]],
    ['a renamed subject stays in place', change(':b :p "b"', ':z :p "b"'), [a, { ...b, '@id': 'e:z' }, d, e]],
    ['a new graph comes last', add(':g { :c :p "c" } :e :p "e"'), [a, b, d, e, { '@id': 'e:g', '@graph': [c] }]],
  ])('%s', async (_, edit, records) => {
    expect(await savedAs('a.jsonld', file([a, b, d, e]), edit)).toBe(file(records));
  });

  it('a prefix is declared, renamed and removed, and no text changes', async () => {
    const text = file([record('a', { 'e:q': 'e:text' })]);
    const saved = (prefixes) => savedAs('a.jsonld', text, setPrefixes(prefixes));
    expect(await saved({ e: 'http://e/', f: 'http://f/' })).toBe(text.replace('e/"', 'e/",\n        "f": "http://f/"'));
    expect(await saved({ x: 'http://e/' })).toBe(text.replace(/"e(?!:text)/g, '"x'));
    expect(await saved({})).toBe(file([{ '@id': 'http://e/a', 'http://e/p': 'a', 'http://e/q': 'e:text' }], {}));
  });
});

it('patches a source as the edition that read it did', async () => {
  const text = '{"@context": "https://schema.org", "@id": "x:s", "org:unitOf": "EDITME"}';
  const { document } = await loadDocument({ bytes: new Blob([text]), base: 'file:///a', readAs: { edition: 1 } });
  expect(await currentText(apply(document, editMe))).toBe(text.replace('EDITME', 'edited'));
});

it('offers another format for a triple term', async () => {
  const document = apply(await openText('{"@id": "x:s", "x:p": 1}', 'a.jsonld'), add(':s :p <<( :a :b :c )>>'));
  await expect(savedFile(document)).rejects.toMatchObject({ details: { code: 'cannot-hold' } });
});

it('names a new prefix that the context cannot take', async () => {
  const document = await openText('{"@context": {"name": "x:name"}, "name": "a"}', 'a.jsonld');
  apply(document, setPrefixes({ name: 'http://n/', free: 'http://f/' }));
  expect((await savedFile(document)).unsavedPrefixes).toEqual(['name']);
});
