import { languageRank, primaryLanguage } from '../document/labels.ts';
import type { Term } from '../rdf/terms.ts';

export const languageOf = (term: Term): string => (term.termType === 'Literal' ? term.language : '');

/**
 * The values of one predicate that a reader of these languages wants: all that have no language, and one variant of
 * each wanted language. Where that leaves nothing, the next best language, so that a name is never lost.
 */
export function inLanguages(values: readonly Term[], wanted: readonly string[]): Term[] {
  if (wanted.includes('*')) return [...values];
  const present = [...new Set(values.map(languageOf))];
  const variantOf = (tag: string): string | undefined =>
    [tag.toLowerCase(), primaryLanguage(tag)].find((exact) => present.includes(exact)) ??
    present.find((language) => primaryLanguage(language) === primaryLanguage(tag));
  let kept = [...wanted.map(variantOf), ''].filter((tag) => tag !== undefined && present.includes(tag));
  if (kept.length === 0) {
    // `mul` marks a text that holds for every language, as many names on Wikidata do.
    const rank = (tag: string): number => (tag === 'mul' ? -1 : languageRank(tag, ['en']));
    kept = present.sort((a, b) => rank(a) - rank(b)).slice(0, 1);
  }
  return [...new Set(kept)].flatMap((tag) => values.filter((value) => languageOf(value) === tag));
}
