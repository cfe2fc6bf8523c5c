import type { Quad, Term } from '../../rdf/terms.ts';
import type { Fates } from '../fates.ts';
import type { TextSpan } from '../splice.ts';
import type { BlockDraft } from './block.ts';
import { commentsIn } from './gaps.ts';
import type { Attempt } from './printer.ts';
import type { Meaning } from './syntax/meaning.ts';
import { QuadLister } from './syntax/quads.ts';

/** A block that new triples of its subject can join. */
export interface Home {
  readonly subject: Term;
  readonly block: BlockDraft;
}

export interface TreePlace {
  /** The statement's index in the outline. */
  readonly index: number;
  readonly meaning: Meaning;
  /** The graph that the statement is in: in the source, and in the saved text. They differ if it is renamed. */
  readonly sourceGraph: Term;
  readonly graph: Term;
}

/** The state of revising one statement. */
export class StatementRevision {
  readonly quads: QuadLister;
  readonly meaning: Meaning;
  readonly homes: Home[] = [];
  private orphans: string[] = [];

  constructor(
    readonly attempt: Attempt,
    readonly fates: Fates,
    readonly place: TreePlace,
  ) {
    this.meaning = place.meaning;
    this.quads = new QuadLister(place.meaning, place.sourceGraph);
  }

  /** What takes the place of a source quad, if that belongs in this statement's graph. */
  successor(quad: Quad): Quad | undefined {
    const next = this.fates.of(quad);
    return next?.graph.equals(this.place.graph) ? next : undefined;
  }

  /** Whether the node can go on being written without a label. */
  staysUnlabelled(node: Term, wanted: Term): boolean {
    return wanted.equals(node) && !this.attempt.blanks.isPinned(node.value);
  }

  /** Gives up a span of text. Its quads that live on wait for a new place, and so do its comments. */
  release(quads: Iterable<Quad>, span?: TextSpan): void {
    let livesOn = false;
    for (const quad of quads) {
      const next = this.fates.of(quad);
      if (next) this.attempt.pending.add(next, this.place.index);
      livesOn ||= next !== undefined;
    }
    if (span) this.orphans.push(...commentsIn(this.meaning.text, span, livesOn ? 'all' : 'own-line'));
  }

  /** The comments released since this was last called. */
  takeComments(): string[] {
    return this.orphans.splice(0);
  }
}
