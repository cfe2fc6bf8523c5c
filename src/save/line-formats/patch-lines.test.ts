import { expect, it } from 'vitest';
import { add, change, remove, savedAs } from '../testing/edit.ts';

const lines = (...subjects) => subjects.map((name) => `<x:${name[0]}> <x:p> "${name}" .\n`).join('');

it('changes one token, and leaves tabs and the comment', async () => {
  const text = '<x:s>\t<x:p>\t"\\u0061"\t. # c\n';
  expect(await savedAs('a.nt', text, change('<x:s> <x:p> "a"', '<x:s> <x:q> "a"'))).toBe(text.replace('x:p', 'x:q'));
});

it('removes each line that states a triple, however it is spelt', async () => {
  const text = `${lines('a', 'b')}# note\n<x:\\u0061> <x:p> "a".`;
  expect(await savedAs('a.nt', text, remove('<x:a> <x:p> "a"'))).toBe(`${lines('b')}# note`);
});

it("puts a new triple after its subject's lines, and a new subject last", async () => {
  expect(await savedAs('a.nt', lines('b1', 'b2', 'a'), add('<x:c> <x:p> "c" . <x:b> <x:p> "b0"'))).toBe(
    lines('b1', 'b2', 'b0', 'a', 'c'),
  );
});

it('keeps a sorted file sorted', async () => {
  const edit = add('<x:d> <x:p> "d" . <x:c> <x:p> "c2" . <x:a> <x:p> "a" . <x:b> <x:p> "b0"');
  expect(await savedAs('a.nt', lines('b1', 'c1', 'c3', 'e', 'f'), edit)).toBe(
    lines('a', 'b0', 'b1', 'c1', 'c2', 'c3', 'd', 'e', 'f'),
  );
});

it('writes numbers, types and blank nodes in full', async () => {
  expect(await savedAs('a.nt', '', add('_:x a 1'))).toBe(
    '_:x <http://www.w3.org/1999/02/22-rdf-syntax-ns#type> "1"^^<http://www.w3.org/2001/XMLSchema#integer> .\n',
  );
});

it('adds, changes and drops a graph name', async () => {
  const text = '<x:s> <x:p> "1" .\n<x:s> <x:p> "2"  <x:g> .\n<x:s> <x:p> "3" <x:g> .\n';
  const edit = change(
    '<x:s> <x:p> "1" . <x:s> <x:p> "2" <x:g> . <x:s> <x:p> "3" <x:g>',
    '<x:s> <x:p> "1" <x:g> . <x:s> <x:p> "2" <x:h> . <x:s> <x:p> "3"',
  );
  expect(await savedAs('a.nq', text, edit)).toBe(
    '<x:s> <x:p> "1" <x:g> .\n<x:s> <x:p> "2"  <x:h> .\n<x:s> <x:p> "3" .\n',
  );
});

it('puts a new subject with its graph', async () => {
  const text = '<x:s> <x:p> "1" <x:g> .\n<x:a> <x:p> "2" <x:h> .\n';
  expect(await savedAs('a.nq', text, add('<x:t> <x:p> "3" <x:g>'))).toBe(
    text.replace('<x:a>', '<x:t> <x:p> "3" <x:g> .\n<x:a>'),
  );
});

it('spells out a quoted triple that is all that remains of its line', async () => {
  expect(await savedAs('a.nq', '<< <x:a> <x:b> <x:c> >> <x:p> "1" <x:g> .\n', remove('_:b1 <x:p> "1" <x:g>'))).toBe(
    '_:b1 <http://www.w3.org/1999/02/22-rdf-syntax-ns#reifies> <<( <x:a> <x:b> <x:c> )>> <x:g> .\n',
  );
});

it("edits beside RDF-star's quoted triples", async () => {
  const text = '<< <x:a> <x:b> <x:c> >> <x:p> "1" .\n<< <x:a> <x:b> <x:d> >> <x:p> "1" .\n';
  expect(await savedAs('a.nt', text, change('_:b2 <x:p> "1"', '_:b2 <x:p> "2"'))).toBe(
    text.replace(/1(?=" .\n$)/, '2'),
  );
});
