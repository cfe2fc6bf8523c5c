import type { TermId } from '../../document/term-id.ts';
import type { Segment } from '../segments/segment.ts';
import type { HitCollector } from './execution.ts';
import { ANYWHERE, type Matcher } from './matcher.ts';
import type { Ranker } from './ranker.ts';

export interface Ranked {
  readonly segment: Segment;
  readonly doc: number;
  readonly subject: TermId;
  readonly score: number;
  /** 0 unless sorting by date. */
  readonly date: number;
  /** One of `NAME_FIT`. */
  readonly fit: number;
}

/** Ties go to the subject that the graph met first, which no edit or merge changes. */
const inRank = (a: Ranked, b: Ranked): number => b.date - a.date || b.score - a.score || a.subject - b.subject;

/** Counts every match and keeps the best. */
export class TopHits implements HitCollector {
  total = 0;
  bestFit = 0;
  private readonly kept: Ranked[] = [];
  /** The last of the best, once there are enough. */
  private bar: Ranked | undefined;

  constructor(
    private readonly size: number,
    private readonly ranker: Ranker,
    private readonly dateOf?: (subject: TermId) => number,
  ) {}

  collect(segment: Segment, doc: number, matcher: Matcher): void {
    this.total++;
    const { bar } = this;
    const score = this.ranker.score(segment, doc, matcher.score(ANYWHERE));
    const { fit } = this.ranker;
    if (fit > this.bestFit) this.bestFit = fit;
    const subject = segment.data.subjects[doc];
    const date = this.dateOf ? this.dateOf(subject) : 0;
    if (bar && (bar.date - date || bar.score - score || subject - bar.subject) > 0) return;
    if (this.kept.push({ segment, doc, subject, score, date, fit }) >= this.size * 2) this.bar = this.best().at(-1);
  }

  best(): readonly Ranked[] {
    const { kept } = this;
    kept.sort(inRank);
    if (kept.length > this.size) kept.length = this.size;
    return kept;
  }
}
