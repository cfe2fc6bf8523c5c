import type { Graph } from '../../document/graph.ts';
import { NO_ROW, RowTable } from '../../document/row-table.ts';
import { type IdQuad, NO_TERM, type TermId } from '../../document/term-id.ts';
import { IdIndex } from '../../rdf/n3-internals.ts';
import type { QueryBudget } from '../budget.ts';
import { type IdQuads, Layer } from './layer.ts';
import type { QueryTerms } from './query-terms.ts';
import { TupleIndex } from './tuple-index.ts';

/** The graphs that a pattern is matched in. */
export interface Graphs {
  readonly ids: ReadonlySet<TermId>;
  /** Whether they act as one graph, so that a triple in several of them counts once. */
  readonly merged: boolean;
}

export const oneGraph = (id: TermId): Graphs => ({ ids: new Set([id]), merged: false });

/** What a query reads: the document's quads, under an overlay that takes an update's changes in place of the store. */
export class Dataset {
  private readonly document: Layer;
  private readonly scratch = new Layer(new RowTable(), new IdIndex());
  private layers: readonly Layer[];

  constructor(
    graph: Graph,
    private readonly terms: QueryTerms,
    private readonly budget: QueryBudget,
  ) {
    this.document = new Layer(graph.rows, graph.index);
    this.layers = [this.document];
  }

  graphIds(): Set<TermId> {
    return new Set(this.layers.flatMap((layer) => layer.index.graphs()));
  }

  /** The matching quads, in chunks. `NO_TERM` matches anything. Large matches are read only as they are asked for. */
  match(s: TermId, p: TermId, o: TermId, graphs: Graphs): Iterable<IdQuads> {
    const isMerged = graphs.merged && graphs.ids.size > 1;
    if (!isMerged && !this.terms.hasVariants) return this.read(s, p, o, graphs.ids);
    return this.matchOnce(s, p, o, graphs);
  }

  /** Whether the term is a subject or an object in those graphs. */
  hasNode(id: TermId, graphs: Graphs): boolean {
    return this.hasMatch(id, NO_TERM, graphs) || this.hasMatch(NO_TERM, id, graphs);
  }

  isEmpty(graph: TermId): boolean {
    return !this.hasMatch(NO_TERM, NO_TERM, oneGraph(graph));
  }

  add(quad: IdQuad): void {
    const places = this.placesOf(quad);
    for (const [layer, row] of places) layer.hidden.delete(row);
    if (places.length > 0) return;
    this.layers = [this.document, this.scratch];
    this.scratch.index.add(...quad);
    this.scratch.rows.fill(this.scratch.rows.create(), ...quad);
  }

  remove(quad: IdQuad): void {
    for (const [layer, row] of this.placesOf(quad)) layer.hidden.add(row);
  }

  /** How many quads `add` and `remove` have touched. */
  get touched(): number {
    return this.document.hidden.size + this.scratch.rows.limit;
  }

  /** The net effect of `add` and `remove`: rows of the document to empty, in file order, and new quads. */
  changes(): { removedRows: number[]; added: IdQuad[] } {
    const { rows, hidden } = this.scratch;
    return {
      removedRows: [...this.document.hidden].sort(this.document.rows.compare),
      added: Array.from(rows.inOrder())
        .filter((row) => !hidden.has(row))
        .map((row) => rows.ids(row)),
    };
  }

  private hasMatch(s: TermId, o: TermId, graphs: Graphs): boolean {
    for (const chunk of this.match(s, NO_TERM, o, graphs)) if (chunk.length > 0) return true;
    return false;
  }

  private placesOf([s, p, o, g]: IdQuad): (readonly [Layer, number])[] {
    return this.layers
      .flatMap((layer) => this.terms.variants(o).map((object) => [layer, layer.rows.find(s, p, object, g)] as const))
      .filter(([, row]) => row !== NO_ROW);
  }

  private read(s: TermId, p: TermId, o: TermId, graphs: ReadonlySet<TermId>): Iterable<IdQuads> {
    if (s === NO_TERM && this.layers.some((layer) => layer.prefersScan(p, o, graphs))) return this.scan(p, o, graphs);
    const found: IdQuads = [];
    for (const layer of this.layers) for (const graph of graphs) layer.lookUp(s, p, o, graph, found);
    return [found];
  }

  private *scan(p: TermId, o: TermId, graphs: ReadonlySet<TermId>): Generator<IdQuads> {
    for (const layer of this.layers) yield* layer.scan(p, o, graphs);
  }

  /** For when the store may hold one triple twice: in two merged graphs, or with two spellings of its language. */
  private *matchOnce(s: TermId, p: TermId, o: TermId, { ids, merged }: Graphs): Generator<IdQuads> {
    const { terms } = this;
    const seen = new TupleIndex(merged ? [0, 1, 2] : [0, 1, 2, 3], this.budget);
    try {
      for (const object of terms.variants(o)) {
        for (const chunk of this.read(s, p, object, ids)) {
          const kept: IdQuads = [];
          for (let at = 0; at < chunk.length; at += 4) {
            if (terms.hasVariants) chunk[at + 2] = terms.variants(chunk[at + 2])[0];
            if (seen.isNew(chunk, at)) kept.push(chunk[at], chunk[at + 1], chunk[at + 2], chunk[at + 3]);
          }
          yield kept;
        }
      }
    } finally {
      seen.release();
    }
  }
}
