import { expect, it } from 'vitest';
import { literalFault, literalValue } from './literal-value.ts';
import { XSD } from './namespaces.ts';
import { factory } from './terms.ts';

const typed = (value, name) => factory.literal(value, factory.namedNode(XSD + name));

it.each([
  ['abc', 'integer', 'looks like 42'],
  ['128', 'byte', 'ends at 127'],
  ['0', 'positiveInteger', 'starts at 1'],
  ['1900-02-29', 'date', 'no day 29'],
  ['2020-1-1', 'date', 'looks like'],
  ['P', 'duration', 'looks like'],
  ['yes', 'boolean', 'looks like'],
])('flags %s as an ill-typed %s', (value, name, reason) => expect(literalFault(typed(value, name))).toContain(reason));

it.each([
  ['01', 'integer', 1],
  ['-.5', 'decimal', -0.5],
  ['-INF', 'double', -Infinity],
  ['2000-02-29', 'date', Date.parse('2000-02-29T00:00:00Z')],
  ['0079', 'gYear', Date.parse('0079-01-01T00:00:00Z')],
  ['-0044-03-15', 'date', Date.parse('-000044-03-15T00:00:00Z')],
  ['2020-01-01T01:30:00+02:00', 'dateTime', Date.parse('2019-12-31T23:30:00Z')],
])('reads the value of %s as %s', (value, name, expected) =>
  expect(literalValue(typed(value, name))?.value).toBe(expected),
);
