import { expect, test } from 'vitest';
import { ancestors, childEntries, collapseToFit, outline, reveal, visibleEntries } from './outline.ts';

const node = (name, ...children) => ({ name, children });
const entries = outline([node('a', node('b', node('c'), node('d')), node('e')), node('f')], (n) => n.children);
const names = (some) => some.map((entry) => entry.node.name).join('');

test('lists each parent before its children', () => {
  expect(names(entries)).toBe('abcdef');
  expect(entries[1]).toMatchObject({ parent: 0, depth: 1, end: 4, position: 1, siblings: 2 });
});

test('finds children, roots and ancestors', () => {
  expect(names(childEntries(entries, 0))).toBe('be');
  expect(names(childEntries(entries, -1))).toBe('af');
  expect(names(ancestors(entries, 3))).toBe('ab');
});

test.each([
  [1, 'af'],
  [4, 'abef'],
  [5, 'abef'],
  [6, 'abcdef'],
])('shows the whole levels that fit in %i rows', (rows, shown) => {
  expect(names(visibleEntries(entries, collapseToFit(entries, rows)))).toBe(shown);
});

test('reveals an entry by opening its ancestors', () => {
  expect(names(visibleEntries(entries, reveal(entries, new Set([0, 1]), 2)))).toBe('abcdef');
});
