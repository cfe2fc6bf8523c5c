import type { RdfDocument } from '../document/document.ts';
import { MAX_TRIPLES } from '../formats/limits.ts';
import type { Source } from '../formats/source.ts';
import { Problem } from '../task/problem.ts';
import type { TaskOptions } from '../task/slicer.ts';
import { z } from '../text/schema.ts';
import { byteString } from './byte-pieces.ts';
import { database } from './database.ts';
import { describeStorageFailure } from './failure.ts';
import { fingerprint } from './fingerprint.ts';
import { journalEntry, replay } from './journal.ts';
import type { KeptHistory } from './keeper.ts';
import type { Release } from './locks.ts';
import { DOCUMENT_VERSION, type DocumentRecord, type JournalEntry, keysOf } from './stored-format.ts';
import { lastText, withWholeTexts } from './text-splices.ts';

export interface KeptDocument {
  readonly record: DocumentRecord;
  readonly source: Source;
  readonly entries: readonly JournalEntry[];
}

const prefixes = z.record(z.string(), z.string());
const source = z.object({ bytes: z.instanceof(Blob), format: z.string(), base: z.string(), prefixes });
// One entry can hold a million quads, and a schema for each would copy them all.
const quads = z.custom<unknown[]>(
  (list) =>
    Array.isArray(list) &&
    list.every((keys) => Array.isArray(keys) && keys.length === 4 && keys.every((key) => typeof key === 'string')),
);
const count = z.number().min(0).max(MAX_TRIPLES);
const arrangement = z.object({ fresh: count, moves: z.array(z.tuple([z.number(), z.number(), z.number()])) });
const quad = z.tuple([z.string(), z.string(), z.string(), z.string()]);
const rowQuads = z.array(z.tuple([z.number(), quad]));
const textEdits = z.object({
  replaced: z.array(z.tuple([z.number(), quad, quad])),
  removed: rowQuads,
  added: rowQuads,
});
const splice = z.object({
  pieces: z.array(z.union([z.string(), z.tuple([z.number(), z.number()])])),
  same: z.array(z.string()),
  changed: z.object({ blankNames: z.array(z.tuple([z.string(), z.string(), count])).optional() }),
});
const keptDocument = z
  .object({
    record: z.object({ name: z.string(), size: z.number(), journalLength: z.number(), fingerprint: z.string() }),
    source,
    entries: z.array(
      z.discriminatedUnion('kind', [
        z.object({ kind: z.enum(['undo', 'redo', 'saved']) }),
        z.object({
          kind: z.literal('commit'),
          label: z.string(),
          removed: quads,
          added: quads,
          rows: z.array(z.number()).optional(),
          prefixes: prefixes.optional(),
          arrangement: arrangement.optional(),
          source: source.optional(),
          splice: splice.optional(),
          textEdits: textEdits.optional(),
        }),
      ]),
    ),
  })
  .refine(({ record, entries }) => entries.length === record.journalLength, 'entries are missing');

/** All that is stored of a document, at one moment, and not yet checked. */
export async function readKept(id: string): Promise<KeptDocument> {
  const db = await database().catch((cause) => {
    throw new Problem(describeStorageFailure(cause), { code: 'not-kept' }, { cause });
  });
  const transaction = db.transaction(['documents', 'sources', 'journal']);
  const [record, source, entries] = await Promise.all([
    transaction.objectStore('documents').get(id),
    transaction.objectStore('sources').get(id),
    transaction.objectStore('journal').getAll(keysOf(id)),
    transaction.done,
  ]);
  if (!record) throw new Problem('That document is no longer kept in this browser.', { code: 'not-kept' });
  return { record, source, entries };
}

export function checkKept(kept: KeptDocument): void {
  if (kept.record.version > DOCUMENT_VERSION) {
    throw new Problem('A newer version of Quadrille kept this document.', { hint: 'Reload the page to update.' });
  }
  const issue = keptDocument.safeParse(kept).error?.issues[0];
  if (issue) throw new Problem(`What is stored is damaged (${[...issue.path, issue.message].join(': ')}).`);
}

/** Brings a document that has just been read from `kept.source` to where it was left, or rejects if it cannot. */
export async function restoreHistory(
  document: RdfDocument,
  { record, source, entries }: KeptDocument,
  release: Release,
  options?: TaskOptions,
): Promise<KeptHistory> {
  const whole = await withWholeTexts(source, entries);
  const isSame =
    (await fingerprint(document.graph, options?.signal)) === record.fingerprint &&
    (await replay(document, whole, options)) === 0 &&
    document.graph.size === record.size;
  if (!isSame) {
    throw new Problem('Its file no longer reads as the triples that were edited.', { code: 'reads-differently' });
  }
  const stored = { journalLength: entries.length, lastText: lastText(source, whole), release };
  return { source, fingerprint: Promise.resolve(record.fingerprint), unwritten: [], stored };
}

/** Repeats as much of the history as fits, for a document that will be kept under an id of its own. */
export async function copyHistory(
  document: RdfDocument,
  kept: KeptDocument,
  options?: TaskOptions,
): Promise<KeptHistory> {
  const { source } = document;
  const print = await fingerprint(document.graph, options?.signal);
  const entries = await withWholeTexts(kept.source, kept.entries);
  const unwritten: JournalEntry[] = [];
  const unsubscribe = document.follow({ changed: (event) => unwritten.push(journalEntry(event)) });
  await replay(document, entries, options).finally(unsubscribe);
  return { source, fingerprint: Promise.resolve(print), unwritten };
}

/** The record and journal as JSON, for a document that cannot be restored. Edited source texts are in base 64. */
export async function journalAsJson(kept: KeptDocument): Promise<Blob> {
  const { record } = kept;
  // Splices that are damaged are handed over as they are.
  const entries = await withWholeTexts(kept.source, kept.entries).catch(() => kept.entries);
  const texts = new Map<unknown, string>();
  for (const entry of entries) {
    const bytes = entry.kind === 'commit' ? entry.source?.bytes : undefined;
    if (!(bytes instanceof Blob)) continue;
    texts.set(bytes, btoa(byteString(new Uint8Array(await bytes.arrayBuffer()))));
  }
  const json = JSON.stringify({ ...record, journal: entries }, (_key, value) => texts.get(value) ?? value, 1);
  return new Blob([json], { type: 'application/json' });
}
