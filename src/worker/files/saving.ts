import { DEFAULT_GRAPH } from '../../document/term-id.ts';
import type { Format, WrittenFormat } from '../../formats/format.ts';
import { quadOf } from '../../rdf/terms.ts';
import type { Diff } from '../../save/changes/diff-lines.ts';
import { textDiff } from '../../save/changes/text-diff.ts';
import { type PrefixChange, prefixChanges, revertAll, revertPrefix } from '../../save/changes/unsaved.ts';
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

/** What is unsaved besides the differences that `compare.page` lists. */
export interface UnsavedSummary {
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
  /** What the user should know that the bytes lack. */
  readonly notice?: string;
}

export async function prepare(
  workspace: Workspace,
  choice: SaveChoice,
  signal: AbortSignal,
  onProgress: OnProgress,
): Promise<PreparedFile> {
  const { bytes, revision, unsavedPrefixes } = await savedFile(workspace.document, choice, { signal, onProgress });
  const names = unsavedPrefixes.map((prefix) => `“${prefix}:”`).join(', ');
  const notice = names
    ? `The file does not declare ${names}. In its JSON-LD context, such a name is taken or not allowed. No IRI has changed; to save the prefix, give it another name.`
    : undefined;
  return { bytes, revision: workspace.revisionAt(revision), notice };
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

export function changes({ document }: Workspace): UnsavedSummary {
  const counts = document.sinceSave.counts;
  const hasNewSource = document.source !== document.saved.source;
  return { counts, prefixes: prefixChanges(document), hasNewSource, course: courseOf(document) };
}

export function diff(workspace: Workspace, mostLines: number, signal: AbortSignal): Promise<Diff> {
  return textDiff(workspace.document, mostLines, { signal });
}

/** Resolves to the step that this made, if any. */
export async function revert(workspace: Workspace, what: PrefixChange | 'all'): Promise<UndoStep | undefined> {
  const change = what === 'all' ? revertAll(workspace.document) : revertPrefix(workspace.document, what);
  return (await workspace.commit(change, workspace.revision))?.step;
}
