import type { RdfDocument } from '../../document/document.ts';
import type { Graph } from '../../document/graph.ts';
import { NO_TERM, type TermId } from '../../document/term-id.ts';
import type { IndexOrder } from '../../rdf/n3-internals.ts';

/** The matches of a pattern, and about how many different terms they have in each position. */
export interface Cardinality {
  readonly rows: number;
  readonly subjects: number;
  readonly predicates: number;
  readonly objects: number;
}

const cache = new WeakMap<RdfDocument, { revision: number; statistics: Statistics }>();

/** Counts for the planner. They take one pass over the row table, so they are kept until the document changes. */
export class Statistics {
  private readonly byPredicate = new Map<TermId, { rows: number; subjects: number; lastSubject: TermId }>();
  private readonly rowsByGraph = new Map<TermId, number>();

  static of(document: RdfDocument): Statistics {
    let cached = cache.get(document);
    if (cached?.revision !== document.revision) {
      cached = { revision: document.revision, statistics: new Statistics(document.graph) };
      cache.set(document, cached);
    }
    return cached.statistics;
  }

  private constructor(private readonly graph: Graph) {
    const { subjects, predicates, graphs, limit } = graph.rows;
    let runStart = 0;
    for (let row = 0; row < limit; row++) {
      if (row + 1 === limit || graphs[row + 1] !== graphs[row]) {
        this.rowsByGraph.set(graphs[row], (this.rowsByGraph.get(graphs[row]) ?? 0) + row + 1 - runStart);
        runStart = row + 1;
      }
      if (subjects[row] === NO_TERM) continue;
      let counts = this.byPredicate.get(predicates[row]);
      if (!counts) {
        counts = { rows: 0, subjects: 0, lastSubject: NO_TERM };
        this.byPredicate.set(predicates[row], counts);
      }
      counts.rows++;
      // Files keep a subject's triples together, so counting runs is close to counting subjects.
      if (counts.lastSubject !== subjects[row]) counts.subjects++;
      counts.lastSubject = subjects[row];
    }
  }

  /** The length of the row table, which is what a scan reads. */
  get tableRows(): number {
    return this.graph.rows.limit;
  }

  /** `NO_TERM` stands for a variable. */
  cardinality(s: TermId, p: TermId, o: TermId, graphs: ReadonlySet<TermId>): Cardinality {
    let [rows, subjects, objects, graphRows] = [0, 0, 0, 0];
    const { index } = this.graph;
    for (const graph of graphs) {
      const count = (order: IndexOrder, first?: TermId, second?: TermId): number =>
        index.count(order, first, second, graph);
      if (count('spo') === 0) continue;
      graphRows += this.rowsByGraph.get(graph) ?? 0;
      subjects += count('spo');
      objects += p ? count('pos', p) : count('osp');
      if (s && o) rows += p ? Number(index.has(s, p, o, graph)) : count('osp', o, s);
      else if (s && p) rows += count('spo', s, p);
      else if (s) for (const predicate of index.predicates(s, graph)) rows += count('spo', s, predicate);
      else if (o) rows += p ? count('pos', p, o) : count('osp', o);
    }
    if (s || o) return { rows, subjects: rows, predicates: p ? 1 : rows, objects: rows };
    if (!p) return { rows: graphRows, subjects, predicates: this.byPredicate.size, objects };
    const counts = this.byPredicate.get(p) ?? { rows: 0, subjects: 0 };
    rows = Math.max(objects, objects && (counts.rows * graphRows) / this.tableRows);
    return { rows, subjects: Math.min(rows, counts.subjects), predicates: 1, objects };
  }
}
