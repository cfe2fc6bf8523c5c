import { blankLabelsIn } from '../../rdf/term-parts.ts';
import { type Quad, quadKey, type Term, type TermKey, termKey } from '../../rdf/terms.ts';
import { append } from '../../task/group-by.ts';

/** A `Delta`'s edits, of which the rows do not matter here. */
interface Edits {
  readonly replaced: readonly { readonly before: Quad; readonly after: Quad }[];
  readonly removed: readonly { readonly quad: Quad }[];
  readonly added: readonly { readonly quad: Quad }[];
}

const slotKey = (quad: Quad): string => `${termKey(quad.subject)} ${termKey(quad.predicate)} ${termKey(quad.graph)}`;

/** What becomes of each quad of the source text. */
export class Fates {
  /** The source's quads that the document no longer has. */
  readonly outgoing: Quad[] = [];
  /** The document's quads that the source lacks. */
  readonly incoming: Quad[] = [];
  /** Those of `incoming` that take the place of no other. */
  readonly additions: Quad[];
  private readonly successors = new Map<string, Quad | undefined>();
  private bySubject: Map<string, Quad[]> | undefined;

  constructor({ replaced, removed, added }: Edits) {
    for (const { before, after } of replaced) this.note(before, after);
    // An update or a merge changes a value by removing one triple and adding another; that is an edit in place too.
    const vacancies = new Map<string, Quad[]>();
    for (const { quad } of removed.toReversed()) append(vacancies, slotKey(quad), quad);
    this.additions = [];
    for (const { quad } of added) {
      const predecessor = vacancies.get(slotKey(quad))?.pop();
      if (predecessor) this.note(predecessor, quad);
      else this.additions.push(quad);
    }
    for (const quads of vacancies.values()) for (const quad of quads) this.note(quad, undefined);
    for (const quad of this.additions) this.incoming.push(quad);
  }

  /** The keys of the subjects whose statements the edits may touch, and of every blank node that they mention. */
  subjectKeys(): Set<TermKey> {
    const keys = new Set<TermKey>();
    for (const quads of [this.outgoing, this.incoming]) {
      for (const quad of quads) {
        keys.add(termKey(quad.subject));
        for (const label of blankLabelsIn(quad)) keys.add(`_:${label}`);
      }
    }
    return keys;
  }

  /** The quad itself if it stays, the one that takes its place, or nothing. */
  of(quad: Quad): Quad | undefined {
    const key = quadKey(quad);
    return this.successors.has(key) ? this.successors.get(key) : quad;
  }

  incomingOf(subject: Term): readonly Quad[] {
    if (!this.bySubject) {
      this.bySubject = new Map();
      for (const quad of this.incoming) append(this.bySubject, termKey(quad.subject), quad);
    }
    return this.bySubject.get(termKey(subject)) ?? [];
  }

  private note(before: Quad, after: Quad | undefined): void {
    this.successors.set(quadKey(before), after);
    this.outgoing.push(before);
    if (after) this.incoming.push(after);
  }
}
