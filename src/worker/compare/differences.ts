// The two lists of differences: the document against its last save, and against another file. Each is worked out when it
// is first asked for after an edit, and kept for paging.
import { compareGraphs } from '../../compare/compare.ts';
import { freshLabels } from '../../compare/to-change.ts';
import type { RdfDocument } from '../../document/document.ts';
import type { RdfInput } from '../../formats/read.ts';
import { byResource, type ResourceDiff } from '../../resources/differences/by-resource.ts';
import { type DifferenceLine, DifferenceWording, statementKey } from '../../resources/differences/lines.ts';
import { diffReport, markdownText } from '../../resources/differences/report.ts';
import type { DifferenceKind, StatementDiff } from '../../resources/differences/statements.ts';
import { changeTaking } from '../../resources/differences/take.ts';
import {
  type ComparedVersions,
  comparedDocuments,
  comparedWithSave,
  type DiffSide,
} from '../../resources/differences/versions.ts';
import { type ShownTerm, textOfShown } from '../../resources/differences/wording.ts';
import { Problem } from '../../task/problem.ts';
import { type OnProgress, Slicer } from '../../task/slicer.ts';
import type { UndoStep, Workspace } from '../workspace.ts';
import { readOtherFile } from './other-file.ts';

export interface DifferenceQuery {
  /** What the document is compared with: its last save, or the other file taken as the earlier or the later version. */
  readonly against: 'save' | 'earlier file' | 'later file';
  /** Only statements of this kind. */
  readonly kind?: DifferenceKind;
  /** Only statements that show this text, or whose resource does. */
  readonly text?: string;
}

export interface DifferencePage {
  readonly offset: number;
  readonly lines: readonly DifferenceLine[];
  /** The statements that the query lets through. */
  readonly total: number;
  /** These count all. */
  readonly kinds: Readonly<Record<DifferenceKind, number>>;
  readonly resources: number;
  readonly triples: { readonly added: number; readonly removed: number };
}

/** With neither key, all that the query lets through. */
export interface DifferenceChoice {
  readonly resource?: string;
  readonly statement?: string;
}

interface Listing {
  readonly versions: ComparedVersions;
  readonly resources: readonly ResourceDiff[];
  readonly own: DiffSide;
  readonly wording: DifferenceWording;
}

interface Comparing {
  file?: RdfDocument;
  last?: { readonly key: string; readonly listing: Listing };
}

const comparing = (): Comparing => ({});

/** Relative IRIs are read as the document's are, wherever the file lies. */
export async function open(
  workspace: Workspace,
  file: Pick<RdfInput, 'bytes' | 'name'>,
  signal?: AbortSignal,
  onProgress?: OnProgress,
): Promise<readonly string[]> {
  const { base, encoding, remoteContexts } = workspace.document.source;
  const input = { ...file, base, formerEncoding: encoding, readAs: { remoteContexts } };
  const { document, notices } = await readOtherFile(workspace, input, { signal, onProgress });
  Object.assign(workspace.state(comparing), { file: document, last: undefined });
  return notices;
}

export function close(workspace: Workspace): void {
  Object.assign(workspace.state(comparing), { file: undefined, last: undefined });
}

async function versionsOf(workspace: Workspace, own: DiffSide, signal?: AbortSignal): Promise<ComparedVersions> {
  const { document, languages } = workspace;
  const { file } = workspace.state(comparing);
  if (!file) throw new Problem('No file is being compared any more.', { hint: 'Choose it again.' });
  const [before, after] = own === 'before' ? [document, file] : [file, document];
  return comparedDocuments({ before, after }, await compareGraphs(before.graph, after.graph, { signal }), languages);
}

async function listingOf(workspace: Workspace, { against }: DifferenceQuery, signal?: AbortSignal): Promise<Listing> {
  const { document, languages } = workspace;
  const state = workspace.state(comparing);
  // A save changes no revision, but leaves nothing unsaved.
  const key = JSON.stringify([against, state.file?.id, workspace.revision, document.sinceSave.size, languages]);
  if (state.last?.key === key) return state.last.listing;
  const own = against === 'later file' ? 'before' : 'after';
  const versions =
    against === 'save' ? comparedWithSave(document, languages) : await versionsOf(workspace, own, signal);
  const resources = await byResource(versions, { signal });
  const listing: Listing = { versions, resources, own, wording: new DifferenceWording(versions, own) };
  state.last = { key, listing };
  return listing;
}

async function matching(
  { resources, wording }: Listing,
  query: DifferenceQuery,
  signal?: AbortSignal,
): Promise<readonly ResourceDiff[]> {
  const wanted = query.text?.trim().toLowerCase();
  if (!wanted && !query.kind) return resources;
  const shows = (term?: ShownTerm): boolean =>
    !wanted || (term !== undefined && `${textOfShown(term)} ${term.note ?? ''}`.toLowerCase().includes(wanted));
  const isShown = (statement: StatementDiff): boolean =>
    wording.statements(statement).some((side) => shows(side?.property) || shows(side?.value));
  const slicer = new Slicer(signal);
  const found: ResourceDiff[] = [];
  for (const resource of resources) {
    const ofKind = resource.statements.filter(({ kind }) => kind === (query.kind ?? kind));
    const statements = !wanted || shows(wording.nameOf(resource)) ? ofKind : ofKind.filter(isShown);
    if (statements.length > 0) found.push({ ...resource, statements });
    if (slicer.due) await slicer.pause();
  }
  return found;
}

function withMatches<Result>(
  workspace: Workspace,
  query: DifferenceQuery,
  signal: AbortSignal | undefined,
  use: (listing: Listing, matches: readonly ResourceDiff[]) => Result | Promise<Result>,
): Promise<Result> {
  const work = async (): Promise<[Listing, readonly ResourceDiff[]]> => {
    const listing = await listingOf(workspace, query, signal);
    return [listing, await matching(listing, query, signal)];
  };
  return workspace.withPlan(work, (found) => use(...found));
}

/** An offset past the end gives the last page. */
export function page(
  workspace: Workspace,
  query: DifferenceQuery,
  wanted: number,
  count: number,
  signal?: AbortSignal,
): Promise<DifferencePage> {
  return withMatches(workspace, query, signal, ({ versions, resources, wording }, matches) => {
    const kinds = { added: 0, removed: 0, changed: 0, moved: 0, renamed: 0 };
    for (const { statements } of resources) for (const { kind } of statements) kinds[kind]++;
    const total = matches.reduce((sum, { statements }) => sum + statements.length, 0);
    const offset = Math.min(wanted, Math.max(0, Math.ceil(total / count) - 1) * count);
    const lines: DifferenceLine[] = [];
    let start = 0;
    for (const resource of matches) {
      if (start >= offset + count) break;
      const shown = resource.statements.slice(Math.max(0, offset - start), offset + count - start);
      start += resource.statements.length;
      if (shown.length === 0) continue;
      const heading = wording.heading(resource);
      lines.push(...shown.map((statement) => wording.line(statement, heading)));
    }
    const triples = { added: versions.after.lone.length, removed: versions.before.lone.length };
    return { offset, lines, total, kinds, resources: resources.length, triples };
  });
}

export function markdown(workspace: Workspace, query: DifferenceQuery): Promise<string> {
  return withMatches(workspace, query, undefined, ({ versions }, matches) =>
    markdownText(diffReport(versions, matches)),
  );
}

/** Makes the document agree with the other version in what was chosen. Resolves to the step that this made, if any. */
export function take(
  workspace: Workspace,
  query: DifferenceQuery,
  choice: DifferenceChoice,
): Promise<UndoStep | undefined> {
  return withMatches(workspace, query, undefined, async ({ versions, resources, own }, matches) => {
    const { graph, source } = workspace.document;
    const chosen = matches
      .flatMap(({ key, statements }) => (key === (choice.resource ?? key) ? statements : []))
      .filter((statement) => choice.statement === undefined || choice.statement === statementKey(statement));
    const label = `${own === 'before' ? 'Take' : 'Revert'} ${chosen.length === 1 ? 'change' : 'changes'}`;
    const freshLabel = freshLabels(graph, { reserved: source.blankPrefix });
    const change = changeTaking(versions, resources, chosen, { label, into: own, freshLabel });
    return (await workspace.commit(change, workspace.revision))?.step;
  });
}
