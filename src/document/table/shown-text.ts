import { isOpaqueName, leadingLabel } from '../../rdf/opaque-name.ts';
import type { Prefixes } from '../../rdf/prefixes.ts';
import { shortener } from '../../rdf/shown-prefixes.ts';
import { termText } from '../../rdf/term-text.ts';
import type { Graph } from '../graph.ts';
import { shownLabel } from '../shown-label.ts';
import type { TermId } from '../term-id.ts';

export type IriDisplay = 'prefixed' | 'full' | 'label';

/** All that decides what a cell shows. Filters and sorting go by that text. */
export interface Presentation {
  readonly display: IriDisplay;
  readonly prefixes: Prefixes;
  readonly languages: readonly string[];
  /** Each resource's shown label or '', kept from one letter of a filter to the next. Its owner empties it. */
  readonly labels?: Map<TermId, string>;
}

export function shownText(graph: Graph, presentation: Presentation): (id: TermId) => string {
  const { display, prefixes, languages, labels } = presentation;
  const shorten = shortener(prefixes);
  const labelOf = (id: TermId, key: string): string => {
    const known = labels?.get(id);
    if (known !== undefined) return known;
    const own = display === 'label' || isOpaqueName(key) ? shownLabel(graph, graph.terms.term(id), languages) : '';
    const label = (display === 'label' ? own : leadingLabel(key, own)) ?? '';
    labels?.set(id, label);
    return label;
  };
  return (id) => {
    const key = graph.terms.key(id);
    if (key[0] === '"') return key.slice(1, key.lastIndexOf('"'));
    if (key[0] === '[') return termText(graph.terms.term(id), prefixes);
    if (display === 'full') return key;
    const label = labelOf(id, key);
    if (label && display === 'label') return label;
    const name = shorten(key) ?? key;
    return label ? `${label} ${name}` : name;
  };
}
