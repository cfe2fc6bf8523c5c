import { expect, test } from 'vitest';
import { causesOf, profileOf, read, recorded, stepNamed, stepsOf } from '../testing/samples.ts';

const outlineOf = (text) =>
  stepsOf(profileOf(text)).map(({ source: { name, description, rows, crossProduct } }) => [
    name,
    description,
    rows,
    crossProduct,
  ]);

test.each(['books', 'product', 'branches'])('the text and the JSON of %s give the same steps', (name) => {
  expect(outlineOf(recorded(`rdf4j-${name}.txt`))).toEqual(outlineOf(recorded(`rdf4j-${name}.json`)));
});

test('a timed query has its own figures, with variables and expressions folded into their operators', () => {
  const profile = profileOf(recorded('rdf4j-books.txt'));
  expect(profile).toMatchObject({ engine: 'RDF4J', totalMs: 326, rows: 5, planOnly: undefined });
  expect(stepsOf(profile)).toHaveLength(15);
  expect(stepNamed(profile, 'Filter').source).toMatchObject({
    description: 'contains(?title, "1")',
    totalMs: 20,
    ownMs: 17.3,
    rows: 195,
    children: [{ description: '?book <http://example.org/title> ?title', rows: 600, estimatedCost: 25 }],
  });
  expect(causesOf(profile)).toEqual(['time Group']);
});

test('a plan has estimates, and names its cross product before its costliest pattern', () => {
  const profile = profileOf(recorded('rdf4j-product.txt'));
  expect(profile.planOnly).toBe(true);
  expect(stepsOf(profile).at(-1).source).toMatchObject({ estimatedRows: 200, estimatedCost: 9200 });
  expect(causesOf(profile)).toEqual(['cross-product Join', 'cost StatementPattern']);
});

test("a pattern's estimate is not held against the rows that it gave for another's", () => {
  const exists = stepNamed(profileOf(recorded('rdf4j-books.txt').replace('Estimate=200', 'Estimate=9.9M')), 'LeftJoin');
  expect(exists.source.children[1]).toMatchObject({
    estimatedRows: undefined,
    details: { 'Estimated matches by itself': 9_900_000 },
  });
});

test('seconds, a decimal comma, plain indentation, Windows line ends and a time-out are read', () => {
  const text = recorded('rdf4j-books.txt').replace(/totalTimeActual=326[.\d]*ms/, 'totalTimeActual=1,5s');
  const plain = `Timed out while retrieving explanation! Explanation may be incomplete!\n\n${text}`
    .replace(/[│║├└╠╚─═]/g, ' ')
    .replaceAll('\n', '\r\n');
  expect(outlineOf(plain)).toEqual(outlineOf(text));
  expect(profileOf(plain)).toMatchObject({ totalMs: 1500, incomplete: expect.stringContaining('timed out') });
});

test('a text nested too deep is refused', () => {
  const lines = Array.from({ length: 200 }, (_, depth) => `${' '.repeat(depth)}Join`);
  expect(() => read(`${lines.join('\n')}\n${' '.repeat(200)}Var (name=a)`)).toThrow('150 steps deep');
});
