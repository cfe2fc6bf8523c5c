import 'fake-indexeddb/auto';
import { expect, test } from 'vitest';
import { storedLinks } from '../../storage/stored-link.ts';
import { publisherOf } from './publisher.ts';

async function publishedFrom(path, documentId) {
  await storedLinks.set(documentId, { kind: 'launcher', path, version: '1' });
  return publisherOf(documentId);
}

test('a document with no file on disk is known by its own id', async () => {
  expect(await publisherOf('pasted')).toBe('pasted');
});

test('a file keeps its id when it is opened again, and its namesake in another folder has another', async () => {
  expect(await publishedFrom('/a/data.ttl', 'first')).toBe('first');
  expect(await publishedFrom('/a/data.ttl', 'second')).toBe('first');
  expect(await publishedFrom('/b/data.ttl', 'third')).toBe('third');
});

test('two files do not share an id after a document is saved under another name', async () => {
  await publishedFrom('/old.ttl', 'moved');
  expect(await publishedFrom('/new.ttl', 'moved')).toBe('moved');
  expect(await publishedFrom('/old.ttl', 'later')).toBe('later');
});
