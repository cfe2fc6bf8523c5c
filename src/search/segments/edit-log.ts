import { NO_TERM, type TermId } from '../../document/term-id.ts';
import type { Corpus } from './corpus.ts';
import { storeRows } from './row-source.ts';

export interface IndexEdits {
  /** Every term whose entity has to be read again, or may have begun or ceased to be one. */
  readonly stale: Set<TermId>;
  /** By IRI, the labels that it has gained or lost. */
  readonly relabelled: ReadonlyMap<TermId, ReadonlySet<TermId>>;
}

/** Notes which terms edits have touched, at a constant cost a row, and later works out which entities that affects. */
export class EditLog {
  private readonly subjects = new Set<TermId>();
  private readonly relabelled = new Map<TermId, Set<TermId>>();
  /** Blank nodes that gained or lost a link, and so may have stopped or started being entities. */
  private readonly relinked = new Set<TermId>();

  constructor(private readonly corpus: Corpus) {}

  get isEmpty(): boolean {
    return this.subjects.size === 0;
  }

  note(row: number): void {
    const { graph, kinds } = this.corpus;
    const subject = graph.rows.subjects[row];
    const object = graph.rows.objects[row];
    this.subjects.add(subject);
    if (kinds.isBlank(object)) this.relinked.add(object);
    else if (kinds.isLabel(graph.rows.predicates[row]) && kinds.isIri(subject) && kinds.isLiteral(object)) {
      this.relabelled.set(subject, (this.relabelled.get(subject) ?? new Set<TermId>()).add(object));
    }
  }

  /** Empties the log. */
  take(): IndexEdits {
    const { graph, kinds } = this.corpus;
    const source = storeRows(graph, kinds);
    const stale = new Set(this.subjects);
    const relabelled = new Map(this.relabelled);
    // A set's iterator also visits what is added meanwhile, so this climbs through any depth of blank nodes.
    for (const term of stale) {
      if (kinds.isBlank(term)) for (const above of source.pointersTo(term)) stale.add(above);
    }
    // The entity of a cycle may be any of the blank nodes above the one whose link has changed. And of a large structure
    // that entities share, only one holds all: it may be the one that has let go, so another is read again.
    for (const blank of this.relinked) {
      stale.add(blank);
      const pointers = source.pointersTo(blank);
      for (const above of pointers) if (kinds.isBlank(above)) this.relinked.add(above);
      if (pointers.length > 0) stale.add(pointers[0]);
    }
    for (const noted of [this.subjects, this.relabelled, this.relinked]) noted.clear();
    return { stale, relabelled };
  }
}

/** Every subject, in ascending order. */
export function allSubjects({ graph }: Corpus): Int32Array {
  const { subjects, limit } = graph.rows;
  const isSubject = new Uint8Array(graph.terms.limit);
  for (let row = 0; row < limit; row++) isSubject[subjects[row]] = 1;
  const found = new Int32Array(isSubject.length);
  let count = 0;
  for (let term = NO_TERM + 1; term < isSubject.length; term++) if (isSubject[term] === 1) found[count++] = term;
  return found.subarray(0, count);
}
