import { expect, it } from 'vitest';
import { XSD } from '../../rdf/namespaces.ts';
import { add, change, remove, saved, savedAs } from '../testing/edit.ts';

it('sets a new subject off as its neighbours are, whatever the rest of the file does', async () => {
  const body = ':t a :A .\n:c a :A .\n:d a :A .\n:b a :A .\n\n:Z a :C ;\n    :l "Z" .\n\n:S a :C ;\n    :l "S" .\n';
  expect(await saved(body, add(':N a :C; :l "N"'))).toBe(`${body}\n:N a :C ;\n    :l "N" .\n`);
});

it('keeps headings true in a file without sections', async () => {
  const body = (...names) => names.map((name) => `###  http://e/${name}\n:${name} a :T .\n`).join('\n');
  expect(await saved(body('b', 'a'), remove(':b a :T'))).toBe(body('a'));
  expect(await saved(body('b', 'a'), change(':b a :T', ':c a :T'), add(':d a :T'))).toBe(body('c', 'a', 'd'));
  expect(await saved(body('b', 'c', 'd', 'e'), add(':a a :T'))).toBe(body('a', 'b', 'c', 'd', 'e'));
});

it.each([
  [':s :p (\n  :a\n) .', 'last', ':s :p (\n  :a\n  :n\n) .'],
  [':s :p ( :a\n      ) .', 'last', ':s :p ( :a\n        :n\n      ) .'],
  [':s :p ( :a\n        :b\n      ) .', 'first', ':s :p ( :n\n        :a\n        :b\n      ) .'],
  [':s :p (\n  :a\n  :b\n) .', 'first', ':s :p (\n  :n\n  :a\n  :b\n) .'],
  [':s :p ( :a ) .', 'first', ':s :p ( :n :a ) .'],
])('gives a new item of %j, put %s, a line if the others have one', async (body, where, expected) => {
  const [link, next] = where === 'first' ? [':s :p', '_:b1'] : ['_:b1 rdf:rest', 'rdf:nil'];
  expect(await saved(body, change(`${link} ${next}`, `${link} _:n`), add(`_:n rdf:first :n; rdf:rest ${next}`))).toBe(
    expected,
  );
});

it('writes a new string with its datatype where the others have theirs', async () => {
  const body = `@prefix xsd: <${XSD}> .\n:s :p "a"^^xsd:string ;\n  :q "b"^^xsd:string`;
  expect(await saved(`${body} .`, add(':s :r "c"'))).toBe(`${body} ;\n  :r "c"^^xsd:string .`);
  const line = (name) => `<x:s> <x:${name}> "a"^^<${XSD}string> .\n`;
  expect(await savedAs('a.nt', line('p'), add('<x:s> <x:q> "a"'))).toBe(line('p') + line('q'));
});
