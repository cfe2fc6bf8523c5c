import type { Check } from '../../formats/check.ts';
import type { Format } from '../../formats/format.ts';
import type { RdfInput } from '../../formats/read.ts';
import type { RepairKind } from '../../formats/repairs.ts';
import type { OnProgress } from '../../task/slicer.ts';
import { lazyCalls } from '../lazy-calls.ts';
import type { SourceDraft } from './source-draft.ts';

const text = () => import('./source-text.ts');
const drafts = async () => (await import('./source-draft.ts')).drafts;

/** All text crosses with line feeds, as the editor holds it; the file's own line ends are put back here. */
export const sourceApi = {
  /** What a save would write. */
  text: async (signal: AbortSignal): Promise<{ text: string; format: Format }> => (await text()).editorText(signal),

  /** Checks text for the open document, or for a file that did not open. */
  check: async (edited: string, file: RdfInput | undefined, signal: AbortSignal): Promise<Check> =>
    (await text()).check(edited, file, signal),

  repair: async (edited: string, format: Format, kind: RepairKind): Promise<string> =>
    (await import('../../formats/repairs.ts')).repair(edited, format, kind).text,

  /** Makes the text the document's, as one undo step. Resolves to what the user should be told. */
  apply: async (
    edited: string,
    skipBadLines: boolean,
    signal: AbortSignal,
    onProgress: OnProgress,
  ): Promise<readonly string[]> => (await text()).apply(edited, skipBadLines, { signal, onProgress }),

  draft: async (documentId: string): Promise<SourceDraft | undefined> => (await drafts()).get(documentId),
  keepDraft: async (documentId: string, draft: SourceDraft | undefined): Promise<void> =>
    (await drafts()).set(documentId, draft),

  ...lazyCalls(() => import('./broken-file.ts'), ['inspect', 'withText', 'repairFile']),
};
