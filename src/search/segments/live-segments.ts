import type { RowObserver } from '../../document/row-table.ts';
import type { TermId } from '../../document/term-id.ts';
import { isCancellation } from '../../task/problem.ts';
import { type Progress, Slicer, type TaskOptions } from '../../task/slicer.ts';
import { buildSegments } from './build-segments.ts';
import type { Corpus } from './corpus.ts';
import { allSubjects, EditLog } from './edit-log.ts';
import { relabel } from './relabel.ts';
import type { Segment } from './segment.ts';

const IDLE_MS = 2000;
/** A segment is worth making again when it holds no more entities than this, or has lost this share of its own. */
const FEW_ENTITIES = 2000;
const WORN_SHARE = 0.1;
/** Edits that never let the index idle pile up small segments. At this many, they are merged at once. */
const MOST_SEGMENTS = 24;

/** Rejects when the signal is aborted, and leaves the work, which others may be waiting for, running. */
function waitFor(work: Promise<void>, signal: AbortSignal | undefined): Promise<void> {
  if (!signal) return work;
  return new Promise((resolve, reject) => {
    signal.throwIfAborted();
    const abort = (): void => reject(signal.reason);
    signal.addEventListener('abort', abort, { once: true });
    work.then(resolve, reject).finally(() => signal.removeEventListener('abort', abort));
  });
}

/**
 * Keeps segments in step with a graph. An edited entity is marked as deleted where it was and indexed into a new, small
 * segment. When the graph has been still for a while, small and worn segments are made again as one.
 */
export class LiveSegments implements RowObserver {
  segments: readonly Segment[] = [];
  /** Rises with every edit. */
  revision = 0;

  /** Absent until the first build, and after a failed one. */
  private log: EditLog | undefined;
  private updating: Promise<void> | undefined;
  private merging: AbortController | undefined;
  private idleTimer: ReturnType<typeof setTimeout> | undefined;
  private readonly lifetime = new AbortController();
  private readonly watchers = new Set<(progress: Progress) => void>();

  constructor(private readonly corpus: Corpus) {}

  get isCurrent(): boolean {
    return this.log?.isEmpty === true && !this.updating;
  }

  leaving(row: number): void {
    this.note(row, -1);
  }

  arrived(row: number): void {
    this.note(row, 1);
  }

  /** Resolves when every edit so far is searchable. */
  async update({ signal, onProgress }: TaskOptions = {}): Promise<void> {
    if (onProgress) this.watchers.add(onProgress);
    try {
      while (!this.isCurrent) {
        this.lifetime.signal.throwIfAborted();
        signal?.throwIfAborted();
        this.updating ??= this.indexEdits().finally(() => {
          this.updating = undefined;
        });
        await waitFor(this.updating, signal);
      }
    } finally {
      if (onProgress) this.watchers.delete(onProgress);
    }
  }

  /** Searches go on meanwhile. An edit calls it off until the next idle time. */
  async merge(): Promise<void> {
    await this.update();
    const isWorn = ({ size, liveCount }: Segment): boolean => size - liveCount > size * WORN_SHARE;
    const isSmall = ({ data, liveCount }: Segment): boolean => !data.isFull && liveCount <= FEW_ENTITIES;
    const old = this.segments.filter((segment) => isWorn(segment) || isSmall(segment));
    if (!this.isCurrent || (old.length < 2 && !old.some(isWorn))) return;
    this.merging?.abort();
    this.merging = new AbortController();
    const { signal } = this.merging;
    try {
      const merged = await buildSegments(this.corpus, subjectsOf(old), { signal });
      if (!signal.aborted) this.segments = [...this.segments.filter((segment) => !old.includes(segment)), ...merged];
    } catch (error) {
      if (!isCancellation(error)) throw error;
    }
  }

  dispose(): void {
    clearTimeout(this.idleTimer);
    this.merging?.abort();
    this.lifetime.abort();
  }

  private note(row: number, change: 1 | -1): void {
    this.revision++;
    if (!this.log) return;
    if (this.log.isEmpty) {
      this.merging?.abort();
      this.mergeWhenIdle();
    }
    this.log.note(row);
    this.corpus.links.note(row, change);
  }

  private async indexEdits(): Promise<void> {
    const edits = this.log?.take();
    if (!edits) this.corpus.links.countAll();
    this.log ??= new EditLog(this.corpus);
    const partial = this.segments.filter(({ data }) => !data.isFull);
    const crowd = partial.length < MOST_SEGMENTS ? [] : smallest(partial, MOST_SEGMENTS / 2);
    const onProgress = (progress: Progress): void => {
      for (const watcher of this.watchers) watcher(progress);
    };
    try {
      const { signal } = this.lifetime;
      if (edits) await relabel(this.corpus, this.segments, edits, new Slicer(signal));
      const subjects = edits ? subjectsOf(crowd, edits.stale) : allSubjects(this.corpus);
      const fresh = await buildSegments(this.corpus, subjects, { signal, onProgress });
      for (const segment of this.segments) for (const subject of subjects) segment.delete(subject);
      this.segments = [...this.segments.filter(({ liveCount }) => liveCount > 0), ...fresh];
    } catch (error) {
      // The edits that were taken from the log are not indexed, so the next search has to start afresh.
      this.log = undefined;
      this.segments = [];
      throw error;
    }
  }

  private mergeWhenIdle(): void {
    clearTimeout(this.idleTimer);
    const { revision } = this;
    this.idleTimer = setTimeout(() => {
      if (revision !== this.revision) return this.mergeWhenIdle();
      this.merge().catch((error) => {
        if (!isCancellation(error)) throw error;
      });
    }, IDLE_MS);
  }
}

const smallest = (segments: readonly Segment[], count: number): Segment[] =>
  segments.toSorted((a, b) => a.liveCount - b.liveCount).slice(0, count);

function subjectsOf(segments: readonly Segment[], more: Iterable<TermId> = []): Int32Array {
  const subjects = new Set(more);
  for (const segment of segments) for (const subject of segment.liveSubjects()) subjects.add(subject);
  return Int32Array.from(subjects).sort();
}
