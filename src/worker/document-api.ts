import type { RdfInput } from '../formats/read.ts';
import type { OnProgress } from '../task/slicer.ts';
import { openInTab } from './open.ts';
import type { Caller, DocumentStatus } from './tab.ts';
import type { UndoStep, Workspace } from './workspace.ts';

export interface Opened {
  readonly id: string;
  readonly notices: readonly string[];
}

const loadContext = async (url: string, signal?: AbortSignal): Promise<unknown> =>
  (await import('../net/download.ts')).loadContext(url, signal);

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
  return { id: document.id, notices };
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
