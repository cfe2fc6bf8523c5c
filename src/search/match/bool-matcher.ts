import { END } from '../postings/postings-cursor.ts';
import type { Query } from '../query/query.ts';
import { earliest, leapfrog, Matcher, type MatcherPart, rarestFirst } from './matcher.ts';

function costOf(must: readonly Matcher[], should: readonly Matcher[], size: number): number {
  if (must.length > 0) return must.reduce((least, { cost }) => Math.min(least, cost), size);
  return should.length > 0 ? should.reduce((sum, { cost }) => sum + cost, 0) : size;
}

export class BoolMatcher extends Matcher {
  private readonly leaders: readonly Matcher[];

  /** `size` is the number of entities in the segment. */
  constructor(
    query: Query,
    private readonly size: number,
    private readonly must: readonly Matcher[],
    private readonly should: readonly Matcher[],
    private readonly not: readonly Matcher[],
  ) {
    super(query, costOf(must, should, size));
    this.leaders = rarestFirst(must);
  }

  advance(target: number): number {
    if (this.leaders.length > 0) this.doc = leapfrog(this.leaders, target);
    else if (this.should.length > 0) this.doc = earliest(this.should, target);
    else this.doc = target < this.size ? target : END;
    return this.doc;
  }

  match(node: number): boolean {
    const { leaders, should, not, doc } = this;
    for (let index = 0; index < leaders.length; index++) if (!leaders[index].match(node)) return false;
    for (let index = 0; index < not.length; index++) if (not[index].holds(doc, node)) return false;
    if (leaders.length > 0) return true;
    for (let index = 0; index < should.length; index++) if (should[index].holds(doc, node)) return true;
    return should.length === 0;
  }

  score(node: number): number {
    const { must, should, doc } = this;
    let sum = 0;
    for (let index = 0; index < must.length; index++) sum += must[index].score(node);
    for (let index = 0; index < should.length; index++)
      if (should[index].holds(doc, node)) sum += should[index].score(node);
    return sum;
  }

  override parts(node: number): readonly MatcherPart[] {
    const optional = this.should.filter((clause) => clause.holds(this.doc, node));
    return [...this.must, ...optional].map((clause) => [clause, node]);
  }
}
