import { expect, it } from 'vitest';
import { resolveIri } from './iri.ts';
import { shrinkIri } from './prefixes.ts';

it.each([
  ['', 'http://h/a/b?q'],
  ['#f', 'http://h/a/b?q#f'],
  ['?x', 'http://h/a/b?x'],
  ['Ü', 'http://h/a/Ü'],
  ['./', 'http://h/a/'],
  ['..', 'http://h/'],
  ['../../../c', 'http://h/c'],
  ['/c/./d', 'http://h/c/d'],
  ['//Other/c', 'http://Other/c'],
])('resolves <%s>', (reference, expected) => expect(resolveIri(reference, 'http://h/a/b?q')).toBe(expected));

it('shortens under the longest namespace, and only to a valid name', () => {
  const prefixes = { e: 'http://e/', v: 'http://e/v' };
  const iris = ['http://e/vx', 'http://e/a.b', 'http://e/a.', 'http://e/a/b'];
  expect(iris.map((iri) => shrinkIri(iri, prefixes))).toEqual(['v:x', 'e:a.b', undefined, undefined]);
});
