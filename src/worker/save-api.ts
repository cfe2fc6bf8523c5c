import type { Diff } from '../document/source/changes/diff-lines.ts';
import type { PrefixChange } from '../document/source/changes/unsaved.ts';
import type { SaveChoice, SavedFile } from '../document/source/save.ts';
import type { Progress } from '../task/slicer.ts';
import type { ChangePage, SavePlan } from './saving.ts';

const saving = (): Promise<typeof import('./saving.ts')> => import('./saving.ts');

export const saveApi = {
  plan: async (): Promise<SavePlan> => (await saving()).plan(),

  prepare: async (
    id: string,
    choice: SaveChoice,
    signal: AbortSignal,
    onProgress: (progress: Progress) => void,
  ): Promise<SavedFile> => (await saving()).prepare(id, choice, { signal, onProgress }),

  /** False if the document has been edited since that revision, so that it must be saved again. */
  markSaved: async (id: string, revision: number, name?: string): Promise<boolean> =>
    (await saving()).markSaved(id, revision, name),

  mergeGraphs: async (): Promise<void> => (await saving()).mergeGraphs(),

  changes: async (offset: number, count: number): Promise<ChangePage> => (await saving()).changes(offset, count),
  diff: async (mostLines: number, signal: AbortSignal): Promise<Diff> => (await saving()).diff(mostLines, signal),

  revert: async (what: number | PrefixChange | 'all'): Promise<void> => (await saving()).revert(what),
};
