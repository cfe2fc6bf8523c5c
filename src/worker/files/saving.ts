import type { Change } from '../../document/change.ts';
import { Graph } from '../../document/graph.ts';
import { bestText } from '../../document/labels.ts';
import { DEFAULT_GRAPH } from '../../document/term-id.ts';
import type { Format, WrittenFormat } from '../../formats/format.ts';
import { LABEL_PREDICATES } from '../../rdf/namespaces.ts';
import { shownPrefixes } from '../../rdf/shown-prefixes.ts';
import { type QuadView, viewQuad } from '../../rdf/term-view.ts';
import { quadOf, type Term } from '../../rdf/terms.ts';
import type { Diff } from '../../save/changes/diff-lines.ts';
import { textDiff } from '../../save/changes/text-diff.ts';
import {
  type PrefixChange,
  prefixChanges,
  type RowChange,
  revertAll,
  revertPrefix,
  revertRows,
  rowChanges,
} from '../../save/changes/unsaved.ts';
import { type SaveChoice, savedFile } from '../../save/save.ts';
import { type Course, courseOf, withGraphs } from '../../save/version.ts';
import type { OnProgress } from '../../task/slicer.ts';
import type { Caller } from '../tab.ts';
import type { Revision, UndoStep, Workspace } from '../workspace.ts';

export { getReadyToPatch } from '../../save/run-patch.ts';

export interface SavePlan {
  readonly id: string;
  readonly name: string;
  readonly format: Format;
  readonly gzip: boolean;
  readonly course: Course;
  /** The format to offer when the file's own cannot hold the document. */
  readonly alternative: WrittenFormat;
  readonly namedGraphQuads: number;
  readonly skippedLines: number;
  /** Keys of a JSON-LD file that gave no triple. */
  readonly droppedKeys: readonly string[];
}

export interface ChangeView {
  readonly row: number;
  readonly before?: QuadView;
  readonly after?: QuadView;
}

export interface ChangePage {
  readonly offset: number;
  readonly rows: readonly ChangeView[];
  readonly counts: { readonly added: number; readonly removed: number; readonly edited: number };
  readonly prefixes: readonly PrefixChange[];
  /** The text was edited in the source view. */
  readonly hasNewSource: boolean;
  readonly course: Course;
}

export function plan(workspace: Workspace): SavePlan {
  const { document } = workspace;
  const { id, name, source, graph } = document;
  const { format, gzip, skippedLines = [], droppedKeys = [] } = source;
  const { namedGraphQuads } = graph;
  const wider = withGraphs(format) === format ? 'trig' : withGraphs(format);
  const alternative = namedGraphQuads > 0 ? wider : 'turtle';
  return {
    id,
    name,
    format,
    gzip,
    course: courseOf(document),
    alternative,
    namedGraphQuads,
    skippedLines: skippedLines.length,
    droppedKeys,
  };
}

export interface PreparedFile {
  readonly bytes: Blob;
  /** The one that the bytes hold. */
  readonly revision: Revision;
}

export async function prepare(
  workspace: Workspace,
  choice: SaveChoice,
  signal: AbortSignal,
  onProgress: OnProgress,
): Promise<PreparedFile> {
  const { bytes, revision } = await savedFile(workspace.document, choice, { signal, onProgress });
  return { bytes, revision: workspace.revisionAt(revision) };
}

/** False if the document has been edited since that revision, so that it must be saved again. A closed one cannot be. */
export async function markSaved({ workspace }: Caller, revision: Revision, name?: string): Promise<boolean> {
  return workspace?.markSaved(revision, name) ?? true;
}

export async function mergeGraphs(workspace: Workspace): Promise<void> {
  const { graph } = workspace.document;
  const rows = Array.from(graph.rows.inOrder()).filter((row) => graph.rows.graphs[row] !== DEFAULT_GRAPH);
  const removed = [...graph.quads(rows)];
  const added = removed.map(({ subject, predicate, object }) => quadOf(subject, predicate, object));
  await workspace.commit({ label: 'Merge graphs', removed, added, rows }, workspace.revision);
}

interface ChangeListing {
  rows?: RowChange[];
  removedLabels?: Graph;
}

/** Listing takes time in proportion to the changes, and paging should not. */
function listing(workspace: Workspace): ChangeListing {
  const listed: ChangeListing = {};
  workspace.follow({
    changed() {
      listed.rows = undefined;
      listed.removedLabels = undefined;
    },
  });
  return listed;
}

function listedChanges(workspace: Workspace): RowChange[] {
  const listed = workspace.state(listing);
  listed.rows ??= rowChanges(workspace.document);
  return listed.rows;
}

/** A deleted resource has lost its labels with the rest, and is still best known by them. */
function formerLabel(workspace: Workspace, term: Term): string | undefined {
  const listed = workspace.state(listing);
  if (!listed.removedLabels) {
    const labels = new Graph();
    for (const { before } of listedChanges(workspace)) {
      if (before && LABEL_PREDICATES.includes(before.predicate.value)) labels.add(before);
    }
    listed.removedLabels = labels;
  }
  return bestText(listed.removedLabels, term, workspace.languages);
}

/** An offset past the end gives the last page. */
export function changes(workspace: Workspace, wanted: number, count: number): ChangePage {
  const { document } = workspace;
  const all = listedChanges(workspace);
  const offset = Math.min(wanted, Math.max(0, Math.ceil(all.length / count) - 1) * count);
  const counts = { added: 0, removed: 0, edited: 0 };
  for (const { before, after } of all) counts[before && after ? 'edited' : after ? 'added' : 'removed']++;
  const labelOf = (term: Term): string | undefined => workspace.labelOf(term) ?? formerLabel(workspace, term);
  const rows = all.slice(offset, offset + count).map(({ row, before, after }) => ({
    row,
    before: before && viewQuad(before, shownPrefixes(document.prefixes), labelOf),
    after: after && workspace.viewQuad(after),
  }));
  const hasNewSource = document.source !== document.saved.source;
  return { offset, rows, counts, prefixes: prefixChanges(document), hasNewSource, course: courseOf(document) };
}

export function diff(workspace: Workspace, mostLines: number, signal: AbortSignal): Promise<Diff> {
  return textDiff(workspace.document, mostLines, { signal });
}

function reverting(workspace: Workspace, what: number | PrefixChange | 'all'): Change {
  if (what === 'all') return revertAll(workspace.document);
  if (typeof what === 'object') return revertPrefix(workspace.document, what);
  const changed = listedChanges(workspace).filter(({ row }) => row === what);
  return revertRows(changed, 'Revert change');
}

/** A number is a row. Resolves to the step that this made, if any. */
export async function revert(workspace: Workspace, what: number | PrefixChange | 'all'): Promise<UndoStep | undefined> {
  return (await workspace.commit(reverting(workspace, what), workspace.revision))?.step;
}
