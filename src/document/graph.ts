import { IdIndex } from '../rdf/n3-internals.ts';
import { type Quad, quadOf, type Term } from '../rdf/terms.ts';
import { Slicer, type TaskOptions } from '../task/slicer.ts';
import { AT_END, BY_SUBJECT } from './change.ts';
import { NO_ROW, RowTable } from './row-table.ts';
import { TermDictionary } from './term-dictionary.ts';
import { DEFAULT_GRAPH, type IdQuad, NO_TERM, type TermId } from './term-id.ts';

/** Quads in an N3 store, with their order kept beside it. A document's graph is altered only through `Change`s. */
export class Graph {
  readonly terms = new TermDictionary();
  readonly rows = new RowTable();
  readonly index = new IdIndex(this.terms.numbering.newStore());
  size = 0;
  /** How many quads are in named graphs. */
  namedGraphQuads = 0;

  private lastSubject: Term | undefined;
  private lastSubjectId: TermId = NO_TERM;
  private lastPredicate: Term | undefined;
  private lastPredicateId: TermId = NO_TERM;

  /** Just after opening, this has to wait for the whole index. `index` and `quadsAt` never do. */
  get store(): IdIndex['store'] {
    return this.index.store;
  }

  /** The quad's row, or `NO_ROW` when it was there already. `place` is as in `Change.rows`. */
  add(quad: Quad, place: number = AT_END): number {
    const row = this.addRow(quad, place);
    if (row !== NO_ROW) this.index.add(...this.rows.ids(row));
    return row;
  }

  /**
   * Fills an empty graph with what `read` hands over. The rows can be shown as they arrive. The index is empty until
   * the last has come, and then answers in full, though more slowly before `buildIndex` has run.
   */
  async fill<T>(read: (add: (quad: Quad) => void) => Promise<T>): Promise<T> {
    const result = await read((quad) => this.addRow(quad, AT_END));
    this.index.load([0, 1, 2, 3].map((position) => this.rows.column(position).slice(0, this.size)));
    return result;
  }

  /** Builds, in slices, what no reader of the index has asked for yet. The graph may be read and altered meanwhile. */
  async buildIndex({ signal, onProgress }: TaskOptions = {}): Promise<void> {
    const slicer = new Slicer(signal);
    const total = this.index.buildSome();
    for (let left = total; left > 0; left = this.index.buildSome()) {
      if (!slicer.due) continue;
      onProgress?.({ label: 'Indexing the triples', done: total - left, total });
      await slicer.pause();
    }
  }

  private addRow(quad: Quad, place: number): number {
    const { terms, rows } = this;
    // Files list a subject's triples together, so this saves most lookups of long IRIs.
    if (quad.subject !== this.lastSubject && !quad.subject.equals(this.lastSubject)) {
      this.lastSubject = quad.subject;
      this.lastSubjectId = terms.intern(quad.subject);
    }
    if (quad.predicate !== this.lastPredicate) {
      this.lastPredicate = quad.predicate;
      this.lastPredicateId = terms.intern(quad.predicate);
    }
    const { lastSubjectId: subject, lastPredicateId: predicate } = this;
    const object = terms.intern(quad.object);
    const graph = quad.graph.termType === 'DefaultGraph' ? DEFAULT_GRAPH : terms.intern(quad.graph);
    if (rows.find(subject, predicate, object, graph) !== NO_ROW) return NO_ROW;
    const isFree = place > BY_SUBJECT && place < rows.limit && !rows.isFilled(place);
    const row = isFree ? place : rows.create(place === AT_END ? NO_TERM : subject);
    this.size++;
    if (graph !== DEFAULT_GRAPH) this.namedGraphQuads++;
    rows.fill(row, subject, predicate, object, graph);
    return row;
  }

  remove(row: number): void {
    this.index.remove(...this.rows.ids(row));
    this.size--;
    if (this.rows.graphs[row] !== DEFAULT_GRAPH) this.namedGraphQuads--;
    this.rows.empty(row);
  }

  /** `NO_ROW` when the quad is absent. An exact spelling of its language tag is preferred to another letter case. */
  rowOf(quad: Quad): number {
    const { terms, rows } = this;
    const [subject, predicate, graph] = [quad.subject, quad.predicate, quad.graph].map((term) => terms.find(term));
    for (const object of [terms.find(quad.object), ...terms.findEqual(quad.object)]) {
      const row = rows.find(subject, predicate, object, graph);
      if (row !== NO_ROW) return row;
    }
    return NO_ROW;
  }

  has(quad: Quad): boolean {
    return this.rowOf(quad) !== NO_ROW;
  }

  quad(row: number): Quad {
    return this.quadFromIds(this.rows.ids(row));
  }

  quadFromIds([subject, predicate, object, graph]: IdQuad): Quad {
    const { terms } = this;
    return quadOf(terms.term(subject), terms.term(predicate), terms.term(object), terms.term(graph));
  }

  /** The quads of those rows; by default all, in file order. */
  *quads(rows: Iterable<number> = this.rows.inOrder()): Generator<Quad> {
    for (const row of rows) yield this.quad(row);
  }

  /** The quads, in any graph, with this subject and predicate. */
  quadsAt(subject: Term, predicate: Term): Quad[] {
    const { terms, index } = this;
    const [s, p] = [terms.find(subject), terms.find(predicate)];
    return index.graphs().flatMap((g) => index.objects(s, p, g).map((o) => this.quadFromIds([s, p, o, g])));
  }

  /** The rows, in file order and in any graph, that have this term as their subject, or as their object. */
  rowsWith(position: 'subject' | 'object', id: TermId): number[] {
    if (id === NO_TERM) return [];
    const [subject, object] = position === 'subject' ? [id, NO_TERM] : [NO_TERM, id];
    const ids: TermId[] = [];
    for (const graph of this.index.graphs()) this.index.match(subject, NO_TERM, object, graph, ids);
    const found: number[] = [];
    for (let at = 0; at < ids.length; at += 4)
      found.push(this.rows.find(ids[at], ids[at + 1], ids[at + 2], ids[at + 3]));
    return found.sort(this.rows.compare);
  }
}
