import type { Phase } from '../profile/profile.ts';
import { grouped } from '../task/plural.ts';
import { Problem } from '../task/problem.ts';
import { LIMITS } from './limits.ts';
import { Budget } from './match/budget.ts';
import { type Collector, Execution } from './match/execution.ts';
import { parseRequest, type RewrittenRequest, rewriteRequest } from './query/read-request.ts';
import type { SearchOptions, SearchRequest } from './request.ts';
import type { SearchIndex } from './search-index.ts';

/** Adds up the time of each phase, over all collections. */
class PhaseClock {
  private readonly ms = new Map<string, number>();
  private readonly started = performance.now();
  private last = this.started;

  /** Books the time since the last call. */
  end(phase: string): number {
    const now = performance.now();
    const ms = now - this.last;
    this.ms.set(phase, (this.ms.get(phase) ?? 0) + ms);
    this.last = now;
    return ms;
  }

  get phases(): Phase[] {
    return Array.from(this.ms, ([name, ms]) => ({ name, ms }));
  }

  get totalMs(): number {
    return this.last - this.started;
  }
}

/** One request on one collection, ready to match. */
export interface Run {
  readonly index: SearchIndex;
  readonly request: RewrittenRequest;
  readonly execution: Execution;
}

/** Brings the index up to date and binds the request to it. A syntax error is thrown before any waiting. */
export async function rewriteFor(
  index: SearchIndex,
  request: SearchRequest,
  signal: AbortSignal | undefined,
  clock?: PhaseClock,
): Promise<RewrittenRequest> {
  const parsed = parseRequest(request, index.namespaceOf);
  clock?.end('parse');
  if (!index.live.isCurrent) {
    await index.live.update({ signal });
    clock?.end('index');
  }
  const { corpus, namespaceOf, options } = index;
  const rewritten = rewriteRequest(parsed, { corpus, namespaceOf, originOf: options.originOf });
  clock?.end('rewrite');
  return rewritten;
}

/** What the runs of one search share. Its time limit starts once the first index is up to date. */
export class Runner {
  readonly clock = new PhaseClock();
  private budget: Budget | undefined;

  constructor(
    private readonly request: SearchRequest,
    private readonly options: SearchOptions,
  ) {}

  get stopped(): string | undefined {
    return this.budget?.stopped;
  }

  /** Runs `use`, and again if an edit came between two of its slices, so that its answer is of one state of the graph. */
  async steadily<T>(index: SearchIndex, use: (run: Run) => Promise<T>): Promise<T> {
    const { signal, timeLimitMs, timeOperators, bypassCache, mostJoinTerms } = this.options;
    for (;;) {
      const request = await rewriteFor(index, this.request, this.stopped ? undefined : signal, this.clock);
      const { segments, revision } = index.live;
      this.budget ??= new Budget(signal, timeLimitMs);
      const joinCache = bypassCache ? undefined : index.joinCache;
      const execution = new Execution({
        segments,
        revision,
        budget: this.budget,
        joinCache,
        timeOperators,
        mostJoinTerms,
      });
      await execution.prepare(request.query);
      const result = await use({ index, request, execution });
      if (revision === index.live.revision || this.stopped) return result;
    }
  }
}

export function allOf(collectors: readonly Collector[]): Collector {
  if (collectors.length === 1) return collectors[0];
  return {
    collect(segment, doc, matcher) {
      for (const collector of collectors) collector.collect(segment, doc, matcher);
    },
  };
}

export function pagingOf({ page = 1, pageSize = 10 }: SearchRequest): { page: number; pageSize: number } {
  if (![page, pageSize].every((number) => Number.isInteger(number) && number >= 1)) {
    throw new Problem('The page and its size must be whole numbers from 1 up.', { code: 'page' });
  }
  if (page * pageSize > LIMITS.hits) {
    const message = `Pages go no further than the first ${grouped(LIMITS.hits)} results.`;
    throw new Problem(message, { code: 'page', hint: 'Narrow the search.' });
  }
  return { page, pageSize };
}
