import { setHeapLimit } from '../document/capacity.ts';
import type { RdfInput } from '../formats/read.ts';
import type { Progress } from '../task/slicer.ts';
import { openInWorkspace } from './open.ts';
import { type DocumentStatus, workspace } from './workspace.ts';

export interface Opened {
  readonly id: string;
  readonly notices: readonly string[];
}

const loadContext = async (url: string, signal?: AbortSignal): Promise<unknown> =>
  (await import('../net/download.ts')).loadContext(url, signal);

export const documentApi = {
  watch: (listener: (status: DocumentStatus | undefined) => void): Promise<void> => workspace.watch(listener),

  async open(input: RdfInput, signal: AbortSignal, onProgress: (progress: Progress) => void): Promise<Opened> {
    const { document, notices } = await openInWorkspace(input, { signal, onProgress, loadContext });
    return { id: document.id, notices };
  },

  download: async (url: string, signal: AbortSignal, onProgress: (progress: Progress) => void): Promise<RdfInput> =>
    (await import('../net/download.ts')).downloadRdf(url, { signal, onProgress }),

  close: (): Promise<void> => workspace.setDocument(undefined),

  /** Each resolves to the first row that the step filled, if it filled any. */
  undo: (): Promise<number | undefined> => workspace.alter((document) => document.undo()?.rows?.[0]),
  redo: (): Promise<number | undefined> => workspace.alter((document) => document.redo()?.rows?.[0]),

  setHeapLimit,

  setLanguages(languages: readonly string[]): Promise<void> {
    workspace.languages = languages;
    return workspace.publish();
  },
};
