import { expect, it } from 'vitest';
import { RDF } from '../../rdf/namespaces.ts';
import { add, savedAs, setPrefixes } from '../testing/edit.ts';

const adding = (prefixes) => (document) => setPrefixes({ ...document.prefixes, ...prefixes })();
const BODY = '\nb:s b:p "b:x"^^b:t . # b:y\n';

it('adds a prefix after the others, in their style, and uses it for new terms only', async () => {
  const text = 'prefix z: <x:z/> # zed\nprefix b: <x:b/>\n\nb:s b:p <x:n/old> .\n';
  expect(await savedAs('a.ttl', text, adding({ n: 'x:n/' }), add('b:s b:p n:new'))).toBe(
    'prefix z: <x:z/> # zed\nprefix b: <x:b/>\nprefix n: <x:n/>\n\nb:s b:p <x:n/old>, n:new .\n',
  );
});

it('adds a prefix in order and in line, when the others are', async () => {
  const lines = ['@prefix b:     <x:b/>.', '@prefix dc:    <x:d/>.', '@prefix skos:  <x:s/>.'];
  expect(await savedAs('a.ttl', lines.join('\n'), adding({ foaf: 'x:f/', a: 'x:a/' }))).toBe(
    ['@prefix a:     <x:a/>.', lines[0], lines[1], '@prefix foaf:  <x:f/>.', lines[2]].join('\n'),
  );
});

it('puts the first prefix above the first statement', async () => {
  expect(await savedAs('a.ttl', '# Title\n\n<x:s> <x:p> 1 .\n', adding({ a: 'x:a/', b: 'x:b/' }))).toBe(
    '# Title\n\n@prefix a: <x:a/> .\n@prefix b: <x:b/> .\n\n<x:s> <x:p> 1 .\n',
  );
});

it('renames a prefix wherever it is used, but not in strings or comments', async () => {
  expect(await savedAs('a.ttl', `@prefix b: <x:b/> .${BODY}`, setPrefixes({ c: 'x:b/' }))).toBe(
    '@prefix c: <x:b/> .\nc:s c:p "b:x"^^c:t . # b:y\n',
  );
});

it('writes out the IRIs of a prefix that is removed', async () => {
  expect(await savedAs('a.ttl', `@prefix b: <x:b/> .${BODY}`, setPrefixes({}))).toBe(
    '<x:b/s> <x:b/p> "b:x"^^<x:b/t> . # b:y\n',
  );
});

it('keeps the IRIs of a prefix that is pointed elsewhere', async () => {
  expect(await savedAs('a.ttl', `@prefix b: <x:b/> .${BODY}`, setPrefixes({ b: 'x:new/' }))).toBe(
    '@prefix b: <x:new/> .\n<x:b/s> <x:b/p> "b:x"^^<x:b/t> . # b:y\n',
  );
});

it('spells a new term by the declarations in force where it goes', async () => {
  const text = '@prefix b: <x:one/> .\nb:s b:p 1 .\n@prefix b: <x:two/> .\nb:s b:p 2 .\n';
  expect(await savedAs('a.ttl', text, add('<x:one/s> <x:one/p> <x:two/o>, <x:one/o>'))).toBe(
    text.replace('1 .', '1, <x:two/o>, b:o .'),
  );
});

it('leaves rdf:type spelt out when its prefix is renamed, in a file that mostly says a', async () => {
  const file = (prefix) =>
    `@prefix ${prefix}: <${RDF}> .\n<x:s> ${prefix}:type <x:A> .\n<x:t> a <x:A> .\n<x:u> a <x:A> .\n`;
  expect(await savedAs('a.ttl', file('rdf'), setPrefixes({ r: RDF }))).toBe(file('r'));
});
