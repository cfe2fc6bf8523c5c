import { firstLineEnd, type Source } from '../formats/source.ts';
import type { Prefixes } from '../rdf/prefixes.ts';
import { type QuadKeys, quadFromKeys } from '../rdf/terms.ts';
import type { TaskOptions } from '../task/slicer.ts';
import { MOST_SUBJECTS } from './bytes/line-windows.ts';
import type { Unpacked } from './bytes/source-text.ts';
import { Fates } from './fates.ts';
import { patchText } from './patch.ts';
import { type Splice, spliced, splicedSpans } from './splice.ts';

/** Plain data, like the result, so that both can pass between threads. */
export interface PatchRequest {
  readonly source: Source;
  readonly prefixes: Prefixes;
  readonly replaced: readonly (readonly [before: QuadKeys, after: QuadKeys])[];
  readonly removed: readonly QuadKeys[];
  readonly added: readonly QuadKeys[];
  readonly wanted: 'text' | 'bytes';
  /** Whether a line of the source means the same without the lines before it. */
  readonly hasLooseLines: boolean;
}

/** Something to read back, with the document's names for its unlabelled blank nodes in the order that they come. */
export interface Exhibit {
  readonly bytes: Blob;
  readonly unlabelled?: readonly string[];
}

export interface PatchedFile {
  readonly result: string | Blob;
  /** The whole patched file or, if that is large, an excerpt in UTF-8 before and after the patch. */
  readonly evidence: { readonly whole: Exhibit } | { readonly before: Exhibit; readonly after: Exhibit };
}

/** Long strings are read by the first line end, so in a file with mixed ones, an edit there can alter them all. */
function changesLineEnd(text: string, splices: readonly Splice[], { lineEnd }: Source): boolean {
  const isAtTop = splices.length > 0 && splices[0].start <= text.indexOf('\n');
  return lineEnd !== undefined && isAtTop && firstLineEnd(spliced(text, splices)) !== lineEnd;
}

export async function patchFile(request: PatchRequest, unpacked: Unpacked, options: TaskOptions): Promise<PatchedFile> {
  const { wanted } = request;
  const fates = new Fates({
    replaced: request.replaced.map(([before, after]) => ({ before: quadFromKeys(before), after: quadFromKeys(after) })),
    removed: request.removed.map((keys) => ({ quad: quadFromKeys(keys) })),
    added: request.added.map((keys) => ({ quad: quadFromKeys(keys) })),
  });
  const subjects = wanted === 'bytes' && request.hasLooseLines ? fates.subjectKeys() : undefined;
  const { text, isLarge, bytesWith } = await unpacked(
    subjects && subjects.size <= MOST_SUBJECTS ? subjects : undefined,
  );
  const { splices, excerpt, unlabelled } = await patchText(text, request, fates, options.signal);
  const result = wanted === 'text' ? spliced(text, splices) : await bytesWith(splices);
  if (!isLarge || !excerpt || !unlabelled || changesLineEnd(text, splices, request.source)) {
    const bytes = typeof result === 'string' ? await bytesWith(splices) : result;
    return { result, evidence: { whole: { bytes, unlabelled: unlabelled?.('after', 'whole') } } };
  }
  const exhibit = (state: 'before' | 'after'): Exhibit => ({
    bytes: new Blob([splicedSpans(text, state === 'after' ? splices : [], excerpt).join('\n')]),
    unlabelled: unlabelled(state, 'excerpt'),
  });
  return { result, evidence: { before: exhibit('before'), after: exhibit('after') } };
}
