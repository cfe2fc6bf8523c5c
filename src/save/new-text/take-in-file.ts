// Takes in the text that a document's file has on disk now. That text becomes the document's source and its last save,
// and the edits since the save before are replayed on it. The next save then differs from the file by those edits alone.
import type { Change } from '../../document/change.ts';
import { RdfDocument } from '../../document/document.ts';
import { Graph } from '../../document/graph.ts';
import { loadDocument } from '../../document/load.ts';
import { blankNamesOf } from '../../formats/blank-names.ts';
import { decodeText } from '../../formats/decoding/decode.ts';
import { editedBytes, withLineFeeds } from '../../formats/decoding/edited-text.ts';
import type { RdfInput, ReadOptions } from '../../formats/read.ts';
import { isCancellation, Problem } from '../../task/problem.ts';
import { Slicer, type TaskOptions } from '../../task/slicer.ts';
import { rowChanges } from '../changes/unsaved.ts';
import { Fates } from '../fates.ts';
import { lostCommentsNotices, withBothTexts } from '../merging/both-texts.ts';
import { patchText } from '../patch.ts';
import { currentText } from '../save.ts';
import { spliced } from '../splice.ts';
import { inTextLabels, isUnedited } from '../version.ts';
import { inputLike } from './apply-text.ts';
import { changeToMatch } from './change-to-match.ts';
import { type EditClash, isSettled, type ReplayOptions, replayEdits } from './replay-edits.ts';

export type NewBytes = Pick<RdfInput, 'bytes' | 'isMended'>;

/** The last save, and the text that has been typed over it in the source view. Both have line feeds. */
export interface TypedSinceSave {
  readonly base: string;
  readonly other: string;
}

/** With clashes there is no change: ask the user, and plan again. With neither, the file is as it was last saved. */
export interface TakeInPlan {
  readonly clashes: readonly EditClash[];
  readonly change?: Change;
  readonly notices: readonly string[];
  /** Replaying keeps only triples and prefixes. Give this to `planTypedText` once the change is made. */
  readonly typed?: TypedSinceSave;
}

const LABEL = 'Take in the changed file';

/** The triples of the last save, with the blank labels of its text. */
async function lastSave(document: RdfDocument, { signal }: TaskOptions): Promise<RdfDocument> {
  const { graph, saved, name } = document;
  const earlier = new Map(rowChanges(document).map(({ row, before }) => [row, before]));
  const inText = blankNamesOf(saved.source).toText.quad;
  const slicer = new Slicer(signal);
  const copy = new Graph();
  for (const row of graph.rows.allInOrder()) {
    const quad = earlier.has(row) ? earlier.get(row) : graph.rows.isFilled(row) && graph.quad(row);
    if (quad) copy.add(inText(quad));
    if (row % 256 === 0 && slicer.due) await slicer.pause();
  }
  return new RdfDocument('saved', name, copy, { ...saved.source, prefixes: saved.prefixes, blankNames: undefined });
}

/** The source alone stands in for a save that could not be patched, and was written anew. */
async function savedText({ saved, graph }: RdfDocument, { signal }: TaskOptions): Promise<string> {
  const text = await decodeText(saved.source);
  if (isUnedited(saved)) return text;
  return patchText(text, saved, new Fates(inTextLabels(saved.delta.edits(graph), saved.source)), signal).then(
    ({ splices }) => spliced(text, splices),
    (error) => (isCancellation(error) ? Promise.reject(error) : text),
  );
}

export async function planTakeIn(
  document: RdfDocument,
  file: NewBytes,
  options: ReadOptions & ReplayOptions = {},
): Promise<TakeInPlan> {
  const { source, saved, graph } = document;
  // It would read as a file without triples, but is far more often one that is still being written.
  if (file.bytes.size === 0) throw new Problem('It is empty.');
  const input = { ...inputLike(document), ...file, skipBadLines: Boolean(source.skippedLines) };
  const { document: next, notices } = await loadDocument(input, { ...options, beside: graph });
  const base = document.unsavedChanges > 0 ? await lastSave(document, options) : undefined;
  const clashes = base ? await replayEdits({ base, edited: document, onto: next }, options) : [];
  if (!isSettled(clashes, options.prefer)) return { clashes, notices };
  const change = { ...(await changeToMatch(document, next, { ...options, base })), label: LABEL };
  const mayBeSame = !file.isMended && change.added.length + change.removed.length === 0;
  if (source === saved.source && !mayBeSame) return { clashes: [], change, notices };
  const lastText = await savedText(document, options);
  if (mayBeSame && lastText === (await decodeText(next.source))) return { clashes: [], notices: [] };
  const typed =
    source === saved.source
      ? undefined
      : { base: withLineFeeds(lastText), other: withLineFeeds(await currentText(document, options)) };
  return { clashes: [], change, notices, typed };
}

/** Plans to bring back the comments and layout that had been typed in the source view. It alters no triple. */
export async function planTypedText(
  document: RdfDocument,
  typed: TypedSinceSave,
): Promise<{ change?: Change; notices: string[] }> {
  const file = { ...document.source, text: await decodeText(document.source) };
  const both = await withBothTexts(document, typed, async (text) => {
    return (await loadDocument({ ...inputLike(document), bytes: await editedBytes(file, text) })).document;
  });
  const layout = both.isWhole ? [] : ['Any layout that you changed in the source view could not be carried over.'];
  const change = both.document && (await changeToMatch(document, both.document));
  return { change, notices: [...layout, ...lostCommentsNotices(both)] };
}
