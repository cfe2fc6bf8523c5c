import { baselineOf } from '../../checks/baseline.ts';
import { type CheckEntry, DocumentChecker } from '../../checks/checker.ts';
import type { CheckLevel } from '../../checks/finding.ts';
import { CheckNarrator } from '../../checks/narrator.ts';
import { type CheckSettings, NO_SETTINGS } from '../../checks/settings.ts';
import { shapedFields } from '../../checks/shacl/form-fields.ts';
import { joinShapes } from '../../checks/shacl/outside-shapes.ts';
import type { ShaclGap } from '../../checks/shacl/shape.ts';
import { sleep } from '../../net/sleep.ts';
import { groupBy } from '../../rdf/group-by.ts';
import type { TermKey } from '../../rdf/terms.ts';
import { describeError, isCancellation } from '../../task/problem.ts';
import { nextTask, Slicer } from '../../task/slicer.ts';
import { formShapes } from '../resources/form-setting.ts';
import type { Workspace } from '../workspace.ts';
import { type KeptShapesFile, keptSettings, keptShapes, unpackShapes } from './kept-checks.ts';

export interface ProblemSummary extends Readonly<Record<CheckLevel | 'total' | 'fromEdits' | 'accepted', number>> {
  /** Changes whenever the problems may have. */
  readonly version: number;
  readonly shapeFiles: readonly { readonly name: string; readonly address: string }[];
  /** Absent when there are no shapes. */
  readonly shapes?: { readonly count: number; readonly focusNodes: number; readonly results: number };
  readonly setsOwnShapesAside: boolean;
  readonly gaps: readonly ShaclGap[];
  readonly off: readonly string[];
}

/** What the page is told. While checking, `summary` is the one before. */
export interface ProblemNews {
  readonly summary?: ProblemSummary;
  readonly isChecking: boolean;
  readonly failure?: string;
}

const SLICE_MS = 8;
/** Shorter work is not announced, so the count does not flicker with each edit. */
const ANNOUNCED_AFTER_MS = 150;

/** Short slices, and none at all while another document is opening. */
class BackgroundSlicer extends Slicer {
  constructor(private readonly workspace: Workspace) {
    super(workspace.signal, SLICE_MS);
  }

  override async pause(): Promise<void> {
    while (this.workspace.tab.openings > 0) await sleep(100, this.workspace.signal);
    await super.pause();
  }
}

/** Keeps a workspace's problems current, and tells the page. An edit only leaves a note here; the work follows it. */
export class ProblemFollower {
  readonly checker: DocumentChecker;
  /** Resolves once the kept settings and shapes are in use. */
  readonly restored: Promise<void>;
  shapeFiles: readonly KeptShapesFile[] = [];
  entries: readonly CheckEntry[] = [];
  news: ProblemNews = { isChecking: true };
  listener?: (news: ProblemNews) => unknown;

  private readonly baselines = new WeakMap<object, ReadonlySet<string>>();
  private readonly known = new WeakMap<CheckEntry, boolean>();
  private byResource: Map<TermKey, CheckEntry[]> | undefined;
  private running: Promise<void> | undefined;
  private isStale = true;
  private restoreFault: ShaclGap[] = [];

  constructor(private readonly workspace: Workspace) {
    this.checker = new DocumentChecker(workspace.document, { signal: workspace.signal });
    this.restored = this.restore();
    workspace.state(formShapes).shaped = (subject) => shapedFields(this.checker.shapes, subject, workspace.languages);
    workspace.follow({
      changed: (event) => {
        if (event.kind === 'saved') return;
        this.checker.note(event.change);
        this.refresh();
      },
    });
  }

  /** Runs `look` at a moment when the problems are those of the document as it is. */
  async whenSettled<Result>(look: (narrator: CheckNarrator) => Result): Promise<Result> {
    while (this.isStale || this.running) await this.run();
    return look(new CheckNarrator(this.checker, this.workspace.languages));
  }

  isFromEdits(entry: CheckEntry): boolean {
    let isNew = this.known.get(entry);
    if (isNew === undefined) {
      isNew = !this.baselines.get(entry.finding.shacl ? this.checker.shapes : this)?.has(entry.id);
      this.known.set(entry, isNew);
    }
    return isNew;
  }

  /** The problems that are shown on a resource, with those of its blank nodes. */
  on(resource: TermKey): readonly CheckEntry[] {
    this.byResource ??= groupBy(
      this.entries.filter(({ state }) => state === 'shown'),
      (entry) => entry.resource,
    );
    return this.byResource.get(resource) ?? [];
  }

  async changeSettings(change: (settings: CheckSettings) => CheckSettings): Promise<void> {
    await this.restored;
    this.checker.setSettings(change(this.checker.settings));
    this.refresh();
    await keptSettings.set(this.workspace.document.id, this.checker.settings);
  }

  async changeShapes(change: (files: readonly KeptShapesFile[]) => KeptShapesFile[]): Promise<void> {
    await this.restored;
    const files = change(this.shapeFiles);
    await this.setShapes(files);
    this.refresh();
    if (this.shapeFiles === files) await keptShapes.set(this.workspace.document.id, files);
  }

  /** Starts work on whatever is outstanding. A failure reaches the page as news. */
  refresh(): void {
    this.isStale = true;
    this.run().catch(
      (error) => isCancellation(error) || this.tell({ isChecking: false, failure: describeError(error) }),
    );
  }

  private async setShapes(files: readonly KeptShapesFile[]): Promise<void> {
    this.shapeFiles = files;
    const documents = await Promise.all(files.map(unpackShapes));
    if (this.shapeFiles === files) this.checker.setShapes(joinShapes(documents));
  }

  private async restore(): Promise<void> {
    const { id } = this.workspace.document;
    try {
      this.checker.setSettings((await keptSettings.get(id)) ?? NO_SETTINGS);
      await this.setShapes((await keptShapes.get(id)) ?? []);
    } catch (error) {
      const text = `The shapes and settings kept with this document could not be read. ${describeError(error)}`;
      this.restoreFault = [{ kind: 'fault', text }];
    }
  }

  private run(): Promise<void> {
    this.running ??= this.work();
    return this.running;
  }

  private async work(): Promise<void> {
    const { checker, baselines } = this;
    const timer = setTimeout(() => this.tell({ summary: this.news.summary, isChecking: true }), ANNOUNCED_AFTER_MS);
    try {
      await Promise.all([this.restored, nextTask()]);
      const slicer = new BackgroundSlicer(this.workspace);
      while (this.isStale || !checker.isSettled) {
        this.isStale = false;
        await checker.settle(slicer);
        const { shapes } = checker;
        if (baselines.has(shapes)) continue;
        // Entries are made once for each finding, which for a whole document is too much for one slice.
        for (const findings of [...(checker.rules?.findings.values() ?? []), ...shapes.findings.values()]) {
          if (checker.shapes === shapes) checker.entriesOf(findings);
          if (slicer.due) await slicer.pause();
        }
        if (!checker.isSettled) continue;
        const baseline = await baselineOf(checker, !baselines.has(this), slicer);
        if (!baselines.has(this)) baselines.set(this, baseline);
        baselines.set(shapes, baseline);
      }
      this.entries = checker.entries().filter((entry) => !entry.finding.isExpected || this.isFromEdits(entry));
      this.byResource = undefined;
      this.tell({ summary: this.summarise(), isChecking: false });
    } finally {
      clearTimeout(timer);
      this.running = undefined;
    }
  }

  private summarise(): ProblemSummary {
    const { shapes, gaps, settings } = this.checker;
    const counts = { error: 0, warning: 0, info: 0, total: 0, fromEdits: 0, accepted: 0 };
    let results = 0;
    for (const entry of this.entries) {
      if (entry.finding.shacl) results++;
      if (entry.state === 'accepted') counts.accepted++;
      if (entry.state !== 'shown') continue;
      counts.total++;
      counts[entry.finding.level]++;
      if (this.isFromEdits(entry)) counts.fromEdits++;
    }
    return {
      ...counts,
      version: (this.news.summary?.version ?? 0) + 1,
      shapeFiles: this.shapeFiles.map(({ name, address }) => ({ name, address })),
      shapes: shapes.hasShapes
        ? { count: shapes.compiled?.shapes.size ?? 0, focusNodes: shapes.focusNodes.size, results }
        : undefined,
      setsOwnShapesAside: shapes.setsOwnAside,
      gaps: [...this.restoreFault, ...gaps],
      off: settings.off,
    };
  }

  private tell(news: ProblemNews): void {
    this.news = news;
    if (!this.workspace.signal.aborted) this.listener?.(news);
  }
}

const follow = (workspace: Workspace): ProblemFollower => new ProblemFollower(workspace);

/** Made on first use. It stops its work when the document is closed. */
export const problemsOf = (workspace: Workspace): ProblemFollower => workspace.state(follow);
