import type { RdfInput } from '../rdf/formats/read.ts';
import type { Progress } from '../task/slicer.ts';
import { openInWorkspace } from './open.ts';
import { type DocumentStatus, workspace } from './workspace.ts';

export interface Opened {
  readonly id: string;
  readonly notices: readonly string[];
}

export const documentApi = {
  watch: (listener: (status: DocumentStatus | undefined) => void): Promise<void> => workspace.watch(listener),

  async open(input: RdfInput, signal: AbortSignal, onProgress: (progress: Progress) => void): Promise<Opened> {
    const { document, notices } = await openInWorkspace(input, { signal, onProgress });
    return { id: document.id, notices };
  },

  close: (): Promise<void> => workspace.setDocument(undefined),

  /** Resolves to the label of the step, or undefined when there was none. */
  undo: (): Promise<string | undefined> => workspace.alter((document) => document.undo()?.label),
  redo: (): Promise<string | undefined> => workspace.alter((document) => document.redo()?.label),

  setLanguages(languages: readonly string[]): Promise<void> {
    workspace.languages = languages;
    return workspace.publish();
  },
};
