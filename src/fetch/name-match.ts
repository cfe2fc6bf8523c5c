import type { Hit } from './backends/backend.ts';

/** The words of a text, in lower case, with nothing that a query language could take for an operator. */
export const plainWords = (text: string): string[] => text.toLowerCase().match(/[\p{L}\p{N}\p{M}]+/gu) ?? [];

/** "Melville, Herman" and "herman melville" are one name, and so are "Zürich" and "Zurich". */
export const nameKey = (text: string): string =>
  plainWords(text.normalize('NFKD').replace(/\p{M}/gu, '')).sort().join(' ');

/** The one hit that bears this very name, from the first list that has any. Namesakes are left for the user to tell. */
export function soleNamesake<T extends Pick<Hit, 'label'>>(
  text: string,
  lists: readonly (readonly T[])[],
): T | undefined {
  const key = nameKey(text);
  const namesakes = lists
    .map((hits) => hits.filter(({ label }) => nameKey(label) === key))
    .find(({ length }) => length > 0);
  return namesakes?.length === 1 ? namesakes[0] : undefined;
}
