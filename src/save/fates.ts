import { append } from '../rdf/group-by.ts';
import { blankLabelsIn } from '../rdf/term-parts.ts';
import { type Quad, quadKey, type Term, type TermKey, termKey } from '../rdf/terms.ts';

/** A `Delta`'s edits, of which the rows do not matter here. */
interface Edits {
  readonly replaced: readonly { readonly before: Quad; readonly after: Quad }[];
  readonly removed: readonly { readonly quad: Quad }[];
  readonly added: readonly { readonly quad: Quad }[];
}

const slotKey = (quad: Quad): string => `${termKey(quad.subject)} ${termKey(quad.predicate)} ${termKey(quad.graph)}`;

/** What a new object must share with an old one to take its place: the language (or the lack of one), else the text. */
const LIKENESSES: readonly ((object: Term) => string)[] = [
  (object) => (object.termType === 'Literal' ? object.language : ''),
  (object) => object.value,
];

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
    let [gone, fresh] = [removed, added].map((list) => list.map(({ quad }) => quad));
    for (const likeness of LIKENESSES) [gone, fresh] = this.pair(gone, fresh, likeness);
    this.additions = fresh;
    for (const quad of gone) this.note(quad, undefined);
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

  /** Gives the quads of either side that found no partner. */
  private pair(gone: Quad[], fresh: Quad[], likeness: (object: Term) => string): [Quad[], Quad[]] {
    if (gone.length === 0 || fresh.length === 0) return [gone, fresh];
    const keyOf = (quad: Quad): string => `${slotKey(quad)} ${likeness(quad.object)}`;
    const vacancies = new Map<string, Quad[]>();
    for (const quad of gone.toReversed()) append(vacancies, keyOf(quad), quad);
    const unpaired: Quad[] = [];
    for (const quad of fresh) {
      const predecessor = vacancies.get(keyOf(quad))?.pop();
      if (predecessor) this.note(predecessor, quad);
      else unpaired.push(quad);
    }
    return [[...vacancies.values()].flat().reverse(), unpaired];
  }

  private note(before: Quad, after: Quad | undefined): void {
    this.successors.set(quadKey(before), after);
    this.outgoing.push(before);
    if (after) this.incoming.push(after);
  }
}
