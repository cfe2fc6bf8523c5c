import type { RdfDocument } from '../document/document.ts';
import type { Source } from '../formats/source.ts';
import { Problem } from '../task/problem.ts';
import { database, type Put, putAll } from './database.ts';
import { describeStorageFailure } from './failure.ts';
import { fingerprint } from './fingerprint.ts';
import { journalEntry } from './journal.ts';
import { deleteSuperseded } from './kept-documents.ts';
import { lockDocument, type Release } from './locks.ts';
import { DOCUMENT_VERSION, type DocumentRecord, type JournalEntry } from './stored-format.ts';
import { lastText, withSplices } from './text-splices.ts';

export type KeepState = { readonly kind: 'keeping' | 'kept' } | { readonly kind: 'failed'; readonly reason: string };

/** Where a document's journal starts, and how much of it is in storage already. */
export interface KeptHistory {
  readonly source: Source;
  readonly fingerprint: Promise<string>;
  readonly unwritten: readonly JournalEntry[];
  /** Absent when nothing is stored yet. */
  readonly stored?: { readonly journalLength: number; readonly lastText: Source; readonly release: Release };
}

/** Storage that hangs must not freeze the editor. A write gets this long, and more for its size, as on a slow disk. */
const PATIENCE_MS = 5000;
const SLOW_BYTES_PER_MS = 10_000;
const BYTES_PER_QUAD = 200;

function bytesOf(entry: JournalEntry): number {
  if (entry.kind !== 'commit') return 0;
  return (entry.removed.length + entry.added.length) * BYTES_PER_QUAD + (entry.source?.bytes.size ?? 0);
}

/** Keeps one open document in IndexedDB: its source once, then an entry for each thing that happens to it. */
export class Keeper {
  state: KeepState = { kind: 'keeping' };

  private readonly unwritten: JournalEntry[];
  private readonly unsubscribe: () => void;
  /** Undefined until the source is stored. */
  private journalLength: number | undefined;
  /** What the next edit of the text is stored as a splice of. */
  private lastText: Source;
  private release: Release | undefined;
  private writing: Promise<void> | undefined;
  private isOverdue = false;
  private announced: unknown;

  constructor(
    readonly document: RdfDocument,
    private readonly onState: (state: KeepState) => unknown,
    private readonly baseline: KeptHistory = {
      source: document.source,
      fingerprint: fingerprint(document.graph),
      unwritten: [],
    },
  ) {
    this.unwritten = [...baseline.unwritten];
    this.journalLength = baseline.stored?.journalLength;
    this.lastText = baseline.stored?.lastText ?? baseline.source;
    this.release = baseline.stored?.release;
    this.unsubscribe = document.follow({
      changed: (event) => {
        this.unwritten.push(journalEntry(event));
        void this.flush();
      },
    });
    void this.flush();
  }

  /** Resolves when all that has happened is stored, or else when the listener has been told that it is not. */
  async whenKept(): Promise<void> {
    if (this.writing && !this.isOverdue) {
      let timer: ReturnType<typeof setTimeout> | undefined;
      const patience = new Promise((resolve) => {
        timer = setTimeout(resolve, this.patienceMs(), 'overdue');
      });
      const outcome = await Promise.race([this.writing, patience]);
      clearTimeout(timer);
      if (outcome === 'overdue') {
        this.isOverdue = true;
        if (this.state.kind === 'kept') this.announce({ kind: 'keeping' });
      }
    }
    await this.announced;
  }

  /** Writes whatever is not stored yet, also after a failure. It never rejects: the outcome is in `state`. */
  flush(): Promise<void> {
    this.writing ??= this.drain();
    return this.writing;
  }

  async close(): Promise<void> {
    this.unsubscribe();
    await this.writing;
    this.release?.();
  }

  private patienceMs(): number {
    const { baseline, document, journalLength, unwritten } = this;
    // The first write also waits for the fingerprint, which passes over every quad.
    const first = journalLength === undefined ? baseline.source.bytes.size + document.graph.size * BYTES_PER_QUAD : 0;
    return PATIENCE_MS + unwritten.reduce((sum, entry) => sum + bytesOf(entry), first) / SLOW_BYTES_PER_MS;
  }

  private async drain(): Promise<void> {
    let outcome: KeepState = { kind: 'kept' };
    try {
      do await this.write();
      while (this.unwritten.length > 0);
    } catch (error) {
      outcome = { kind: 'failed', reason: describeStorageFailure(error) };
    }
    this.writing = undefined;
    this.isOverdue = false;
    if (JSON.stringify(outcome) !== JSON.stringify(this.state)) this.announce(outcome);
  }

  private announce(state: KeepState): void {
    this.state = state;
    this.announced = this.onState(state);
  }

  private async write(): Promise<void> {
    const { document, baseline, journalLength } = this;
    const { id } = document;
    const isFirst = journalLength === undefined;
    const print = await baseline.fingerprint;
    this.release ??= await lockDocument(id);
    // The record must tell of just these entries, although more may come while they are spliced.
    const entries = [...this.unwritten];
    const start = journalLength ?? 0;
    const record: DocumentRecord = {
      version: DOCUMENT_VERSION,
      id,
      name: document.name,
      format: document.source.format,
      size: document.graph.size,
      unsavedChanges: document.unsavedChanges,
      updatedAt: Date.now(),
      journalLength: start + entries.length,
      sourceBytes: baseline.source.bytes.size,
      fingerprint: print,
    };
    const stored = await withSplices(this.lastText, entries);
    const stores = isFirst ? ['documents', 'journal', 'sources'] : ['documents', 'journal'];
    const transaction = (await database()).transaction(stores, 'readwrite', { durability: 'strict' });

    const before: DocumentRecord | undefined = await transaction.objectStore('documents').get(id);
    if (before?.journalLength !== journalLength) {
      throw new Problem(before ? 'Another tab has changed the kept copy.' : 'The kept copy has been deleted.');
    }

    const puts: Put[] = [['documents', record, id]];
    if (isFirst) puts.push(['sources', baseline.source, id]);
    for (const [index, entry] of stored.entries()) puts.push(['journal', entry, [id, start + index]]);
    await putAll(transaction, puts);
    this.unwritten.splice(0, entries.length);
    this.lastText = lastText(this.lastText, entries);
    this.journalLength = record.journalLength;
    if (isFirst) await deleteSuperseded(record);
  }
}
