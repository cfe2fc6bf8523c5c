import { setting } from '../storage/setting.ts';
import { Problem } from '../task/problem.ts';
import { z } from '../text/schema.ts';

const HISTORY_LENGTH = 50;
/** A longer text is data rather than a query that anyone would look for again. */
const LONGEST_IN_HISTORY = 20_000;

const schema = z.object({
  version: z.literal(1),
  /** Newest first. `at` is in milliseconds since 1970. */
  history: z.array(z.object({ text: z.string(), at: z.number() })),
  saved: z.array(z.object({ name: z.string(), text: z.string() })),
});

export type KeptQueries = z.infer<typeof schema>;

const stored = setting<KeptQueries>('sparql-queries', schema, { version: 1, history: [], saved: [] });

export const keptQueries = (): Promise<KeptQueries> => stored.get();

export async function rememberQuery(text: string): Promise<void> {
  if (text.length > LONGEST_IN_HISTORY) return;
  await stored.update((kept) => {
    const others = kept.history.filter((entry) => entry.text.trim() !== text.trim());
    return { ...kept, history: [{ text, at: Date.now() }, ...others].slice(0, HISTORY_LENGTH) };
  });
}

export const clearHistory = (): Promise<KeptQueries> => stored.update((kept) => ({ ...kept, history: [] }));

/** Replaces a saved query of the same name. */
export async function saveQuery(typedName: string, text: string): Promise<KeptQueries> {
  const name = typedName.trim();
  if (!name || !text.trim()) throw new Problem('A saved query needs a name and some text.');
  return stored.update((kept) => {
    const saved = [...kept.saved.filter((query) => query.name !== name), { name, text }];
    return { ...kept, saved: saved.sort((a, b) => a.name.localeCompare(b.name)) };
  });
}

export function deleteQuery(name: string): Promise<KeptQueries> {
  return stored.update((kept) => ({ ...kept, saved: kept.saved.filter((query) => query.name !== name) }));
}
