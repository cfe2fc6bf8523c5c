import type { Prefixes } from '../../rdf/prefixes.ts';
import { shortener } from '../../rdf/shown-prefixes.ts';
import { termText } from '../../rdf/term-text.ts';
import type { Graph } from '../graph.ts';
import { bestText } from '../labels.ts';
import type { TermId } from '../term-id.ts';

export type IriDisplay = 'prefixed' | 'full' | 'label';

/** All that decides what a cell shows. Filters and sorting go by that text. */
export interface Presentation {
  readonly display: IriDisplay;
  readonly prefixes: Prefixes;
  readonly languages: readonly string[];
}

export function shownText(graph: Graph, { display, prefixes, languages }: Presentation): (id: TermId) => string {
  const shorten = shortener(prefixes);
  return (id) => {
    const key = graph.terms.key(id);
    if (key[0] === '"') return key.slice(1, key.lastIndexOf('"'));
    if (key[0] === '[') return termText(graph.terms.term(id), prefixes);
    if (display === 'full') return key;
    const label = display === 'label' ? bestText(graph, graph.terms.term(id), languages) : undefined;
    return label ?? shorten(key) ?? key;
  };
}
