import { LABEL_PREDICATES } from '../rdf/namespaces.ts';
import { factory, type Literal, type Term } from '../rdf/terms.ts';
import type { Graph } from './graph.ts';

/** `pt` for `pt-BR`. */
export const primaryLanguage = (tag: string): string => tag.toLowerCase().split('-', 1)[0];

/** Lower is better: a wanted language, then a relative of it, then no language, then English, then any. */
export function languageRank(language: string, wanted: readonly string[]): number {
  const index = language ? wanted.findIndex((tag) => primaryLanguage(tag) === primaryLanguage(language)) : -1;
  if (index >= 0) return index * 2 + (wanted[index].toLowerCase() === language ? 0 : 1);
  return wanted.length * 2 + (language === '' ? 0 : primaryLanguage(language) === 'en' ? 1 : 2);
}

/** The resource's best text under those predicates: by language first, then by the order of the predicates. */
export function bestText(
  graph: Graph,
  resource: Term,
  languages: readonly string[],
  predicates: readonly string[] = LABEL_PREDICATES,
): string | undefined {
  const subject = graph.terms.find(resource);
  let best: Literal | undefined;
  const held = graph.index.predicates(subject);
  if (held.length === 0) return undefined;
  for (const iri of predicates) {
    const predicate = graph.terms.find(factory.namedNode(iri));
    if (!held.includes(predicate)) continue;
    for (const id of graph.index.objects(subject, predicate)) {
      const text = graph.terms.term(id);
      if (text.termType !== 'Literal') continue;
      if (!best || languageRank(text.language, languages) < languageRank(best.language, languages)) best = text;
    }
  }
  return best?.value;
}
