import type { Phase } from '../profile/profile.ts';
import { Problem } from '../task/problem.ts';
import { grouped } from '../text/plural.ts';
import { LIMITS } from './limits.ts';
import { SearchBudget } from './match/budget.ts';
import { type HitCollector, SearchExecution } from './match/execution.ts';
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
export interface SearchRun {
  readonly index: SearchIndex;
  readonly request: RewrittenRequest;
  readonly execution: SearchExecution;
}

/** What the runs of one search share. Its time limit starts once the first index is up to date. */
export class Runner {
  readonly clock = new PhaseClock();
  private budget: SearchBudget | undefined;

  constructor(
    private readonly request: SearchRequest,
    private readonly options: SearchOptions,
  ) {}

  get stopped(): string | undefined {
    return this.budget?.stopped;
  }

  /** Brings the index up to date and binds the request to it. A syntax error is thrown before any waiting. */
  async bind(index: SearchIndex): Promise<SearchRun> {
    const { signal, timeLimitMs, timeOperators, bypassCache, mostJoinTerms } = this.options;
    const { corpus, namespaceOf, options, live } = index;
    const parsed = parseRequest(this.request, namespaceOf);
    this.clock.end('parse');
    while (!live.isCurrent) {
      await live.update({ signal: this.stopped ? undefined : signal });
      this.clock.end('index');
    }
    const { segments, revision } = live;
    this.budget ??= new SearchBudget(signal, timeLimitMs);
    const { budget } = this;
    const request = await rewriteRequest(parsed, { corpus, namespaceOf, originOf: options.originOf }, budget);
    this.clock.end('rewrite');
    const joinCache = bypassCache ? undefined : index.joinCache;
    const execution = new SearchExecution({ segments, revision, budget, joinCache, timeOperators, mostJoinTerms });
    return { index, request, execution };
  }

  /** Runs `use`, and again if an edit came between two of its slices, so that its answer is of one state of the graph. */
  async steadily<T>(index: SearchIndex, use: (run: SearchRun) => Promise<T>): Promise<T> {
    for (;;) {
      const run = await this.bind(index);
      await run.execution.prepare(run.request.query);
      const result = await use(run);
      if (run.execution.settings.revision === index.live.revision || this.stopped) return result;
    }
  }
}

export function allOf(collectors: readonly HitCollector[]): HitCollector {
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
