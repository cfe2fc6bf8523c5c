import type { RdfDocument } from '../document/document.ts';
import type { Graph } from '../document/graph.ts';
import { shownLabel } from '../document/shown-label.ts';
import type { Format } from '../formats/format.ts';
import type { Prefixes } from '../rdf/prefixes.ts';
import { shownPrefixes } from '../rdf/shown-prefixes.ts';
import { type QuadView, type TermView, viewQuad, viewTerm } from '../rdf/term-view.ts';
import type { Quad, Term } from '../rdf/terms.ts';
import type { KeptHistory } from '../storage/keeper.ts';
import { Problem } from '../task/problem.ts';
import { StateHolder } from './state-holder.ts';
import { closedProblem, type Revision, type UndoStep, Workspace } from './workspace.ts';

export interface DocumentStatus {
  readonly id: string;
  readonly name: string;
  /** Absent while the document is loading, as is `revision`. */
  readonly format?: Format;
  readonly revision?: Revision;
  readonly base: string;
  readonly size: number;
  readonly hasNamedGraphs: boolean;
  readonly prefixes: Prefixes;
  /** Rises whenever anything shown from the document may be out of date. */
  readonly version: number;
  readonly loading: boolean;
  readonly unsavedChanges: number;
  readonly hasUnsavedRepairs?: boolean;
  readonly undoStep?: UndoStep;
  readonly undoLabel?: string;
  readonly redoLabel?: string;
}

/** A document whose rows can be shown while the rest is still being read. */
export interface Arriving {
  readonly id: string;
  readonly name: string;
  readonly graph: Graph;
  prefixes: Prefixes;
}

/** One call from the page. Its workspace is fixed when it arrives, so no wait can take it to another document. */
export interface Caller {
  readonly tab: Tab;
  /** The document that the page meant, if that is open. */
  readonly workspace: Workspace | undefined;
  requireWorkspace(): Workspace;
}

const NO_PREFIXES: Prefixes = {};

/** Such a document is shown while it is still being stored. It holds no work yet, and its first edit does wait. */
const isSlowToStore = ({ source, graph }: RdfDocument): boolean =>
  source.bytes.size > 4_000_000 || graph.size > 100_000;

/** What belongs to a browser tab, and outlives the documents that it opens. */
export class Tab extends StateHolder {
  workspace: Workspace | undefined;
  arriving: Arriving | undefined;
  /** How many files are being read to take the workspace's place. */
  openings = 0;
  /** The user's languages, most wanted first. */
  languages: readonly string[] = ['en'];
  onStatus: ((status: DocumentStatus | undefined) => unknown) | undefined;
  onKeepState: (() => unknown) | undefined;

  private version = 0;
  private latestOpening: AbortController | undefined;

  constructor(private readonly onOpen?: (workspace: Workspace) => void) {
    super();
  }

  /** What the table shows. */
  get shown(): Arriving | RdfDocument | undefined {
    return this.arriving ?? this.workspace?.document;
  }

  callerFor(documentId: string | undefined): Caller {
    const isArriving = documentId !== undefined && this.arriving?.id === documentId;
    const workspace = this.workspace?.document.id === documentId ? this.workspace : undefined;
    const requireWorkspace = (): Workspace => {
      if (workspace) return workspace;
      if (isArriving) throw new Problem('The document is still loading.', { hint: 'Wait for it, or cancel.' });
      if (documentId !== undefined) throw closedProblem();
      throw new Problem('No document is open.', { hint: 'Open a file or start a new document.' });
    };
    return { tab: this, workspace, requireWorkspace };
  }

  /** Cancels any opening still under way. The signal aborts when a later one begins. */
  claimOpening(): AbortSignal {
    this.latestOpening?.abort();
    this.latestOpening = new AbortController();
    return this.latestOpening.signal;
  }

  /** Closes the workspace, and makes one for this document. `history` is for one that was kept before. */
  async setDocument(document: RdfDocument | undefined, history?: KeptHistory): Promise<void> {
    void this.workspace?.close();
    const workspace = document && new Workspace(this, document, history);
    this.workspace = workspace;
    this.arriving = undefined;
    if (workspace) this.onOpen?.(workspace);
    if (workspace && !isSlowToStore(workspace.document)) await workspace.keeper.whenKept();
    await this.publish();
  }

  /** These two are for terms of no workspace, such as those of an endpoint's result. */
  view = (term: Term): TermView => viewTerm(term, shownPrefixes(this.shown?.prefixes ?? NO_PREFIXES), this.labelOf);
  viewQuad = (quad: Quad): QuadView => viewQuad(quad, shownPrefixes(this.shown?.prefixes ?? NO_PREFIXES), this.labelOf);
  private labelOf = (term: Term): string | undefined =>
    this.shown && shownLabel(this.shown.graph, term, this.languages);

  async publish(): Promise<void> {
    this.version++;
    await this.onStatus?.(this.status());
  }

  private status(): DocumentStatus | undefined {
    const { shown, version } = this;
    if (!shown) return undefined;
    const workspace = this.arriving ? undefined : this.workspace;
    const document = workspace?.document;
    return {
      id: shown.id,
      name: shown.name,
      format: document?.source.format,
      revision: workspace?.revision,
      base: document?.base ?? '',
      size: shown.graph.size,
      hasNamedGraphs: shown.graph.namedGraphQuads > 0,
      prefixes: shown.prefixes,
      version,
      loading: !document,
      unsavedChanges: document?.unsavedChanges ?? 0,
      hasUnsavedRepairs: document?.hasUnsavedRepairs,
      undoStep: workspace?.nextStep('undo'),
      undoLabel: document?.undoLabel,
      redoLabel: document?.redoLabel,
    };
  }
}
