import { ENCODING_GUESSED } from '../formats/decoding/encoding.ts';
import type { RdfInput, ReadOptions } from '../formats/read.ts';
import { mayHaveMarkers } from '../save/merging/read-markers.ts';
import type { OnProgress } from '../task/slicer.ts';
import { openInTab } from './open.ts';
import type { Caller, DocumentStatus } from './tab.ts';
import type { UndoStep, Workspace } from './workspace.ts';

export interface Opened {
  readonly id: string;
  readonly notices: readonly string[];
  /** The file is in a legacy encoding, and does not say which. */
  readonly hasUnnamedEncoding: boolean;
  /** Git's conflict markers are valid Turtle where they fall inside a long string. */
  readonly mayHaveConflicts: boolean;
}

/** A larger file is not looked through for markers, since that would hold up every opening. */
const MOST_SEARCHED_BYTES = 20_000_000;

const loadContext: ReadOptions['loadContext'] = async (...request) =>
  (await import('../net/download.ts')).loadContext(...request);

export function watch({ tab }: Caller, listener: (status: DocumentStatus | undefined) => void): Promise<void> {
  tab.onStatus = listener;
  return tab.publish();
}

export async function open(
  { tab }: Caller,
  input: RdfInput,
  signal: AbortSignal,
  onProgress: OnProgress,
): Promise<Opened> {
  const { document, notices } = await openInTab(tab, input, { signal, onProgress, loadContext });
  const hasUnnamedEncoding = Boolean(input.readAs?.encoding) || notices.includes(ENCODING_GUESSED);
  const { source } = document;
  const hasLongStrings = (source.format === 'turtle' || source.format === 'trig') && !source.gzip;
  const mayHaveConflicts = hasLongStrings && source.bytes.size <= MOST_SEARCHED_BYTES && (await mayHaveMarkers(source));
  return { id: document.id, notices, hasUnnamedEncoding, mayHaveConflicts };
}

export async function download(url: string, signal: AbortSignal, onProgress: OnProgress): Promise<RdfInput> {
  return (await import('../net/download.ts')).downloadRdf(url, { signal, onProgress });
}

export async function close({ tab, workspace }: Caller): Promise<void> {
  if (workspace) await tab.setDocument(undefined);
}

/** These two resolve to the first row that the step filled, if it filled any. */
export async function undo(workspace: Workspace, step: UndoStep | 'last'): Promise<number | undefined> {
  return (await workspace.travel('undo', step))?.rows?.[0];
}

export async function redo(workspace: Workspace, step: UndoStep | 'last'): Promise<number | undefined> {
  return (await workspace.travel('redo', step))?.rows?.[0];
}

export function setLanguages({ tab }: Caller, languages: readonly string[]): Promise<void> {
  tab.languages = languages;
  return tab.publish();
}
