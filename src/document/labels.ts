import { LABEL_PREDICATES } from '../rdf/namespaces.ts';
import { factory, type Literal, type Term } from '../rdf/terms.ts';
import type { Graph } from './graph.ts';

const XL_PREF_LABEL = factory.namedNode('http://www.w3.org/2008/05/skos-xl#prefLabel');
const XL_LITERAL_FORM = factory.namedNode('http://www.w3.org/2008/05/skos-xl#literalForm');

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
  return best?.value ?? (predicates === LABEL_PREDICATES ? xlLabel(graph, subject, languages) : undefined);
}

/** The best text among a resource's preferred SKOS-XL labels, or its own if it is such a label. */
function xlLabel({ terms, index }: Graph, subject: number, languages: readonly string[]): string | undefined {
  const form = terms.find(XL_LITERAL_FORM);
  const rank = (text: Term): number => languageRank(text.termType === 'Literal' ? text.language : '', languages);
  return [subject, ...index.objects(subject, terms.find(XL_PREF_LABEL))]
    .flatMap((label) => index.objects(label, form).map((id) => terms.term(id)))
    .sort((a, b) => rank(a) - rank(b))[0]?.value;
}
