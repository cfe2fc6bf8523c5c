import jsonld from 'jsonld';
import { Parser } from 'n3';
import { isomorphic } from 'rdf-isomorphic';
import { RdfXmlParser } from 'rdfxml-streaming-parser';
import { describe, expect, it } from 'vitest';
import { factory } from '../rdf/terms.ts';
import { findLosses } from './losses.ts';
import { JSONLD_SAMPLES } from './testing/jsonld-samples.ts';
import { BASE, read } from './testing/read-text.ts';
import { roundTripFaults } from './testing/round-trip.ts';
import { writeOptionsOf, writeText } from './write.ts';

const PREFIX = '@prefix e: <http://e/> .\n';
const RDF = 'xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#"';

async function convert(text, format, options = {}) {
  const { quads, source } = await read(text);
  return writeText(quads, format, { prefixes: source.prefixes, blankPrefix: source.blankPrefix, ...options });
}

async function rewrite(text, base = BASE) {
  const { quads, source } = await read(text, { base });
  return writeText(quads, source.format, writeOptionsOf(source));
}

describe('Turtle and TriG', () => {
  it.each([
    ['the order of subjects', 'e:a e:p e:c .\n\ne:b e:p 1 .\n\ne:c e:p 2 .\n'],
    [
      'brackets and lists',
      'e:s a e:T ;\n    e:p [ e:q ( 1 2 ) ] ;\n    e:r [\n        e:a () ;\n        e:b []\n    ] .\n',
    ],
    ['literals as typed', 'e:s e:p "a"@en-US, "😀", 01, 1.10, "abc"^^e:t ;\n    e:q """one "1"\ntwo""" .\n'],
    [
      'annotations',
      'e:s e:p e:o {| e:since 1851 |} ;\n    e:q 2 ~ e:claim {| e:by e:me |} .\n\n<< e:a e:b e:c >> e:p 1 .\n',
    ],
    ['labels that are needed', '_:a e:p _:shared .\n\n[] e:p _:shared .\n'],
    ['graphs', 'e:s e:p 1 .\n\ne:g {\n    e:s e:p [ e:q 2 ] .\n\n    e:t e:p 3 .\n}\n'],
  ])('keep %s', async (_, body) => {
    expect(await convert(`${PREFIX}${body}`, 'trig')).toBe(`${PREFIX}\n${body}`);
  });

  it('keep an IRI that looks like a prefixed name', async () => {
    expect(await convert('@prefix geo: <http://g/> . <geo:1> geo:p 1 .', 'turtle')).toContain('<geo:1> geo:p 1 .');
  });

  it('keep the base, and IRIs relative to it', async () => {
    const text = '@base <http://b/dir/doc> .\n\n<#a> <p> <>, <http://b/other> .\n';
    expect(await rewrite(text)).toBe(text);
  });

  it('get well-known prefixes when the document has none', async () => {
    expect(await convert('_:a <http://xmlns.com/foaf/0.1/knows> _:b .\n_:b <x:p> "o" .', 'turtle')).toBe(
      '@prefix foaf: <http://xmlns.com/foaf/0.1/> .\n\n_:a foaf:knows [ <x:p> "o" ] .\n',
    );
  });
});

describe('RDF/XML', () => {
  it('is written anew with its prefixes, order, nesting, labels and relative IRIs', async () => {
    const text = `<?xml version="1.0" encoding="UTF-8"?>
<rdf:RDF xmlns="http://e/"
         ${RDF}>

  <Book rdf:about="">
    <by>
      <Person rdf:about="#me">
        <home rdf:resource="/c"/>
      </Person>
    </by>
    <title xml:lang="en-US">a &amp; b</title>
    <by rdf:nodeID="other"/>
    <parts rdf:parseType="Collection">
      <rdf:Description rdf:about="../one"/>
    </parts>
  </Book>

</rdf:RDF>
`;
    expect(await rewrite(text, 'file:///book.rdf')).toBe(text);
    expect(await rewrite(text)).toBe(text);
  });

  it('means the same to another parser', async () => {
    const { quads } = await read(
      `${PREFIX}e:s a e:T ; e:p ( e:a [ e:q " a\\r\\n&" ] ), ( 1 ), _:1, "b"@en ; <http://f/2x> <<( _:1 e:p "c"@ar--rtl )>> .`,
    );
    const parser = new RdfXmlParser({ dataFactory: factory });
    parser.end(await writeText(quads, 'rdfxml'));
    expect(isomorphic(await parser.toArray(), quads)).toBe(true);
  });

  it('keeps IRIs absolute that were so, though they are under the address of the file', async () => {
    expect(await rewrite(`<T xmlns="http://e/" ${RDF} rdf:about="${BASE}#a"/>`)).toContain(`rdf:about="${BASE}#a"`);
  });
});

describe('JSON-LD', () => {
  const json = async (text) => JSON.parse(await convert(text, 'jsonld'));

  it('has the full rdf:type IRI as the key of a type that is a literal', async () => {
    expect(await json('<x:s> a "Person" .')).toEqual({
      '@id': 'x:s',
      'http://www.w3.org/1999/02/22-rdf-syntax-ns#type': 'Person',
    });
  });

  it('has a native number only where that keeps every character', async () => {
    const values = (await json('<x:s> <x:p> 5, true, 9007199254740993, 01, 1.10 .'))['x:p'];
    expect(values.map((value) => value['@value'] ?? value)).toEqual([5, true, '9007199254740993', '01', '1.10']);
  });

  it('leaves out a prefix that would change an IRI', async () => {
    expect(await json(`${PREFIX}@prefix geo: <http://g/> . <geo:1> geo:p e:o .`)).toEqual({
      '@context': { e: 'http://e/' },
      '@id': 'geo:1',
      'http://g/p': { '@id': 'e:o' },
    });
  });

  it('is written anew with its context, order and nesting', async () => {
    const document = {
      '@context': [
        'https://schema.org/',
        { names: { '@id': 'x:n', '@container': '@language' }, steps: { '@id': 'x:s', '@container': '@list' } },
      ],
      '@id': '#book',
      name: 'Moby-Dick',
      '@type': 'Book',
      author: { '@id': 'x:melville', birthDate: '1819-08-01', url: 'http://e/' },
      names: { en: 'Whale', de: ['Wal', 'Walfisch'] },
      steps: [1, 2.5],
    };
    const text = `${JSON.stringify(document, null, 2)}\n`;
    expect(await rewrite(text)).toBe(text);
  });

  it.each(Object.entries(JSONLD_SAMPLES))(
    'written under a context with %s means the same to jsonld.js',
    async (_, document) => {
      const text = await rewrite(JSON.stringify(document));
      const [before, after] = await Promise.all(
        [document, JSON.parse(text)].map((each) => jsonld.toRDF(each, { base: BASE, format: 'application/n-quads' })),
      );
      expect(isomorphic(new Parser().parse(before), new Parser().parse(after)), text).toBe(true);
    },
  );
});

describe('what a format cannot hold', () => {
  const text = `<x:g> { <x:s> <x:p> "a"@ar--rtl } <x:s> <x:p> "a"@ar--rtl, <<( <x:a> <x:b> <x:c> )>>, "\\u0001" ; <x:1> 1 .`;

  it.each([
    ['trig', []],
    ['nquads', []],
    ['turtle', ['graph 1']],
    ['ntriples', ['graph 1']],
    ['jsonld', ['triple-term 1']],
    ['rdfxml', ['graph 1', 'character 1', 'predicate 1']],
    ['rdfjson', ['direction 2', 'graph 1', 'triple-term 1']],
  ])('is listed for %s', async (format, expected) => {
    const losses = await findLosses((await read(text)).quads, format);
    expect(losses.map(({ kind, count }) => `${kind} ${count}`)).toEqual(expected);
  });

  it('is never dropped unasked', async () => {
    await expect(convert(text, 'turtle')).rejects.toThrow('Turtle cannot hold named graphs.');
  });

  it('is merged or left out on request', async () => {
    const { lines } = await read(await convert(text, 'rdfxml', { lossy: true }));
    expect(lines).toEqual(['<x:s> <x:p> "a"@ar--rtl', '<x:s> <x:p> <<( <x:a> <x:b> <x:c> )>>']);
  });
});

it('writes a long list and a long chain of blank nodes within the nesting that it can read', async () => {
  const chain = Array.from({ length: 1500 }, (_, n) => `_:c${n} <x:next> _:c${n + 1} .`).join('\n');
  const { quads } = await read(`<x:s> <x:p> ( ${'1 '.repeat(1500)}) .\n${chain}`);
  for (const format of ['turtle', 'rdfxml', 'jsonld']) {
    expect((await read(await writeText(quads, format))).quads, format).toHaveLength(quads.length);
  }
});

it('keeps blank nodes that hold one another', async () => {
  expect(await roundTripFaults((await read('_:a <x:p> ( [ <x:p> _:a ] ) . _:b <x:p> _:b .')).quads)).toEqual({});
});
