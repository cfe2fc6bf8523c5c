// Settles a file that has git's conflict markers. Keeping our side of every conflict gives one file, and keeping theirs
// another. If the markers show the base as well, the three are merged, and only true conflicts are left to ask about.
// Without it nothing tells an addition from the other side's deletion, so each difference is a question.
import { compareGraphs } from '../../compare/compare.ts';
import { freshLabels } from '../../compare/to-change.ts';
import type { RdfDocument } from '../../document/document.ts';
import { loadDocument } from '../../document/load.ts';
import { textOfInput, withLineEndsOf, withLineFeeds } from '../../formats/decoding/edited-text.ts';
import { encodeText } from '../../formats/decoding/encode.ts';
import { MAX_WHOLE_CHARACTERS } from '../../formats/limits.ts';
import { type RdfInput, recognise } from '../../formats/read.ts';
import { loadContext } from '../../net/download.ts';
import { byResource } from '../../resources/differences/by-resource.ts';
import {
  type ConflictChoices,
  type ConflictView,
  viewClashes,
  viewConflict,
} from '../../resources/differences/conflicts.ts';
import { statementKey } from '../../resources/differences/lines.ts';
import { changeTaking } from '../../resources/differences/take.ts';
import { comparedDocuments, DIFF_SIDES } from '../../resources/differences/versions.ts';
import { lostCommentsNotices, withBothTexts } from '../../save/merging/both-texts.ts';
import { type MarkedSides, mayHaveMarkers, sidesOfMarkedText } from '../../save/merging/read-markers.ts';
import { isSettled, replayEdits } from '../../save/new-text/replay-edits.ts';
import { savedFile } from '../../save/save.ts';
import { unlessProblem } from '../../task/unless-problem.ts';
import type { Caller } from '../tab.ts';

export interface MarkedConflicts {
  readonly conflicts: readonly ConflictView[];
  readonly names: MarkedSides['names'];
}

export interface SettledFile {
  readonly bytes: Blob;
  readonly notices: readonly string[];
}

interface Settling {
  readonly ours: RdfDocument;
  readonly theirs: RdfDocument;
  readonly choices: ConflictChoices;
  readonly languages: readonly string[];
}

/** Each of these two makes `ours` the merged document, or else resolves to the conflicts. */
async function settleWithBase(
  { ours, theirs, choices, languages }: Settling,
  base: RdfDocument,
): Promise<ConflictView[]> {
  const prefer = Object.fromEntries(
    Object.entries(choices).map(([key, choice]) => [key, choice === 'mine' ? 'text' : 'edits'] as const),
  );
  const clashes = await replayEdits({ base, edited: theirs, onto: ours }, { prefer });
  return isSettled(clashes, prefer) ? [] : viewClashes(clashes, 'onto', languages);
}

async function settleWithoutBase({ ours, theirs, choices, languages }: Settling): Promise<ConflictView[]> {
  // Blank nodes that are only alike stay apart, so that both can be kept.
  const difference = await compareGraphs(ours.graph, theirs.graph, { identicalOnly: true });
  const versions = comparedDocuments({ before: ours, after: theirs }, difference, languages);
  const resources = await byResource(versions, { noRenames: true });
  const questions = resources.flatMap(({ status, statements }) =>
    status === 'added' || status === 'removed' ? [statements] : statements.map((statement) => [statement]),
  );
  if (questions.some(([first]) => !choices[statementKey(first)])) {
    return questions.map((statements) => {
      const [mine, other] = DIFF_SIDES.map((side) => ({
        version: versions[side],
        rows: statements.flatMap(({ rows }) => rows[side]),
      }));
      const mayKeepBoth = mine.rows.length > 0 && other.rows.length > 0;
      return { ...viewConflict(statementKey(statements[0]), mine, other), mayKeepBoth };
    });
  }
  const [taken, both] = ['other', 'both'].map((choice) =>
    questions.filter(([first]) => choices[statementKey(first)] === choice).flat(),
  );
  const freshLabel = freshLabels(ours.graph, { reserved: ours.source.blankPrefix });
  const options = { label: 'Merge', into: 'before', freshLabel, keepingOwn: new Set(both) } as const;
  const prefixes = taken.length + both.length > 0 ? { ...theirs.prefixes, ...ours.prefixes } : undefined;
  ours.commit({ ...changeTaking(versions, resources, [...taken, ...both], options), prefixes });
  return [];
}

/** Nothing if the file has no markers, or if one of its sides is not valid either. */
export async function settleMarkers(
  { tab }: Caller,
  input: RdfInput,
  choices: ConflictChoices,
  signal?: AbortSignal,
): Promise<MarkedConflicts | SettledFile | undefined> {
  if (input.bytes.size > MAX_WHOLE_CHARACTERS || !(await unlessProblem(recognise(input).then(mayHaveMarkers))))
    return undefined;
  const file = await textOfInput(input);
  const sides = sidesOfMarkedText(file.text);
  if (!sides) return undefined;
  const read = async (text: string): Promise<RdfDocument> =>
    (await loadDocument({ ...input, bytes: await encodeText(text, file) }, { signal, loadContext })).document;
  const [ours, theirs] = [await unlessProblem(read(sides.ours)), await unlessProblem(read(sides.theirs))];
  if (!ours || !theirs) return undefined;

  const base = sides.base === undefined ? undefined : await unlessProblem(read(sides.base));
  const settling = { ours, theirs, choices, languages: tab.languages };
  const conflicts = await (base ? settleWithBase(settling, base) : settleWithoutBase(settling));
  if (conflicts.length > 0) return { conflicts, names: sides.names };

  const texts = { base: withLineFeeds(sides.base ?? sides.ours), other: withLineFeeds(sides.theirs) };
  const both = await withBothTexts(ours, texts, (text) => read(withLineEndsOf(sides.ours, text)));
  return { bytes: (await savedFile(both.document ?? ours)).bytes, notices: lostCommentsNotices(both) };
}
