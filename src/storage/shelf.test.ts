import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { z } from '../text/schema.ts';
import { attachment } from './attachment.ts';
import { database } from './database.ts';
import { deleteDocument } from './kept-documents.ts';
import { setting } from './setting.ts';
import { onShelfFailure, shelf } from './shelf.ts';
import { clearStorage } from './testing/browser-storage.ts';

const fail = (prototype, method, name) =>
  vi.spyOn(prototype, method).mockImplementation(() => {
    throw new DOMException('Denied.', name);
  });

beforeEach(clearStorage);
afterEach(() => vi.restoreAllMocks());

test('updates made at the same time all count', async () => {
  const count = setting('count', z.number(), 0);
  await Promise.all([1, 2, 3].map((n) => count.update((sum) => sum + n)));
  expect(await (await database()).get('settings', 'count')).toBe(6);
});

test('a setting works from memory while storage is unavailable, and the failure is reported', async () => {
  const reasons = new Set();
  onShelfFailure((reason) => reasons.add(reason));
  fail(IDBDatabase.prototype, 'transaction', 'SecurityError');
  const words = setting('words', z.array(z.string()), []);
  expect(await words.get()).toEqual([]);
  await words.set(['a']);
  await words.update((list) => [...list, 'b']);
  expect(await words.get()).toEqual(['a', 'b']);
  expect([...reasons]).toEqual(['This browser’s storage is unavailable (Denied).']);
});

test('keys join what is stored with what is held in memory', async () => {
  const library = shelf('library');
  await library.put('stored', 1);
  await library.put('deleted', 2);
  fail(IDBObjectStore.prototype, 'put', 'QuotaExceededError');
  fail(IDBObjectStore.prototype, 'delete', 'UnknownError');
  await library.put('held', 3);
  await library.delete('deleted');
  expect(await library.keys()).toEqual(['stored', 'held']);
});

test('a fault in an update reaches the caller', async () => {
  await shelf('settings').put('damaged', 'text');
  await expect(setting('damaged', z.number(), 0).update((n) => n + 1)).rejects.toThrow('expected number');
});

test('an attachment is deleted with its own document only', async () => {
  const note = attachment('note', z.string());
  await note.set('a', 'one');
  await note.set('ab', 'two');
  await deleteDocument('a');
  expect([await note.get('a'), await note.get('ab')]).toEqual([undefined, 'two']);
});
