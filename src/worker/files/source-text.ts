import type { RdfDocument } from '../../document/document.ts';
import { changeToMatch } from '../../document/from-text.ts';
import { loadDocument } from '../../document/load.ts';
import { type Check, checkText } from '../../formats/check.ts';
import { editedBytes, withLineFeeds } from '../../formats/decoding/edited-text.ts';
import { FORMATS, type Format } from '../../formats/format.ts';
import { MAX_SOURCE_CHARACTERS, megabytes } from '../../formats/limits.ts';
import type { RdfInput } from '../../formats/read.ts';
import { type RepairKind, repair as repaired } from '../../formats/repairs.ts';
import { loadContext } from '../../net/download.ts';
import { currentText } from '../../save/save.ts';
import { Problem } from '../../task/problem.ts';
import type { OnProgress } from '../../task/slicer.ts';
import type { Caller } from '../tab.ts';
import type { Workspace } from '../workspace.ts';

/** No format spends fewer characters on a typical triple, so a large document is refused before its text is made. */
const CHARACTERS_A_TRIPLE = 20;

function requireEditable(characters: number): void {
  if (characters <= MAX_SOURCE_CHARACTERS) return;
  throw new Problem(`The source view holds up to ${megabytes(MAX_SOURCE_CHARACTERS)} of text, and this is more.`, {
    code: 'limit',
    hint: 'Edit in the table; the Changes panel shows the text that a save would change.',
  });
}

/** How edited text is read: as a file with the document's name, so that its content may still change the format. */
function inputLike({ name, source }: RdfDocument): Omit<RdfInput, 'bytes'> {
  const { base, format, remoteContexts } = source;
  return { name, base, contentType: FORMATS[format].mediaType, readAs: { remoteContexts } };
}

/** What a save would write. All text crosses with line feeds, as the editor holds it; `apply` puts the file's own back. */
async function editorText(workspace: Workspace, signal: AbortSignal): Promise<{ text: string; format: Format }> {
  const { document } = workspace;
  requireEditable(Math.max(document.source.bytes.size / 3, document.graph.size * CHARACTERS_A_TRIPLE));
  const text = await currentText(document, { signal });
  requireEditable(text.length);
  return { text: withLineFeeds(text), format: document.source.format };
}

export { editorText as text };

/** Checks text for the open document, or for a file that did not open. */
export async function check(
  caller: Caller,
  text: string,
  file: RdfInput | undefined,
  signal: AbortSignal,
): Promise<Check> {
  requireEditable(text.length);
  return checkText(text, file ?? inputLike(caller.requireWorkspace().document), signal);
}

export const repair = (text: string, format: Format, kind: RepairKind): string => repaired(text, format, kind).text;

/** Makes the text the document's, as one undo step. Resolves to what the user should be told. */
export async function apply(
  workspace: Workspace,
  text: string,
  skipBadLines: boolean,
  signal: AbortSignal,
  onProgress: OnProgress,
): Promise<readonly string[]> {
  const options = { signal, onProgress };
  requireEditable(text.length);
  const { document, revision } = workspace;
  const { source } = document;
  const bytes = await editedBytes({ ...source, text: await currentText(document, options) }, text);
  const edited = await loadDocument({ ...inputLike(document), bytes, skipBadLines }, { ...options, loadContext });
  await workspace.commit(changeToMatch(document, edited.document), revision);
  const { encoding } = edited.document.source;
  const isRecoded = encoding !== source.encoding && /[^\0-\x7F]/.test(text);
  const notices = edited.notices.filter((notice) => !notice.includes('Windows-1252'));
  return isRecoded ? [`The file’s encoding is now ${encoding}, no longer ${source.encoding}.`, ...notices] : notices;
}
