import { assertRoom } from '../document/capacity.ts';
import type { Change } from '../document/change.ts';
import type { RdfDocument } from '../document/document.ts';
import type { Graph } from '../document/graph.ts';
import { bestText } from '../document/labels.ts';
import type { Format } from '../formats/format.ts';
import type { Prefixes } from '../rdf/prefixes.ts';
import { shownPrefixes } from '../rdf/shown-prefixes.ts';
import { type QuadView, type TermView, viewQuad, viewTerm } from '../rdf/term-view.ts';
import type { Quad, Term } from '../rdf/terms.ts';
import { Problem } from '../task/problem.ts';

export interface DocumentStatus {
  readonly id: string;
  readonly name: string;
  /** Absent while the document is loading. */
  readonly format?: Format;
  readonly base: string;
  readonly size: number;
  readonly hasNamedGraphs: boolean;
  readonly prefixes: Prefixes;
  /** Rises whenever anything shown from the document may be out of date. */
  readonly version: number;
  readonly loading: boolean;
  readonly unsavedChanges: number;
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

const NO_PREFIXES: Prefixes = {};

/** Such a document is shown while it is still being stored. It holds no work yet, and its first edit does wait. */
const isSlowToStore = ({ source, graph }: RdfDocument): boolean =>
  source.bytes.size > 4_000_000 || graph.size > 100_000;

/** What this tab has open. */
class Workspace {
  document: RdfDocument | undefined;
  arriving: Arriving | undefined;
  /** The user's languages, most wanted first. */
  languages: readonly string[] = ['en'];
  /** Resolves once all changes so far are stored, or could not be. The page hears of a change only after this. */
  whenKept: () => Promise<void> = () => Promise.resolve();

  private version = 0;
  private readonly attachments = new Set<(document: RdfDocument) => () => void>();
  private detachments: (() => void)[] = [];
  private statusListener: ((status: DocumentStatus | undefined) => unknown) | undefined;

  /** What the table shows. */
  get shown(): Arriving | RdfDocument | undefined {
    return this.arriving ?? this.document;
  }

  requireDocument(): RdfDocument {
    if (this.arriving) throw new Problem('The document is still loading.', { hint: 'Wait for it, or cancel.' });
    if (!this.document) throw new Problem('No document is open.', { hint: 'Open a file or start a new document.' });
    return this.document;
  }

  /** Calls `attach` with each document that is opened, and what it returns when that document is closed. */
  onDocument(attach: (document: RdfDocument) => () => void): void {
    this.attachments.add(attach);
    if (this.document) this.detachments.push(attach(this.document));
  }

  async setDocument(document: RdfDocument | undefined): Promise<void> {
    for (const detach of this.detachments) detach();
    this.document = document;
    this.arriving = undefined;
    this.detachments = document ? Array.from(this.attachments, (attach) => attach(document)) : [];
    if (document && !isSlowToStore(document)) await this.whenKept();
    await this.publish();
  }

  /** Runs something that alters the document, and resolves when that is stored and the page has been told. */
  async alter<T>(action: (document: RdfDocument) => T): Promise<T> {
    const result = action(this.requireDocument());
    await this.whenKept();
    await this.publish();
    return result;
  }

  commit(change: Change): Promise<Change | undefined> {
    return this.alter((document) => {
      const growth = change.added.length - change.removed.length;
      if (growth > 0) assertRoom(document.graph, { extra: growth });
      return document.commit(change);
    });
  }

  labelOf = (term: Term): string | undefined => this.shown && bestText(this.shown.graph, term, this.languages);
  view = (term: Term): TermView => viewTerm(term, shownPrefixes(this.shown?.prefixes ?? NO_PREFIXES), this.labelOf);
  viewQuad = (quad: Quad): QuadView => viewQuad(quad, shownPrefixes(this.shown?.prefixes ?? NO_PREFIXES), this.labelOf);

  watch(listener: (status: DocumentStatus | undefined) => unknown): Promise<void> {
    this.statusListener = listener;
    return this.publish();
  }

  async publish(): Promise<void> {
    this.version++;
    await this.statusListener?.(this.status());
  }

  private status(): DocumentStatus | undefined {
    const { shown, version } = this;
    if (!shown) return undefined;
    const document = this.arriving ? undefined : this.document;
    return {
      id: shown.id,
      name: shown.name,
      format: document?.source.format,
      base: document?.base ?? '',
      size: shown.graph.size,
      hasNamedGraphs: shown.graph.namedGraphQuads > 0,
      prefixes: shown.prefixes,
      version,
      loading: !document,
      unsavedChanges: document?.unsavedChanges ?? 0,
      undoLabel: document?.undoLabel,
      redoLabel: document?.redoLabel,
    };
  }
}

export const workspace = new Workspace();
