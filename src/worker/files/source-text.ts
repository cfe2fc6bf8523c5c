import type { RdfDocument } from '../../document/document.ts';
import { changeToMatch } from '../../document/from-text.ts';
import { loadDocument } from '../../document/load.ts';
import { type Check, checkText } from '../../formats/check.ts';
import { editedBytes, withLineFeeds } from '../../formats/decoding/edited-text.ts';
import { FORMATS, type Format } from '../../formats/format.ts';
import { MAX_SOURCE_CHARACTERS, megabytes } from '../../formats/limits.ts';
import type { RdfInput } from '../../formats/read.ts';
import { loadContext } from '../../net/download.ts';
import { currentText } from '../../save/save.ts';
import { Problem } from '../../task/problem.ts';
import type { TaskOptions } from '../../task/slicer.ts';
import { workspace } from '../workspace.ts';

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

export async function editorText(signal: AbortSignal): Promise<{ text: string; format: Format }> {
  const document = workspace.requireDocument();
  requireEditable(Math.max(document.source.bytes.size / 3, document.graph.size * CHARACTERS_A_TRIPLE));
  const text = await currentText(document, { signal });
  requireEditable(text.length);
  return { text: withLineFeeds(text), format: document.source.format };
}

export async function check(text: string, file: RdfInput | undefined, signal: AbortSignal): Promise<Check> {
  requireEditable(text.length);
  return checkText(text, file ?? inputLike(workspace.requireDocument()), signal);
}

export async function apply(text: string, skipBadLines: boolean, options: TaskOptions): Promise<readonly string[]> {
  requireEditable(text.length);
  const document = workspace.requireDocument();
  const { source, revision } = document;
  const bytes = await editedBytes({ ...source, text: await currentText(document, options) }, text);
  const edited = await loadDocument({ ...inputLike(document), bytes, skipBadLines }, { ...options, loadContext });
  await workspace.alter((open) => {
    if (open !== document || open.revision !== revision) {
      throw new Problem('The document changed while the text was being read.', { hint: 'Apply it again.' });
    }
    open.commit(changeToMatch(open, edited.document));
  });
  const { encoding } = edited.document.source;
  const isRecoded = encoding !== source.encoding && /[^\0-\x7F]/.test(text);
  const notices = edited.notices.filter((notice) => !notice.includes('Windows-1252'));
  return isRecoded ? [`The file’s encoding is now ${encoding}, no longer ${source.encoding}.`, ...notices] : notices;
}
