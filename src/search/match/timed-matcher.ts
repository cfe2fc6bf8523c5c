import { Matcher, type MatcherPart } from './matcher.ts';

export const STEPS = ['set_up', 'next_doc', 'advance', 'match', 'score'] as const;
type Step = (typeof STEPS)[number];

/** One operator's calls over all segments. Each time includes that of the operators below it. */
export class OperatorTimes {
  readonly ms: Record<Step, number> = { set_up: 0, next_doc: 0, advance: 0, match: 0, score: 0 };
  readonly counts: Record<Step, number> = { set_up: 0, next_doc: 0, advance: 0, match: 0, score: 0 };

  /** Passes `result` through, so that `times.note(step, performance.now(), call())` times the call. */
  note<T>(step: Step, started: number, result: T): T {
    this.ms[step] += performance.now() - started;
    this.counts[step]++;
    return result;
  }
}

/** Stands in for a matcher only when timing is asked for, so that otherwise timing costs nothing. */
export class TimedMatcher extends Matcher {
  constructor(
    private readonly inner: Matcher,
    private readonly times: OperatorTimes,
  ) {
    super(inner.query, inner.cost);
  }

  override nextDoc(): number {
    this.doc = this.times.note('next_doc', performance.now(), this.inner.nextDoc());
    return this.doc;
  }

  advance(target: number): number {
    this.doc = this.times.note('advance', performance.now(), this.inner.advance(target));
    return this.doc;
  }

  match(node: number): boolean {
    return this.times.note('match', performance.now(), this.inner.match(node));
  }

  score(node: number): number {
    return this.times.note('score', performance.now(), this.inner.score(node));
  }

  override parts(node: number): readonly MatcherPart[] {
    return this.inner.parts(node);
  }
}
