import { type Quad, quadOf, type Term } from '../../../rdf/terms.ts';
import { FIRST, NIL, REIFIES, REST } from '../../terms.ts';
import type { Meaning } from './meaning.ts';
import type { Annotation, Block, List, Node, PredicateEntry, Statement } from './tree.ts';

/** Lists the quads that a part of the syntax tree states, with all that is nested in it. */
export class QuadLister {
  constructor(
    private readonly meaning: Meaning,
    private readonly graph: Term,
  ) {}

  *statement({ subject, block }: Statement): Generator<Quad> {
    yield* this.node(subject);
    yield* this.block(this.meaning.term(subject), block);
  }

  *node(node: Node): Generator<Quad> {
    const { meaning } = this;
    if (node.kind === 'bracket') yield* this.block(meaning.term(node), node.block);
    if (node.kind === 'triple') {
      for (const part of node.parts) yield* this.node(part);
      if (node.reifier) yield this.link(meaning.term(node), meaning.triple(node));
    }
    if (node.kind !== 'list') return;
    for (const [index, item] of node.items.entries()) {
      yield* this.cell(node, index);
      yield* this.node(item.node);
    }
  }

  *entry(subject: Term, entry: PredicateEntry): Generator<Quad> {
    const quad = this.own(subject, entry);
    yield quad;
    yield* this.node(entry.object);
    for (const annotation of entry.annotations) yield* this.annotation(quad, annotation);
  }

  *annotation({ subject, predicate, object }: Quad, { reifier, block }: Annotation): Generator<Quad> {
    const name = this.meaning.reifier(reifier);
    yield this.link(name, quadOf(subject, predicate, object));
    if (block) yield* this.block(name, block);
  }

  /** The entry's own quad, without those nested in it. */
  own(subject: Term, { verb, object }: PredicateEntry): Quad {
    return quadOf(subject, this.meaning.term(verb), this.meaning.term(object), this.graph);
  }

  link(reifier: Term, triple: Term): Quad {
    return quadOf(reifier, REIFIES, triple, this.graph);
  }

  /** The `rdf:first` and the `rdf:rest` of a list's item. */
  cell({ items }: List, index: number): [Quad, Quad] {
    const { meaning, graph } = this;
    const cell = meaning.blank(items[index].cell);
    const next = index + 1 < items.length ? meaning.blank(items[index + 1].cell) : NIL;
    return [quadOf(cell, FIRST, meaning.term(items[index].node), graph), quadOf(cell, REST, next, graph)];
  }

  private *block(subject: Term, { entries }: Block): Generator<Quad> {
    for (const entry of entries) yield* this.entry(subject, entry);
  }
}
