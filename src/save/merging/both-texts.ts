// A merged document has the right triples, in the text of one side. This brings in what else the other side wrote: all of
// it if a merge of the lines says just those triples, and otherwise the comments.
import { diffArrays } from 'diff';
import { compareGraphs } from '../../compare/compare.ts';
import type { RdfDocument } from '../../document/document.ts';
import { decodeText } from '../../formats/decoding/decode.ts';
import { withLineFeeds } from '../../formats/decoding/edited-text.ts';
import { unlessProblem } from '../../task/unless-problem.ts';
import { currentText } from '../save.ts';
import { carryComments, missingComments } from './comments.ts';

/** The base's lines from `start` up to `end` give way to `lines`. */
interface LineEdit {
  readonly start: number;
  end: number;
  lines: string[];
}

const MOST_LINE_EDITS = 2000;

function lineEdits(base: string[], text: string): LineEdit[] | undefined {
  const parts = diffArrays(base, text.split('\n'), { maxEditLength: MOST_LINE_EDITS });
  const edits: LineEdit[] = [];
  let at = 0;
  for (const { added, removed, value } of parts ?? []) {
    if ((added || removed) && edits.at(-1)?.end !== at) edits.push({ start: at, end: at, lines: [] });
    if (!added) at += value.length;
    if (added) edits[edits.length - 1].lines = value;
    if (removed) edits[edits.length - 1].end = at;
  }
  return parts && edits;
}

/** Bolder than git, since the result is checked: only two edits of the same line stop it. */
function mergeLines(base: string, own: string, other: string): string | undefined {
  const lines = base.split('\n');
  const [ours, theirs] = [own, other].map((text) => lineEdits(lines, text));
  if (!ours || !theirs) return undefined;
  const distinct = new Map([...ours, ...theirs].map((edit) => [JSON.stringify(edit), edit]));
  const pieces: string[][] = [];
  let done = 0;
  for (const edit of [...distinct.values()].sort((a, b) => a.start - b.start || a.end - b.end)) {
    if (edit.start < done) return undefined;
    pieces.push(lines.slice(done, edit.start), edit.lines);
    done = edit.end;
  }
  return [...pieces, lines.slice(done)].flat().join('\n');
}

export interface BothTexts {
  /** Read from the better text. Absent if the merged document's own is as good. */
  readonly document?: RdfDocument;
  /** Whether the other side's layout came too. */
  readonly isWhole: boolean;
  readonly lostComments: readonly string[];
}

/** All texts have line feeds. `read` reads one as a version of the merged document's file. */
export async function withBothTexts(
  merged: RdfDocument,
  texts: { readonly base: string; readonly other: string },
  read: (text: string) => Promise<RdfDocument>,
): Promise<BothTexts> {
  const { format } = merged.source;
  // Edits that its format cannot hold are for a save to ask about.
  const own = await unlessProblem(currentText(merged));
  if (own === undefined) return { isWhole: false, lostComments: [] };
  const patched = withLineFeeds(own);
  async function sayingTheSame(text: string | undefined): Promise<RdfDocument | undefined> {
    if (text === undefined || text === patched) return undefined;
    const document = await unlessProblem(read(text));
    if (!document) return undefined;
    const { added, removed } = await compareGraphs(merged.graph, document.graph, { exactTags: true });
    return added.length + removed.length === 0 ? document : undefined;
  }

  const byLines = mergeLines(texts.base, withLineFeeds(await decodeText(merged.source)), texts.other);
  const whole = await sayingTheSame(byLines);
  if (whole || byLines === patched) return { document: whole, isWhole: true, lostComments: [] };
  const [base, other] = [texts.base, texts.other].map((text) => ({ text, format }));
  const commented = carryComments(base, other, { text: patched, format });
  const document = await sayingTheSame(commented);
  const lostComments = missingComments(base, other, { text: document ? commented : patched, format });
  return { document, isWhole: false, lostComments };
}

const MOST_QUOTED = 5;

export function lostCommentsNotices({ lostComments }: Pick<BothTexts, 'lostComments'>): string[] {
  const quoted = lostComments.slice(0, MOST_QUOTED).map((comment) => `“${comment.slice(0, 200)}”`);
  if (lostComments.length > MOST_QUOTED) quoted.push(`and ${lostComments.length - MOST_QUOTED} more`);
  return quoted.length > 0 ? [`These comments found no place in the merged text: ${quoted.join(', ')}.`] : [];
}
