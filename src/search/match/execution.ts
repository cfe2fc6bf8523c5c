// A query runs in two stages. `prepare` does all that needs the whole collection: it gathers each word's statistics,
// reads the postings of wildcards and ranges into sets, and runs the inner side of each join. After that a tree of
// matchers is made for each segment, and steps through its entities in order, handing each match to a collector. The
// loop is cut into slices, and looks at the clock and the budget between them.

import { sum } from '../../profile/statistics.ts';
import { LIMITS } from '../limits.ts';
import { IntList, lowerBound } from '../postings/int-list.ts';
import { END } from '../postings/postings-cursor.ts';
import { childrenOf, type JoinQuery, type Query, queryText } from '../query/query.ts';
import { iriToken, type LexiconToken } from '../segments/lexicon.ts';
import type { Segment } from '../segments/segment.ts';
import { Bm25, type CollectionStats } from './bm25.ts';
import { BoolMatcher } from './bool-matcher.ts';
import type { SearchBudget } from './budget.ts';
import type { JoinCache } from './join-cache.ts';
import { JoinMatcher } from './join-matcher.ts';
import { ANYWHERE, type Matcher } from './matcher.ts';
import { ObjectMatcher } from './object-matcher.ts';
import {
  ConstantMatcher,
  countHolders,
  FewWordsMatcher,
  noMatcher,
  ScanMatcher,
  unionMatcher,
  WordSetMatcher,
} from './set-matchers.ts';
import { OperatorTimes, TimedMatcher } from './timed-matcher.ts';
import { TwigMatcher } from './twig-matcher.ts';
import { Union } from './union.ts';
import { PhraseMatcher, TermMatcher } from './word-matchers.ts';

/** How many candidates are tried between two looks at the clock. */
const STRIDE = 128;
/** A set of more words than this is read into a union first. */
const FEW_WORDS = 16;

export interface JoinReport {
  readonly terms: number;
  readonly bytes: number;
  readonly isCacheHit: boolean;
  readonly isCutShort: boolean;
  readonly ms: number;
}

export interface ExecutionSettings {
  readonly segments: readonly Segment[];
  readonly revision: number;
  readonly budget: SearchBudget;
  readonly joinCache?: JoinCache;
  readonly timeOperators?: boolean;
  readonly mostJoinTerms?: number;
}

/** Told of each matching entity, with the matcher standing on it. */
export interface HitCollector {
  collect(segment: Segment, doc: number, matcher: Matcher): void;
}

export function statsOf(segments: readonly Segment[]): CollectionStats {
  let [entities, length, labels, labelLength] = [0, 0, 0, 0];
  for (const segment of segments) {
    entities += segment.liveCount;
    length += segment.liveLength;
    labels += segment.liveLabels;
    labelLength += segment.liveLabelLength;
  }
  return { entities, meanLength: length / entities || 1, meanLabelLength: labelLength / labels || 1 };
}

/** One query's run on one collection: first `prepare`, then `run` or `matcher`. */
export class SearchExecution {
  readonly stats: CollectionStats;
  readonly joins = new Map<Query, JoinReport>();
  readonly times: Map<Query, OperatorTimes> | undefined;
  /** No entity scores more. */
  ceiling = 0;

  private readonly scorers = new Map<Query, Bm25>();
  /** By segment. */
  private readonly unions = new Map<Query, (Union | undefined)[]>();

  constructor(readonly settings: ExecutionSettings) {
    this.stats = statsOf(settings.segments);
    this.times = settings.timeOperators ? new Map() : undefined;
  }

  /** Gathers statistics, reads the postings of sets, and runs the inner side of joins. */
  async prepare(query: Query): Promise<void> {
    const started = this.times ? performance.now() : 0;
    for (const child of childrenOf(query)) await this.prepare(child);
    if (query.kind === 'term' || query.kind === 'phrase') {
      const tokens = query.kind === 'term' ? [query.token] : query.tokens;
      this.weigh(
        query,
        tokens.map((token) => this.countLive(token, query.boost)),
        query.boost,
      );
    } else if (query.kind === 'set' && query.weights) {
      const { tokens, weights, boost } = query;
      const count =
        tokens.length > FEW_WORDS
          ? await this.unite(query, tokens, weights)
          : sum(this.settings.segments.map((segment) => countHolders(segment, tokens)));
      this.weigh(query, [count], boost);
      if (this.settings.budget.due) await this.settings.budget.pause();
    } else if ('boost' in query) {
      if (query.kind === 'set') await this.unite(query, query.tokens);
      if (query.kind === 'join') await this.unite(query, await this.join(query));
      this.ceiling += query.boost;
    }
    this.timesOf(query)?.note('set_up', started, undefined);
  }

  async run(query: Query, collector: HitCollector): Promise<void> {
    const { segments, budget } = this.settings;
    for (const segment of segments) {
      // What is found from half-read sets could be wrong, as when one of them is excluded.
      if (budget.stopped) return;
      const matcher = this.matcher(query, segment);
      while (collectSome(segment, matcher, collector)) if (budget.due && !(await budget.pause())) return;
    }
  }

  matcher(query: Query, segment: Segment, isTimed: boolean = true): Matcher {
    const times = isTimed ? this.timesOf(query) : undefined;
    if (!times) return this.compile(query, segment, false);
    return new TimedMatcher(times.note('set_up', performance.now(), this.compile(query, segment, true)), times);
  }

  private compile(query: Query, segment: Segment, isTimed: boolean): Matcher {
    const below = (child: Query): Matcher => this.matcher(child, segment, isTimed);
    const bm25 = this.scorers.get(query) as Bm25;
    const union = this.unions.get(query)?.[this.settings.segments.indexOf(segment)];
    switch (query.kind) {
      case 'term': {
        const cursor = segment.open(query.token);
        return cursor ? new TermMatcher(query, segment, bm25, cursor) : noMatcher(query);
      }
      case 'phrase': {
        const cursors = query.tokens.map((token) => segment.open(token)).filter((cursor) => cursor !== undefined);
        return cursors.length < query.tokens.length
          ? noMatcher(query)
          : new PhraseMatcher(query, segment, bm25, cursors);
      }
      case 'set':
        if (query.weights && query.tokens.length <= FEW_WORDS) return new FewWordsMatcher(query, segment, bm25);
        return union && query.weights
          ? new WordSetMatcher(query, segment, bm25, union)
          : unionMatcher(query, union, query.boost);
      case 'subject': {
        const docs = query.subjects.map((subject) => segment.docOf(subject)).filter((doc) => doc >= 0);
        return new ConstantMatcher(query, docs.length, query.boost, (target) => docs[lowerBound(docs, target)] ?? END);
      }
      case 'bool':
        return new BoolMatcher(
          query,
          segment.size,
          query.must.map(below),
          query.should.map(below),
          query.not.map(below),
        );
      case 'twig':
        return new TwigMatcher(query, segment, below(query.predicate), query.values.map(below));
      case 'join': {
        const inner = segment.data.hasBlankNodes ? below(query.inner) : undefined;
        return new JoinMatcher(query, segment, unionMatcher(query, union, query.boost), inner);
      }
      case 'object':
        return new ObjectMatcher(query, segment, below(query.inner));
      case 'filter':
        return new ScanMatcher(query, segment.size, query.testFor(segment));
      case 'all':
        return new ScanMatcher(query, segment.size, () => true);
      case 'none':
        return noMatcher(query);
    }
  }

  /** The inner entities, as the tokens of links to them. */
  private async join(query: JoinQuery): Promise<Int32Array> {
    const { joinCache, revision, budget, mostJoinTerms = LIMITS.joinTerms } = this.settings;
    const started = performance.now();
    const key = queryText(query.inner, ({ text }) => text);
    const cached = joinCache?.get(key, revision);
    let tokens = cached;
    let isCutShort = false;
    if (!tokens) {
      const found = new IntList();
      await this.run(query.inner, {
        collect(segment, doc) {
          if (found.length < mostJoinTerms) found.push(iriToken(segment.data.subjects[doc]));
          else isCutShort = true;
        },
      });
      tokens = found.toArray();
      isCutShort ||= budget.stopped !== undefined;
      if (!isCutShort && !this.isCutShort) joinCache?.set(key, revision, tokens);
    }
    const ms = performance.now() - started;
    this.joins.set(query, { terms: tokens.length, bytes: tokens.byteLength, isCacheHit: !!cached, isCutShort, ms });
    return tokens;
  }

  /** Whether any join so far has left out inner entities. */
  get isCutShort(): boolean {
    for (const { isCutShort } of this.joins.values()) if (isCutShort) return true;
    return false;
  }

  /** Returns how many entities have any of the tokens. */
  private async unite(query: Query, tokens: ArrayLike<LexiconToken>, weights?: readonly number[]): Promise<number> {
    const { segments, budget } = this.settings;
    const unions: (Union | undefined)[] = [];
    for (const segment of segments) unions.push(await Union.of(segment, tokens, weights, budget));
    if (budget.due) await budget.pause();
    this.unions.set(query, unions);
    return sum(unions.map((union) => union?.count ?? 0));
  }

  private countLive(token: LexiconToken, boost: number): number {
    let count = 0;
    if (boost > 0) for (const segment of this.settings.segments) count += segment.countLive(token);
    return count;
  }

  private weigh(query: Query, counts: readonly number[], boost: number): void {
    const bm25 = new Bm25(this.stats, counts, boost);
    this.scorers.set(query, bm25);
    if (!counts.includes(0)) this.ceiling += bm25.ceiling;
  }

  private timesOf(query: Query): OperatorTimes | undefined {
    if (this.times && !this.times.has(query)) this.times.set(query, new OperatorTimes());
    return this.times?.get(query);
  }
}

/** Says whether there may be more. It is a function of its own because engines optimise loops in async ones poorly. */
function collectSome(segment: Segment, matcher: Matcher, collector: HitCollector): boolean {
  const { deleted } = segment;
  for (let turn = 0; turn < STRIDE; turn++) {
    const doc = matcher.nextDoc();
    if (doc === END) return false;
    if (deleted[doc] === 0 && matcher.match(ANYWHERE)) collector.collect(segment, doc, matcher);
  }
  return true;
}
