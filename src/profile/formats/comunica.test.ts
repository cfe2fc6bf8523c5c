import { expect, test } from 'vitest';
import { causesOf, profileOf, recorded, stepNamed, stepsOf } from '../testing/samples.ts';

const outlineOf = (input) =>
  stepsOf(profileOf(input)).map(({ source: { name, description, rows, estimatedRows, calls } }) => [
    name,
    description,
    rows,
    estimatedRows,
    calls,
  ]);

test('the text, the JSON and what explain() resolves to give the same steps', () => {
  const [text, json] = [recorded('comunica-books.txt'), recorded('comunica-books.json')];
  expect(outlineOf(text)).toHaveLength(19);
  expect(outlineOf(json)).toEqual(outlineOf(text));
  expect(outlineOf({ explain: true, type: 'physical', data: text })).toEqual(outlineOf(text));
  expect(outlineOf({ explain: true, type: 'physical-json', data: JSON.parse(json) })).toEqual(outlineOf(text));
});

test('joins have their own time, and a repeated pattern its count', () => {
  const profile = profileOf(
    `$ comunica-sparql-file library.ttl -f books.rq --explain physical\n${recorded('comunica-books.txt')}`,
  );
  expect(stepNamed(profile, 'join-optional').source).toMatchObject({
    description: 'bind',
    ownMs: 343.937,
    rows: 600,
    children: [{ calls: 600, details: { source: expect.stringContaining('QuerySourceRdfJs') } }],
  });
  expect(causesOf(profile)).toEqual(['time join-optional']);
});

test('a nested loop over patterns that share no variable is a cross product', () => {
  const profile = profileOf(recorded('comunica-product.txt'));
  expect([profile.engine, stepNamed(profile, 'join-inner').source.rows]).toEqual(['Comunica', 7800]);
  expect(causesOf(profile)).toEqual(['cross-product join-inner', 'time join-inner']);
});
