import type { TermId } from '../../../document/term-id.ts';
import type { Term } from '../../../rdf/terms.ts';
import { isCancellation, Problem } from '../../../task/problem.ts';

export type QuerySolution = Readonly<Record<string, Term | undefined>>;

/** A query of the shapes, to be run with `$this`, and perhaps `$value`, bound beforehand. */
export interface BoundQuery {
  /** The predicates that it reads; undefined if it may read any. */
  readonly predicates?: readonly Term[];
  /** It reads only triples whose subject is `$this`. */
  readonly isLocal: boolean;
  /** The solutions for each of the bindings. */
  run(bindings: readonly QuerySolution[], signal?: AbortSignal): Promise<QuerySolution[][]>;
}

/** Gathers the questions that a round of checks has for the query engine, so that they can be put in bulk. */
export class QueryAnswers {
  /** How many times an answer was not there. A check during which this grows has to be run again. */
  misses = 0;
  private readonly known = new Map<BoundQuery, Map<string, QuerySolution[]>>();
  private readonly wanted = new Map<BoundQuery, Map<string, QuerySolution>>();
  private readonly failed = new Map<BoundQuery, Problem>();

  get(query: BoundQuery, ids: readonly TermId[], bindings: () => QuerySolution): QuerySolution[] | undefined {
    const failure = this.failed.get(query);
    if (failure) throw failure;
    const key = ids.join();
    const solutions = this.known.get(query)?.get(key);
    if (solutions) return solutions;
    this.misses++;
    this.wanted.set(query, (this.wanted.get(query) ?? new Map()).set(key, bindings()));
    return undefined;
  }

  forget(): void {
    this.known.clear();
    this.wanted.clear();
  }

  async fetch(isOvertaken: () => boolean, signal?: AbortSignal): Promise<void> {
    for (const [query, questions] of this.wanted) {
      this.wanted.delete(query);
      try {
        const answers = await query.run([...questions.values()], signal);
        const known = this.known.get(query) ?? new Map();
        for (const [at, key] of [...questions.keys()].entries()) known.set(key, answers[at]);
        this.known.set(query, known);
      } catch (error) {
        if (isCancellation(error) || !(error instanceof Problem)) throw error;
        // An edit stops a query, and that is no fault of the shapes.
        if (!isOvertaken()) this.failed.set(query, error);
      }
      if (isOvertaken()) return;
    }
  }
}
