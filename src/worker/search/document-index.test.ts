import { expect, onTestFinished, test, vi } from 'vitest';
import { openText } from '../../document/testing/open-text.ts';
import { factory, quadOf } from '../../rdf/terms.ts';
import { indexOfDocument } from './document-index.ts';

test('an edit to a blank node dates the entity above it', async () => {
  const document = await openText('<x:a> <x:p> 1 . <x:b> <x:p> [ <x:p> _:inner ] . _:inner <x:p> 2 .', 'test.ttl');
  const index = indexOfDocument(document);
  onTestFinished(() => {
    index.dispose();
    vi.useRealTimers();
  });
  vi.setSystemTime('2099-05-01');
  const added = [quadOf(factory.blankNode('inner'), factory.namedNode('x:p'), factory.literal('new'))];
  document.commit({ label: 'Add', removed: [], added });
  const { hits } = await index.search({ fq: ['date:2099'] });
  expect(hits.map(({ link }) => link)).toEqual(['x:b']);
});
