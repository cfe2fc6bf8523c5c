import type { Change } from '../../document/change.ts';
import type { RdfDocument } from '../../document/document.ts';
import { type Loaded, loadDocument } from '../../document/load.ts';
import { editedBytes, withLineFeeds } from '../../formats/decoding/edited-text.ts';
import { editionOf } from '../../formats/edition.ts';
import { FORMATS } from '../../formats/format.ts';
import type { RdfInput, ReadOptions } from '../../formats/read.ts';
import { lostCommentsNotices, withBothTexts } from '../merging/both-texts.ts';
import { currentText } from '../save.ts';
import { changeToMatch } from './change-to-match.ts';
import { type EditClash, isSettled, type ReplayOptions, replayEdits } from './replay-edits.ts';

/** Both texts have line feeds, as an editor holds them. */
export interface TypedText {
  /** The document's text when the typing began. */
  readonly original: string;
  readonly text: string;
}

export interface ApplyChoice extends Pick<ReplayOptions, 'prefer'> {
  readonly skipBadLines?: boolean;
}

/** With clashes there is no change: ask the user, and plan again with `prefer`. */
export type ApplyPlan =
  { readonly change: Change; readonly notices: readonly string[] } | { readonly clashes: readonly EditClash[] };

/** How edited text is read: as a file with the document's name, so that its content may still change the format. */
export function inputLike({ name, source }: RdfDocument): Omit<RdfInput, 'bytes'> {
  const { base, format, encoding, remoteContexts } = source;
  const readAs = { remoteContexts, edition: editionOf(source) };
  return { name, base, contentType: FORMATS[format].mediaType, formerEncoding: encoding, readAs };
}

/** Plans to make typed text the document's. What was edited in the document since the typing began is kept as well. */
export async function planApply(
  document: RdfDocument,
  { original, text }: TypedText,
  { skipBadLines, prefer }: ApplyChoice = {},
  options: ReadOptions = {},
): Promise<ApplyPlan> {
  const { source } = document;
  const current = await currentText(document, options);
  const read = async (typed: string, skipBadLines?: boolean): Promise<Loaded> => {
    const bytes = await editedBytes({ ...source, text: current }, typed);
    return loadDocument({ ...inputLike(document), bytes, skipBadLines }, options);
  };
  const { document: next, notices: found } = await read(text, skipBadLines);
  const base = withLineFeeds(current) === original ? undefined : (await read(original, true)).document;
  const clashes = base ? await replayEdits({ base, edited: document, onto: next }, { ...options, prefer }) : [];
  if (!isSettled(clashes, prefer)) return { clashes };
  // Meanwhile the document may have taken in somebody else's text, with more in it than triples.
  const texts = { base: original, other: withLineFeeds(current) };
  const both = base && (await withBothTexts(next, texts, async (merged) => (await read(merged)).document));

  const { encoding } = next.source;
  const notices = found.filter((notice) => !notice.includes('Windows-1252'));
  if (both) notices.push(...lostCommentsNotices(both));
  if (encoding !== source.encoding && /[^\0-\x7F]/.test(text)) {
    notices.unshift(`The file’s encoding is now ${encoding}, no longer ${source.encoding}.`);
  }
  return { change: await changeToMatch(document, both?.document ?? next, { ...options, base }), notices };
}
