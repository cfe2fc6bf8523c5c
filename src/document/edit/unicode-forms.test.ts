import { expect, test } from 'vitest';
import { termFilter } from '../table/term-filter.ts';
import { openText } from '../testing/open-text.ts';
import { complete } from './completion.ts';
import { planReplacement } from './find-replace.ts';

const FORMS = ['Müller', 'Mu\u0308ller'];
const LABEL = '<http://www.w3.org/2000/01/rdf-schema#label>';
const { graph } = await openText(FORMS.map((name, at) => `<x:e${at}> ${LABEL} "${name}" .`).join('\n'), 'test.ttl');

test.each(FORMS)('a filter, a replacement and a completion find both forms of %s', async (typed) => {
  const rows = Int32Array.of(0, 1);
  const passes = termFilter(graph, typed, { display: 'prefixed', prefixes: {}, languages: [] });
  expect([...rows].map((row) => passes(graph.rows.objects[row]))).toEqual([true, true]);

  const replacement = { find: typed, replace: 'Miller', inText: true, matchCase: true, wholeValue: true };
  const { added } = await planReplacement(graph, rows, replacement);
  expect(added.map(({ object }) => object.value)).toEqual(['Miller', 'Miller']);

  const offered = complete({ graph, prefixes: {}, languages: [], vocabulary: new Map() }, typed, 'object');
  expect(offered.map(({ label }) => label)).toEqual(FORMS);
});
