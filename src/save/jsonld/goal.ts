import { append } from '../../rdf/group-by.ts';
import { RDF } from '../../rdf/namespaces.ts';
import { type Quad, quadKey, type Term } from '../../rdf/terms.ts';
import type { Fates } from '../fates.ts';
import type { Survey } from './survey.ts';

/** The two triples of a list's cell. */
export interface ListCell {
  readonly first: Quad;
  readonly rest: Quad;
}

/** The quads that the tree must come to state. */
export class Goal {
  readonly quads = new Map<string, Quad>();
  /** By blank label. */
  private readonly about = new Map<string, Quad[]>();
  private readonly mentions = new Map<string, Quad[]>();
  private readonly graphNames = new Set<string>();
  /** The blank nodes whose labels the file spells out. */
  private readonly labelled = new Set<string>();

  constructor(first: Survey, fates: Fates) {
    for (const { quad, key } of first.statements) {
      if (fates.of(quad) === quad) this.quads.set(key, quad);
      for (const { termType, value } of [quad.subject, quad.object, quad.graph])
        if (termType === 'BlankNode' && !first.unlabelled.has(value)) this.labelled.add(value);
    }
    for (const quad of fates.incoming) this.quads.set(quadKey(quad), quad);
    for (const quad of this.quads.values()) {
      const { subject, object, graph } = quad;
      if (subject.termType === 'BlankNode') append(this.about, subject.value, quad);
      if (object.termType === 'BlankNode') append(this.mentions, object.value, quad);
      if (graph.termType === 'BlankNode') this.graphNames.add(graph.value);
    }
  }

  /** Whether one object in this graph, to which `links` triples lead, can hold all that is said of the node. */
  needsNoLabel({ termType, value }: Term, graph: Term, links: 0 | 1): boolean {
    if (termType !== 'BlankNode' || this.labelled.has(value) || this.graphNames.has(value)) return false;
    const mentions = this.mentions.get(value) ?? [];
    const quads = [...mentions, ...(this.about.get(value) ?? [])];
    return mentions.length === links && quads.every((quad) => quad.graph.equals(graph));
  }

  /** The cells from this term on, if `@list` can say all about them. */
  listFrom(head: Term, graph: Term, isTaken: (cell: Term) => boolean): ListCell[] | undefined {
    const cells: ListCell[] = [];
    for (let cell = head; cell.termType !== 'NamedNode' || cell.value !== `${RDF}nil`; ) {
      if (!this.needsNoLabel(cell, graph, 1) || isTaken(cell) || (cells.length > 0 && cell.equals(head)))
        return undefined;
      const quads = this.about.get(cell.value) ?? [];
      const [first, rest] = ['first', 'rest'].map((name) =>
        quads.find(({ predicate }) => predicate.value === RDF + name),
      );
      if (quads.length !== 2 || !first || !rest) return undefined;
      cells.push({ first, rest });
      cell = rest.object;
    }
    return cells;
  }
}
