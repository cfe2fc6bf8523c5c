import type { Graph } from '../../document/graph.ts';
import { NO_ROW } from '../../document/row-table.ts';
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
  /** Chains of rows: by term its first row, and by row the next. The store would look in every named graph in turn. */
  private readonly chains: Partial<Record<'subject' | 'object', { firsts: Int32Array; nexts: Int32Array }>> = {};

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
    const { firsts, nexts } = this.chains[position] ?? this.chain(position);
    const rows: number[] = [];
    for (let row = firsts[id]; row !== NO_ROW; row = nexts[row]) rows.push(row);
    return rows;
  }

  about(subject: Term): Quad[] {
    return this.rowsWith('subject', subject).map((row) => this.quad(row));
  }

  linksTo(object: Term): Quad[] {
    return this.rowsWith('object', object).map((row) => this.quad(row));
  }

  private chain(position: 'subject' | 'object'): { firsts: Int32Array; nexts: Int32Array } {
    const { rows, terms } = this.graph;
    const ids = position === 'subject' ? rows.subjects : rows.objects;
    const [firsts, nexts] = [new Int32Array(terms.limit).fill(NO_ROW), new Int32Array(rows.limit)];
    for (let row = rows.limit - 1; row >= 0; row--) {
      if (!rows.isFilled(row)) continue;
      nexts[row] = firsts[ids[row]];
      firsts[ids[row]] = row;
    }
    this.chains[position] = { firsts, nexts };
    return { firsts, nexts };
  }
}
