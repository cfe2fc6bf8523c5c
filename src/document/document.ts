import type { Source } from '../formats/source.ts';
import type { Prefixes } from '../rdf/prefixes.ts';
import type { Quad } from '../rdf/terms.ts';
import { BY_SUBJECT, type Change, isEmptyChange } from './change.ts';
import { Delta } from './delta.ts';
import type { Graph } from './graph.ts';
import { NO_ROW, type RowObserver } from './row-table.ts';

export type DocumentEvent =
  | {
      readonly kind: 'commit' | 'undo' | 'redo';
      /** What really happened: no absent removals, no duplicate additions, and each added quad's row. */
      readonly change: Change;
      /** The change as it was asked for. Only this gives the same rows when replayed. */
      readonly requested: Change;
    }
  | { readonly kind: 'saved'; readonly isSourceOnly?: true };

/**
 * Keeps something in step with a document, at a cost in proportion to each change. In the middle of a change it hears
 * of each row, and may read only that row. Then `changed` gives the whole, with the document in its new state.
 */
export interface DocumentFollower extends Partial<RowObserver> {
  changed?(event: DocumentEvent): void;
}

/** The change that takes a step back or forth, and the revision that the step first made, which names it. */
interface HistoryStep {
  readonly id: number;
  readonly change: Change;
}

/** An open document: a graph, the file that it came from, and its history. */
export class RdfDocument {
  prefixes: Prefixes;
  /** Counts the commits, undos and redos, so a replayed journal ends on the same number. */
  revision = 0;
  /** How the graph differs from `source`. Every save patches `source` by this, however many saves came before. */
  sinceSource: Delta = Delta.empty();
  sinceSave: Delta = Delta.empty();

  /** What the last save wrote: that source, patched by that delta and those prefixes. */
  saved: { readonly source: Source; readonly prefixes: Prefixes; readonly delta: Delta };

  /** The file was mended before it opened, and has not been saved since. No undo reaches those repairs. */
  hasUnsavedRepairs: boolean;

  private readonly undoStack: HistoryStep[] = [];
  private readonly redoStack: HistoryStep[] = [];
  private readonly followers = new Set<DocumentFollower>();

  /** `graph` holds just the quads of `source`, in its order. A new document has an empty source. */
  constructor(
    readonly id: string,
    public name: string,
    readonly graph: Graph,
    public source: Source,
  ) {
    this.prefixes = source.prefixes;
    this.hasUnsavedRepairs = source.isMended === true;
    this.saved = { source, prefixes: source.prefixes, delta: Delta.empty() };
  }

  get base(): string {
    return this.source.declaredBase ?? this.source.base;
  }

  get undoLabel(): string | undefined {
    return this.undoStack.at(-1)?.change.label;
  }

  get redoLabel(): string | undefined {
    return this.redoStack.at(-1)?.change.label;
  }

  nextStep(direction: 'undo' | 'redo'): number | undefined {
    return (direction === 'undo' ? this.undoStack : this.redoStack).at(-1)?.id;
  }

  /** Rows that differ from the last save; 1 when only prefixes, layout or repairs do. */
  get unsavedChanges(): number {
    const isSameText =
      this.source === this.saved.source && JSON.stringify(this.prefixes) === JSON.stringify(this.saved.prefixes);
    return this.sinceSave.size || (isSameText && !this.hasUnsavedRepairs ? 0 : 1);
  }

  /** Applies a change as one undo step and returns what it really did, or undefined when that was nothing. */
  commit(change: Change): Change | undefined {
    const { applied, inverse } = this.apply(change);
    if (isEmptyChange(applied)) return undefined;
    this.undoStack.push({ id: ++this.revision, change: inverse });
    this.redoStack.length = 0;
    this.emit({ kind: 'commit', change: applied, requested: change });
    return applied;
  }

  undo(): Change | undefined {
    return this.travel('undo', this.undoStack, this.redoStack);
  }

  redo(): Change | undefined {
    return this.travel('redo', this.redoStack, this.undoStack);
  }

  markSaved(): void {
    this.hasUnsavedRepairs = false;
    this.sinceSave = Delta.empty();
    this.saved = { source: this.source, prefixes: this.prefixes, delta: this.sinceSource.copy() };
    this.emit({ kind: 'saved' });
  }

  /** The source is what the file on disk now holds, so just the edits on top of it are unsaved. */
  markSourceSaved(): void {
    const { source } = this;
    this.hasUnsavedRepairs = source.isMended === true;
    this.sinceSave = this.sinceSource.copy();
    this.saved = { source, prefixes: source.prefixes, delta: Delta.empty() };
    this.emit({ kind: 'saved', isSourceOnly: true });
  }

  /** Replaying the events (each commit with its `requested`) on the same source gives the same rows and history. */
  follow(follower: DocumentFollower): () => void {
    const { observers } = this.graph.rows;
    const rows: RowObserver = { leaving: (row) => follower.leaving?.(row), arrived: (row) => follower.arrived?.(row) };
    if (follower.leaving || follower.arrived) observers.add(rows);
    this.followers.add(follower);
    return () => {
      observers.delete(rows);
      this.followers.delete(follower);
    };
  }

  private travel(kind: 'undo' | 'redo', from: HistoryStep[], to: HistoryStep[]): Change | undefined {
    const step = from.pop();
    if (!step) return undefined;
    const { applied, inverse } = this.apply(step.change);
    this.revision++;
    to.push({ id: step.id, change: inverse });
    this.emit({ kind, change: applied, requested: step.change });
    return applied;
  }

  private apply(change: Change): { applied: Change; inverse: Change } {
    const { graph } = this;
    const { label, arrangement, prefixes, origin } = change;
    const previousOrigin = origin && { source: this.source, delta: this.sinceSource.copy() };
    const previousPrefixes = prefixes && this.prefixes;
    const deltas = [this.sinceSource, this.sinceSave];

    if (arrangement?.moves.length) this.sinceSave.order ??= graph.rows.allInOrder();
    const previousArrangement = arrangement && graph.rows.arrange(arrangement);

    const removed: Quad[] = [];
    const removedRows: number[] = [];
    for (const quad of change.removed) {
      const row = graph.rowOf(quad);
      if (row === NO_ROW) continue;
      for (const delta of deltas) delta.noteRemoved(graph.rows.ids(row), row);
      removed.push(graph.quad(row));
      removedRows.push(row);
      graph.remove(row);
    }

    const added: Quad[] = [];
    const addedRows: number[] = [];
    change.added.forEach((quad, index) => {
      if (graph.has(quad)) return;
      const row = graph.add(quad, change.rows?.[index] ?? BY_SUBJECT);
      for (const delta of deltas) delta.noteAdded(graph.rows.ids(row), row);
      added.push(graph.quad(row));
      addedRows.push(row);
    });

    if (prefixes) this.prefixes = prefixes;
    if (origin) {
      this.source = origin.source;
      this.sinceSource = origin.edits ? Delta.of(origin.edits, graph) : (origin.delta?.copy() ?? Delta.empty());
    }
    return {
      applied: { label, removed, added, rows: addedRows, arrangement, prefixes, origin },
      inverse: {
        label,
        removed: added,
        added: removed,
        rows: removedRows,
        arrangement: previousArrangement,
        prefixes: previousPrefixes,
        origin: previousOrigin,
      },
    };
  }

  private emit(event: DocumentEvent): void {
    for (const follower of this.followers) follower.changed?.(event);
  }
}
