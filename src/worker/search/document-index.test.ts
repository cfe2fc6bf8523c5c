import { expect, onTestFinished, test, vi } from 'vitest';
import { factory, quadOf } from '../../rdf/terms.ts';
import { openWorkspace } from '../testing/open-workspace.ts';
import { indexOfDocument } from './document-index.ts';

test('an edit to a blank node dates the entity above it', async () => {
  const workspace = await openWorkspace(
    '<x:a> <x:p> 1 . <x:b> <x:p> [ <x:p> _:inner ] . _:inner <x:p> 2 .',
    'test.ttl',
  );
  const index = indexOfDocument(workspace);
  onTestFinished(() => {
    vi.useRealTimers();
  });
  vi.setSystemTime('2099-05-01');
  const added = [quadOf(factory.blankNode('inner'), factory.namedNode('x:p'), factory.literal('new'))];
  await workspace.commit({ label: 'Add', removed: [], added }, workspace.revision);
  const { hits } = await index.search({ fq: ['date:2099'] });
  expect(hits.map(({ link }) => link)).toEqual(['x:b']);
});
