import type { Graph } from '../../document/graph.ts';
import { NO_TERM } from '../../document/term-id.ts';
import { RDF } from '../../rdf/namespaces.ts';
import { factory, mapTerms, type Quad, quadKey, type Term } from '../../rdf/terms.ts';
import { relabel } from '../to-change.ts';

export const [FIRST, REST, NIL] = ['first', 'rest', 'nil'].map((name) => factory.namedNode(RDF + name));

export const isBlank = (term: Term): boolean => term.termType === 'BlankNode';

const folded = (term: Term): Term =>
  term.termType === 'Literal' && term.language
    ? factory.literal(term.value, { language: term.language, direction: term.direction })
    : term;

/** One string for the quads that RDF takes as equal. */
export const factKey = (quad: Quad): string => quadKey(mapTerms(quad, folded));

/** One of the three graphs of a merge, read with the blank labels that the result will have. */
export class MergeVersion {
  private readonly ownLabels = new Map<string, string>();

  /** `labels` has the result's label for each of the graph's own. Our graph has none, as the result keeps its labels. */
  constructor(
    readonly graph: Graph,
    private readonly labels?: Map<string, string>,
  ) {
    for (const [own, shared] of labels ?? []) this.ownLabels.set(shared, own);
  }

  quad(row: number): Quad {
    const quad = this.graph.quad(row);
    return this.labels ? relabel(quad, this.labels, () => '') : quad;
  }

  rowsWith(position: 'subject' | 'object', term: Term): number[] {
    const label = this.labels && isBlank(term) ? this.ownLabels.get(term.value) : term.value;
    if (label === undefined) return [];
    const id = this.graph.terms.find(isBlank(term) ? factory.blankNode(label) : term);
    return id === NO_TERM ? [] : this.graph.rowsWith(position, id);
  }

  about(subject: Term): Quad[] {
    return this.rowsWith('subject', subject).map((row) => this.quad(row));
  }

  linksTo(object: Term): Quad[] {
    return this.rowsWith('object', object).map((row) => this.quad(row));
  }
}
