import { expect, test } from 'vitest';
import { openText } from '../../document/testing/open-text.ts';
import { writeText } from '../../formats/write.ts';
import { runInFolder } from '../testing/run-command.ts';

const HEAD = `@prefix : <http://e/> . @prefix owl: <http://www.w3.org/2002/07/owl#> .
@prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#> .\n`;
const some = (filler) => `[ a owl:Restriction; owl:onProperty :in; owl:someValuesFrom :${filler} ]`;
const OLD = `:whale rdfs:label "Whale"@en; rdfs:subClassOf ${some('sea')}; :eats (:krill). :gone :p 1. :sea rdfs:label "Sea".`;

const diff = (old, now, ...flags) => runInFolder(['diff', 'old', 'now', ...flags], { old, now });
const diffTurtle = (old, now, ...flags) => diff(HEAD + old, HEAD + now, ...flags);

test('differences come by resource, with labels, and blank nodes as one value', async () => {
  const now = `:seal :near :sea. :sea rdfs:label "Sea".
    :whale rdfs:label "Whales"@en; rdfs:subClassOf ${some('ocean')}; :eats (:krill :fish).
    [ owl:annotatedSource :whale; :by "A" ].`;
  expect(await diffTurtle(OLD, now)).toMatchObject({
    code: 1,
    err: '',
    out: `:seal: added
  + :near :sea (Sea)

:whale (Whales): changed
  - rdfs:label "Whale"@en
  + rdfs:label "Whales"@en
  - rdfs:subClassOf in some Sea
  + rdfs:subClassOf in some ocean
  - :eats (krill)
  + :eats (krill, fish)
  + [annotatedSource: Whales; by: A]

:gone: removed
  - :p 1

8 added, 4 removed
`,
  });
});

test('an edit that a summary hides is shown as triples', async () => {
  expect((await diffTurtle(':a :p _:x. _:x :q "v"@en.', ':a :p _:x. _:x :q "v"@de.')).out).toContain(
    '    :p [q: v]\n  -   _:x :q "v"@en .\n  +   _:x :q "v"@de .\n',
  );
});

test.each(['ntriples', 'nquads', 'rdfxml', 'jsonld', 'rdfjson'])(
  'the same graph in %s is no difference',
  async (format) => {
    const other = await writeText([...(await openText(HEAD + OLD)).graph.quads()].reverse(), format);
    expect(await diff(HEAD + OLD, other)).toMatchObject({ code: 0, out: '', err: '' });
  },
);

test.each([
  [':a :p 1.', ':a :p 2, 3.', 1, '2 added, 1 removed\n'],
  [':a :p 1.', ':a :p 1.', 0, '0 added, 0 removed\n'],
])('--stat counts triples from %s to %s', async (old, now, code, out) => {
  expect(await diffTurtle(old, now, '--stat')).toMatchObject({ code, out });
});

test('JSON has every triple, in cycles and graphs too, and relative IRIs stay relative', async () => {
  const { out } = await diff('', '<#a> <x:p> <../b>. <x:g> { _:x <x:p> _:y. _:y <x:p> _:x }', '--format=json');
  expect(JSON.parse(out)).toMatchObject({
    added: 3,
    removed: 0,
    resources: [
      { resource: '#a', status: 'added', added: ['<#a> <x:p> <../b> .'], removed: [] },
      { resource: '_:x', status: 'added', added: ['_:x <x:p> _:y <x:g> .', '_:y <x:p> _:x <x:g> .'] },
    ],
  });
});

test('in Markdown, a file’s text stays text', async () => {
  expect((await diffTurtle('', ':a rdfs:label "<b>```\\n@all".', '--format=markdown')).out).toBe(
    'Triples: 1 added, 0 removed.\n\n#### ```` <b>``` @all ```` (`:a`): added\n\n````diff\n+ rdfs:label "<b>```\\n@all"\n````\n',
  );
});

test('a broken file exits with 2', async () => {
  expect(await diffTurtle('', ':a :p')).toMatchObject({ code: 2, out: '', err: expect.stringContaining('now:3:') });
});
