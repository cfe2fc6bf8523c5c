/**
 * A workspace is one open document and all that follows it. Calls overlap, and any of them may wait, so a plan can be
 * overtaken by another edit. Each write therefore names the revision that it was planned on, and this file alone
 * decides what a stale one gets:
 *
 * - What the user has previewed is refused (`commit`), since it would no longer do what they saw.
 * - What nobody has seen yet is worked out again (`withPlan`).
 * - What rests on one part goes ahead if that part is as the user saw it: a cell (`revisionOfCell`), or the table's
 *   order (`carryForward`). So quick edits all land.
 *
 * Nothing is altered once the workspace is closed, or while another document is opening in its place.
 */
import { assertRoom } from '../document/capacity.ts';
import type { Change } from '../document/change.ts';
import type { DocumentFollower, RdfDocument } from '../document/document.ts';
import { shownLabel } from '../document/shown-label.ts';
import { localName } from '../rdf/prefixes.ts';
import { shownPrefixes } from '../rdf/shown-prefixes.ts';
import { type QuadView, type TermView, viewTerm } from '../rdf/term-view.ts';
import { type Quad, quadTerms, type Term, type TermKey, termFromKey } from '../rdf/terms.ts';
import { summariseNested } from '../resources/nested/summary.ts';
import { quadsOfSubjectIn } from '../resources/nested/tree.ts';
import { Keeper, type KeptHistory } from '../storage/keeper.ts';
import { isCancellation, Problem } from '../task/problem.ts';
import { StateHolder } from './state-holder.ts';
import type { Tab } from './tab.ts';

/** One state of one document: its id, and how many times it has changed. No other document has the same. */
export type Revision = `${string}@${number}`;
/** One step of one document's history. It keeps its name through undo and redo. */
export type UndoStep = `${string}#${number}`;

/** What a commit really did. */
export interface Committed extends Change {
  readonly step: UndoStep;
}

export const closedProblem = (): Problem =>
  new Problem('The document that this was meant for is no longer open.', {
    code: 'closed',
    hint: 'Open it again from the recent documents.',
  });

export class Workspace extends StateHolder {
  readonly keeper: Keeper;
  private readonly closing = new AbortController();
  /** Aborts when the document is closed. */
  readonly signal: AbortSignal = this.closing.signal;

  constructor(
    readonly tab: Tab,
    readonly document: RdfDocument,
    history?: KeptHistory,
  ) {
    super();
    this.keeper = new Keeper(document, () => tab.onKeepState?.(), history);
  }

  get languages(): readonly string[] {
    return this.tab.languages;
  }

  /** Read it before planning a change, and give it to `commit`. */
  get revision(): Revision {
    return this.revisionAt(this.document.revision);
  }

  revisionAt(count: number): Revision {
    return `${this.document.id}@${count}`;
  }

  /** The step that an undo or a redo would take. */
  nextStep(direction: 'undo' | 'redo'): UndoStep | undefined {
    const count = this.document.nextStep(direction);
    return count === undefined ? undefined : `${this.document.id}#${count}`;
  }

  /** Tells the follower of every change until the document is closed, or the function returned is called. */
  follow(follower: DocumentFollower): () => void {
    const unfollow = this.document.follow(follower);
    const stop = (): void => {
      unfollow();
      this.signal.removeEventListener('abort', stop);
    };
    this.onClose(stop);
    return stop;
  }

  /** Runs at once if the document is closed already, as it may be by the time an area's code has loaded. */
  onClose(release: () => void): void {
    if (this.signal.aborted) release();
    else this.signal.addEventListener('abort', release, { once: true });
  }

  isCurrent(revision: Revision): boolean {
    return revision === this.revision;
  }

  /** Refuses what `commit` would refuse. It is for writes that go elsewhere, and for stopping before long work. */
  requireCurrent(revision: Revision): void {
    this.requireWritable();
    if (this.isCurrent(revision)) return;
    throw new Problem('The document has changed in the meantime, so nothing was done.', {
      code: 'stale',
      hint: 'Try it again.',
    });
  }

  /** The revision to plan a cell's edit on. `was` is the term that the user saw there, if the page knows it. */
  revisionOfCell(row: number, position: number, was: TermKey | undefined): Revision {
    const { graph } = this.document;
    const term = graph.rows.isFilled(row) ? quadTerms(graph.quad(row))[position] : undefined;
    if (term && (was === undefined || term.equals(termFromKey(was)))) return this.revision;
    throw new Problem('This triple changed while you were editing it.', {
      code: 'stale',
      hint: 'Press Escape and edit it again.',
    });
  }

  /** The revision to plan on when what the user saw at `seen` has not changed since the document's count `stableSince`. */
  carryForward(seen: Revision, stableSince: number): Revision {
    const count = Number(seen.slice(seen.lastIndexOf('@') + 1));
    if (seen !== this.revisionAt(count) || count < stableSince) this.requireCurrent(seen);
    return this.revision;
  }

  /** Runs work that reads the document over several slices, and again whenever an edit came in between. */
  plan<Value>(work: () => Promise<Value>): Promise<{ value: Value; revision: Revision }> {
    return this.withPlan(work, (value, revision) => ({ value, revision }));
  }

  /** As `plan`, but no edit can come between the work and the start of `use`, so a commit there is never stale. */
  async withPlan<Value, Result>(
    work: () => Promise<Value>,
    use: (value: Value, revision: Revision) => Result | Promise<Result>,
  ): Promise<Result> {
    for (;;) {
      if (this.signal.aborted) throw closedProblem();
      const { revision } = this;
      let value: Value;
      try {
        value = await work();
      } catch (error) {
        if (this.isCurrent(revision) || isCancellation(error)) throw error;
        continue;
      }
      if (this.isCurrent(revision)) return use(value, revision);
    }
  }

  /**
   * Applies a change as one step. Resolves once that is stored and the page knows; to undefined if it did nothing.
   * `isTextSaved` is for a change whose new text came from the document's file.
   */
  async commit(change: Change, plannedOn: Revision, { isTextSaved = false } = {}): Promise<Committed | undefined> {
    this.requireCurrent(plannedOn);
    const growth = change.added.length - change.removed.length;
    if (growth > 0) assertRoom(this.document.graph, { extra: growth });
    const applied = this.document.commit(change);
    if (isTextSaved) this.document.markSourceSaved();
    const step = this.nextStep('undo');
    await this.settle();
    return applied && step && { ...applied, step };
  }

  /** Takes that step or none. `last` is the Undo and Redo commands' name for whichever step is next in line. */
  async travel(direction: 'undo' | 'redo', step: UndoStep | 'last'): Promise<Change | undefined> {
    this.requireWritable();
    if (step !== 'last' && step !== this.nextStep(direction)) {
      throw new Problem('That is no longer the last edit, so nothing was done.', {
        code: 'stale',
        hint: 'Use Undo, or revert it in the Changes panel.',
      });
    }
    const applied = this.document[direction]();
    await this.settle();
    return applied;
  }

  /** Records that this revision has been written out. False if it is stale, so that the document is still unsaved. */
  async markSaved(revision: Revision, name: string = this.document.name): Promise<boolean> {
    if (this.signal.aborted || !this.isCurrent(revision)) return false;
    this.document.name = name;
    this.document.markSaved();
    await this.settle();
    return true;
  }

  labelOf = (term: Term): string | undefined => shownLabel(this.document.graph, term, this.languages);
  /** The label, or else the end of the IRI. */
  nameOf = (term: Term): string => this.labelOf(term) ?? (localName(term.value) || term.value);
  view = (term: Term): TermView => {
    const view = viewTerm(term, shownPrefixes(this.document.prefixes), this.labelOf);
    if (view.kind !== 'blank' || view.label) return view;
    return { ...view, summary: summariseNested(term, quadsOfSubjectIn(this.document.graph), this.nameOf) };
  };
  viewQuad = ({ subject, predicate, object, graph }: Quad): QuadView => [
    this.view(subject),
    this.view(predicate),
    this.view(object),
    this.view(graph),
  ];

  /** Resolves when the last write to storage has ended. */
  close(): Promise<void> {
    this.closing.abort();
    return this.keeper.close();
  }

  private requireWritable(): void {
    if (this.signal.aborted) throw closedProblem();
    if (this.tab.openings > 0) {
      throw new Problem('Another document is opening, so nothing was done.', {
        code: 'closed',
        hint: 'Wait for it, or cancel it.',
      });
    }
  }

  /** The page hears of a change only when it is stored, or could not be. */
  private async settle(): Promise<void> {
    await this.keeper.whenKept();
    await this.tab.publish();
  }
}
