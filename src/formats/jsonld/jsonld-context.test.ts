import { expect, it } from 'vitest';
import {
  baseOf,
  ContextProcessor,
  definitionOf,
  definitionsIn,
  expandTerm,
  INITIAL_CONTEXT,
  isDefined,
  isPrefix,
  outerContext,
} from './jsonld-context.ts';

// These rest on members that jsonld.js does not publish.
const processor = new ContextProcessor({
  base: 'http://example.org/',
  loadContext: async () => ({ '@context': { far: 'x:far' } }),
});
const contextOf = (local, scope?) => processor.apply(INITIAL_CONTEXT, local, scope);

it('gives the definitions of a context, and says which are prefixes', async () => {
  const context = await contextOf({
    '@base': 'http://example.org/base/',
    ex: 'http://example.org/',
    child: { '@reverse': 'ex:parent', '@type': '@id', '@container': '@set' },
  });
  expect(Array.from(definitionsIn(context), ([term]) => term)).toEqual(['ex', 'child']);
  expect(definitionOf(context, 'child')).toMatchObject({
    '@id': 'http://example.org/parent',
    '@type': '@id',
    '@container': ['@set'],
    reverse: true,
  });
  expect(['ex', 'child', 'other'].map((term) => isPrefix(definitionOf(context, term)))).toEqual([true, false, false]);
  expect([expandTerm(context, 'ex:a', true), baseOf(context, 'x:')]).toEqual([
    'http://example.org/a',
    'http://example.org/base/',
  ]);
});

it('keeps the context of a type out of nested nodes', async () => {
  const [ofType, ofNode] = [await contextOf({ a: 'x:a' }, 'type'), await contextOf({ a: 'x:a' })];
  expect([ofType, outerContext(ofType), outerContext(ofNode)].map((context) => isDefined(context, 'a'))).toEqual([
    true,
    false,
    true,
  ]);
});

it('loads a context by address through our loader', async () => {
  expect(expandTerm(await contextOf('http://example.org/context'), 'far', true)).toBe('x:far');
});
