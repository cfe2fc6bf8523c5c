import type { TermId } from '../../document/term-id.ts';
import type { RewrittenRequest } from '../query/read-request.ts';
import type { Segment } from '../segments/segment.ts';
import type { HitCollector } from './execution.ts';
import { ANYWHERE, type Matcher } from './matcher.ts';

export interface Ranked {
  readonly segment: Segment;
  readonly doc: number;
  readonly subject: TermId;
  readonly score: number;
  /** 0 unless sorting by date. */
  readonly date: number;
  /** The query is one of its labels, whole, or its IRI. */
  readonly isNamed: boolean;
}

/** Ties go to the subject that the graph met first, which no edit or merge changes. */
const inRank = (a: Ranked, b: Ranked): number => b.date - a.date || b.score - a.score || a.subject - b.subject;

export function isNamedBy({ labelHashes, subject }: RewrittenRequest, segment: Segment, doc: number): boolean {
  return labelHashes.length === 0 ? segment.data.subjects[doc] === subject : segment.hasLabel(doc, labelHashes);
}

/** The score of an entity that the query names, given its own. */
export type NamedScore = (own: number) => number;

/** It lifts the entity above all that the query does not name, which score `ceiling` at most. */
export function namedScore(ceiling: number, namesakesTie = false): NamedScore {
  return (own) => ceiling + (namesakesTie ? ceiling : own);
}

/** Counts every match and keeps the best. */
export class TopHits implements HitCollector {
  total = 0;
  private readonly kept: Ranked[] = [];
  /** The last of the best, once there are enough. */
  private bar: Ranked | undefined;

  constructor(
    private readonly size: number,
    private readonly request: RewrittenRequest,
    private readonly ifNamed: NamedScore,
    private readonly dateOf?: (subject: TermId) => number,
  ) {}

  collect(segment: Segment, doc: number, matcher: Matcher): void {
    this.total++;
    const { bar } = this;
    const isNamed = isNamedBy(this.request, segment, doc);
    const own = matcher.score(ANYWHERE);
    const score = isNamed ? this.ifNamed(own) : own;
    const subject = segment.data.subjects[doc];
    const date = this.dateOf ? this.dateOf(subject) : 0;
    if (bar && (bar.date - date || bar.score - score || subject - bar.subject) > 0) return;
    if (this.kept.push({ segment, doc, subject, score, date, isNamed }) >= this.size * 2) this.bar = this.best().at(-1);
  }

  best(): readonly Ranked[] {
    const { kept } = this;
    kept.sort(inRank);
    if (kept.length > this.size) kept.length = this.size;
    return kept;
  }
}
