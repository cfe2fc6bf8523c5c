// An edited text is stored as a splice of the text stored before it: that of the nearest earlier entry that has one,
// undone or not, or else the file. Only stored bytes take part, so no reader or patcher has a say in what comes back.

import type { Source } from '../formats/source.ts';
import { Problem } from '../task/problem.ts';
import { fromPieces, piecesOf } from './byte-pieces.ts';
import type { JournalEntry, StoredSplice } from './stored-format.ts';

async function contentOf({ bytes, gzip }: Source): Promise<Uint8Array<ArrayBuffer>> {
  const content = gzip ? new Response(bytes.stream().pipeThrough(new DecompressionStream('gzip'))) : bytes;
  return new Uint8Array(await content.arrayBuffer());
}

async function spliceOf(before: Source, after: Source): Promise<StoredSplice> {
  const { bytes: _, ...rest } = after;
  const fields = Object.entries(rest).filter(([, value]) => value !== undefined);
  const same = fields
    .filter(([name, value]) => JSON.stringify(value) === JSON.stringify(before[name as keyof Source]))
    .map(([name]) => name);
  const changed = Object.fromEntries(fields.filter(([name]) => !same.includes(name)));
  return { pieces: piecesOf(await contentOf(before), await contentOf(after)), same, changed };
}

async function sourceFrom(before: Source, { pieces, same, changed }: StoredSplice): Promise<Source> {
  const content = fromPieces(await contentOf(before), pieces);
  if (!content) throw new Problem('What is stored is damaged (an edit of the text does not fit the text before it).');
  const kept = Object.fromEntries(Object.entries(before).filter(([name]) => same.includes(name)));
  const source = { ...kept, ...changed, bytes: content } as Source;
  if (!source.gzip) return source;
  return { ...source, bytes: await new Response(content.stream().pipeThrough(new CompressionStream('gzip'))).blob() };
}

/** The text that an entry after these whole ones is a splice of. */
export function lastText(first: Source, entries: readonly JournalEntry[]): Source {
  return entries.reduce((text, entry) => (entry.kind === 'commit' && entry.source) || text, first);
}

/** The entries as they are stored, when `text` was stored last. */
export async function withSplices(text: Source, entries: readonly JournalEntry[]): Promise<JournalEntry[]> {
  const stored: JournalEntry[] = [];
  for (const entry of entries) {
    if (entry.kind !== 'commit' || !entry.source) {
      stored.push(entry);
      continue;
    }
    const { source, ...rest } = entry;
    // The browser refuses some gzip files that we read, such as one of several members. The text is then kept whole.
    const splice = await spliceOf(text, source).catch(() => undefined);
    stored.push(splice ? { ...rest, splice } : entry);
    text = source;
  }
  return stored;
}

/** A whole journal, with each splice made into its text again. */
export async function withWholeTexts(text: Source, entries: readonly JournalEntry[]): Promise<JournalEntry[]> {
  const whole: JournalEntry[] = [];
  for (const entry of entries) {
    if (entry.kind !== 'commit' || !entry.splice) {
      whole.push(entry);
      text = lastText(text, [entry]);
      continue;
    }
    const { splice, ...rest } = entry;
    text = await sourceFrom(text, splice);
    whole.push({ ...rest, source: text });
  }
  return whole;
}
