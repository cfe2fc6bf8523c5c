// Merges three versions of a file. The graphs decide what the result must say, and the texts how it is written: a merge
// of their lines is taken if it says just that; otherwise their changes are patched into our text, and their comments
// follow. With conflicts that is done twice, settled for each side, and the markers go where the two texts differ.
import { compareGraphs } from '../../compare/compare.ts';
import type { RdfDocument } from '../../document/document.ts';
import { loadDocument } from '../../document/load.ts';
import { decodeText } from '../../formats/decoding/decode.ts';
import { encodeText } from '../../formats/decoding/encode.ts';
import { FORMATS, formatOfName } from '../../formats/format.ts';
import { withoutAddress } from '../../formats/no-address.ts';
import { inputOf } from '../../formats/source.ts';
import { Problem } from '../../task/problem.ts';
import { type EditClash, replayEdits } from '../new-text/replay-edits.ts';
import { currentText } from '../save.ts';
import { courseOf, withGraphs } from '../version.ts';
import { type CommentedText, carryComments, missingComments } from './comments.ts';
import { markConflicts } from './mark-conflicts.ts';

/** All read at `NO_ADDRESS`, and unedited. The merge alters `ours`. */
export type FileVersions = Readonly<Record<'base' | 'ours' | 'theirs', RdfDocument>>;

export interface FileMergeOptions {
  /** The merge of the three files' lines, if that has no conflict. */
  readonly mergeLines?: () => Promise<Blob | undefined>;
  readonly markerSize?: number;
}

export interface MergedFile {
  readonly bytes: Blob;
  /** Our side is `inText`, and theirs `inEdits`. */
  readonly conflicts: readonly EditClash[];
  /** Comments that they wrote, and that the result lacks. */
  readonly lostComments: readonly string[];
}

/** Nothing if the content is not valid, or is text that our encoding cannot hold. */
async function readLike({ name, source }: RdfDocument, content: string | Blob): Promise<RdfDocument | undefined> {
  try {
    const bytes = typeof content === 'string' ? await encodeText(content, source) : content;
    return (await loadDocument({ bytes, name, base: source.base })).document;
  } catch (error) {
    if (error instanceof Problem) return undefined;
    throw error;
  }
}

/** Whether the content is in the document's format, and holds just its graph. */
async function says(content: string | Blob, document: RdfDocument): Promise<boolean> {
  const read = await readLike(document, content);
  const { format } = document.source;
  if (!read || ![format, withGraphs(format)].includes(read.source.format)) return false;
  const { added, removed } = await compareGraphs(document.graph, read.graph, { exactTags: true });
  return added.length + removed.length === 0;
}

/** A TriG file without graphs looks like Turtle, so it may gain some from another unless its name says otherwise. */
function assertHoldsGraphs(merged: RdfDocument, theirs: RdfDocument): void {
  const { format } = merged.source;
  const claimed = formatOfName(merged.name) ?? theirs.source.format;
  if (courseOf(merged) === 'needs-graphs' && claimed !== withGraphs(format))
    throw new Problem(`They have added named graphs, which ${FORMATS[format].label} cannot hold.`);
}

async function patchedText(merged: RdfDocument, base: CommentedText, theirs: CommentedText): Promise<string> {
  const patched = await currentText(merged);
  const text = withoutAddress(patched);
  if (text !== patched && !(await says(text, merged)))
    throw new Problem('They have added relative IRIs, which our file’s format or base would make into others.');
  const commented = carryComments(base, theirs, { text, format: merged.source.format });
  return commented !== text && (await says(commented, merged)) ? commented : text;
}

export async function mergeFiles(versions: FileVersions, options: FileMergeOptions = {}): Promise<MergedFile> {
  const { base, ours, theirs } = versions;
  const { source } = ours;
  const conflicts = await replayEdits({ base, edited: theirs, onto: ours });
  assertHoldsGraphs(ours, theirs);
  const byLines = conflicts.length === 0 ? await options.mergeLines?.() : undefined;
  if (byLines && (await says(byLines, ours))) return { bytes: byLines, conflicts, lostComments: [] };

  const [baseText, theirText] = await Promise.all(
    [base, theirs].map(async ({ source }) => ({ text: await decodeText(source), format: source.format })),
  );
  let text = await patchedText(ours, baseText, theirText);
  if (conflicts.length > 0) {
    const { document: onto } = await loadDocument(inputOf(source, ours.name));
    await replayEdits({ base, edited: theirs, onto }, { prefer: 'edits' });
    assertHoldsGraphs(onto, theirs);
    text = await markConflicts(text, await patchedText(onto, baseText, theirText), {
      markerSize: options.markerSize ?? 7,
      isValid: async (tried) => (await readLike(ours, tried)) !== undefined,
    });
  }
  return {
    bytes: text === (await decodeText(source)) ? source.bytes : await encodeText(text, source),
    conflicts,
    lostComments: missingComments(baseText, theirText, { text, format: source.format }),
  };
}
