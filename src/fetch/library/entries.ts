import { type Quad, quadOf, type TermKey, termFromKey, termKey } from '../../rdf/terms.ts';
import { shelf } from '../../storage/shelf.ts';
import { z } from '../../text/schema.ts';

const entrySchema = z.object({
  version: z.literal(1),
  /** New for every save, so that other tabs notice a replacement. */
  id: z.string(),
  kind: z.enum(['fetched', 'file']),
  /** What it is a copy of: a later entry with the same key replaces it. */
  key: z.string(),
  name: z.string(),
  /** The IRI to record as its source. */
  source: z.string(),
  format: z.string(),
  /** Milliseconds since 1970. */
  date: z.number(),
  triples: z.int(),
});
/** Something that the user has fetched or added. */
export type LibraryEntry = z.infer<typeof entrySchema>;

const numbers = z.instanceof(Uint32Array);
const contentSchema = z.object({
  terms: z.custom<TermKey[]>(Array.isArray),
  /** Three indexes into `terms` for each triple. */
  triples: numbers,
  /** The same for what a preset's mapping made of them. */
  mapped: numbers,
});
export type LibraryContent = z.infer<typeof contentSchema>;

/** Collects triples in the stored form. Graph names are dropped. */
export class ContentBuilder {
  private readonly ids = new Map<TermKey, number>();
  private readonly lists = { triples: [] as number[], mapped: [] as number[] };

  get size(): number {
    return this.lists.triples.length / 3;
  }

  add({ subject, predicate, object }: Quad, list: 'triples' | 'mapped' = 'triples'): void {
    for (const key of [subject, predicate, object].map(termKey)) {
      if (!this.ids.has(key)) this.ids.set(key, this.ids.size);
      this.lists[list].push(this.ids.get(key) as number);
    }
  }

  build(): LibraryContent {
    const { triples, mapped } = this.lists;
    return { terms: [...this.ids.keys()], triples: Uint32Array.from(triples), mapped: Uint32Array.from(mapped) };
  }
}

export function* triplesOf({ terms }: LibraryContent, ids: Uint32Array): Generator<Quad> {
  for (let at = 0; at < ids.length; at += 3) {
    yield quadOf(termFromKey(terms[ids[at]]), termFromKey(terms[ids[at + 1]]), termFromKey(terms[ids[at + 2]]));
  }
}

const store = shelf('library');
const ENTRY = 'entry:';
const CONTENT = 'content:';

export async function entryIds(): Promise<string[]> {
  return (await store.keys()).filter((key) => key.startsWith(ENTRY)).map((key) => key.slice(ENTRY.length));
}

/** Undefined for one that has just been removed, or that a later release wrote in a form of its own. */
export async function readEntry(id: string): Promise<LibraryEntry | undefined> {
  return entrySchema.safeParse(await store.get(ENTRY + id)).data;
}

export async function readContent(id: string): Promise<LibraryContent | undefined> {
  return contentSchema.safeParse(await store.get(CONTENT + id)).data;
}

/** Newest first. */
export async function listEntries(): Promise<LibraryEntry[]> {
  const entries = await Promise.all((await entryIds()).map(readEntry));
  return entries.filter((entry) => entry !== undefined).sort((a, b) => b.date - a.date);
}

export async function removeEntry(id: string): Promise<void> {
  await store.delete(ENTRY + id);
  await store.delete(CONTENT + id);
}

export async function saveEntry(
  about: Pick<LibraryEntry, 'kind' | 'key' | 'name' | 'source' | 'format'>,
  content: LibraryContent,
): Promise<LibraryEntry> {
  // An id starts with a digest of the key, so the entries to replace are found without reading any.
  const digest = digestOf(`${about.kind} ${about.key}`);
  const id = `${digest}-${crypto.randomUUID()}`;
  const entry: LibraryEntry = { ...about, version: 1, id, date: Date.now(), triples: content.triples.length / 3 };
  const earlier = (await entryIds()).filter((other) => other.startsWith(`${digest}-`));
  await store.put(CONTENT + id, content);
  await store.put(ENTRY + id, entry);
  for (const other of earlier) if ((await readEntry(other))?.key === about.key) await removeEntry(other);
  return entry;
}

function digestOf(text: string): string {
  let hash = 0;
  for (let at = 0; at < text.length; at++) hash = (Math.imul(hash, 31) + text.charCodeAt(at)) >>> 0;
  return hash.toString(36);
}
