import type { RdfDocument } from '../../document/document.ts';
import { DEFAULT_GRAPH } from '../../document/term-id.ts';
import type { Format, WrittenFormat } from '../../formats/format.ts';
import type { QuadView } from '../../rdf/term-view.ts';
import { quadOf } from '../../rdf/terms.ts';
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
import { type SaveChoice, type SavedFile, savedFile } from '../../save/save.ts';
import { type Course, courseOf, withGraphs } from '../../save/version.ts';
import { Problem } from '../../task/problem.ts';
import type { OnProgress } from '../../task/slicer.ts';
import { workspace } from '../workspace.ts';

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

export function plan(): SavePlan {
  const document = workspace.requireDocument();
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

export function prepare(
  id: string,
  choice: SaveChoice,
  signal: AbortSignal,
  onProgress: OnProgress,
): Promise<SavedFile> {
  const document = workspace.requireDocument();
  if (document.id !== id)
    throw new Problem('Another document has been opened.', { hint: 'Open the first again to save it.' });
  return savedFile(document, choice, { signal, onProgress });
}

/** False if the document has been edited since that revision, so that it must be saved again. */
export async function markSaved(id: string, revision: number, name?: string): Promise<boolean> {
  if (workspace.document?.id !== id || workspace.arriving) return true;
  return workspace.alter((document) => {
    if (document.revision !== revision) return false;
    document.name = name ?? document.name;
    document.markSaved();
    return true;
  });
}

export async function mergeGraphs(): Promise<void> {
  const { graph } = workspace.requireDocument();
  const rows = Array.from(graph.rows.inOrder()).filter((row) => graph.rows.graphs[row] !== DEFAULT_GRAPH);
  const removed = [...graph.quads(rows)];
  const added = removed.map(({ subject, predicate, object }) => quadOf(subject, predicate, object));
  await workspace.commit({ label: 'Merge graphs', removed, added, rows });
}

/** By the state of the last save, as listing takes time in proportion to the changes and paging should not. */
const listed = new WeakMap<object, { revision: number; rows: RowChange[] }>();

function listedChanges(document: RdfDocument): RowChange[] {
  const { saved, revision } = document;
  const known = listed.get(saved);
  if (known?.revision === revision) return known.rows;
  const rows = rowChanges(document);
  listed.set(saved, { revision, rows });
  return rows;
}

/** An offset past the end gives the last page. */
export function changes(wanted: number, count: number): ChangePage {
  const document = workspace.requireDocument();
  const all = listedChanges(document);
  const offset = Math.min(wanted, Math.max(0, Math.ceil(all.length / count) - 1) * count);
  const counts = { added: 0, removed: 0, edited: 0 };
  for (const { before, after } of all) counts[before && after ? 'edited' : after ? 'added' : 'removed']++;
  const rows = all.slice(offset, offset + count).map(({ row, before, after }) => ({
    row,
    before: before && workspace.viewQuad(before),
    after: after && workspace.viewQuad(after),
  }));
  const hasNewSource = document.source !== document.saved.source;
  return { offset, rows, counts, prefixes: prefixChanges(document), hasNewSource, course: courseOf(document) };
}

export function diff(mostLines: number, signal: AbortSignal): Promise<Diff> {
  return textDiff(workspace.requireDocument(), mostLines, { signal });
}

/** A number is a row. */
export async function revert(what: number | PrefixChange | 'all'): Promise<void> {
  const document = workspace.requireDocument();
  if (what === 'all') await workspace.commit(revertAll(document));
  else if (typeof what === 'object') await workspace.commit(revertPrefix(document, what));
  else
    await workspace.commit(
      revertRows(
        listedChanges(document).filter(({ row }) => row === what),
        'Revert change',
      ),
    );
}
