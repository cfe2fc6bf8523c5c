import { canEncode } from '../formats/decoding/encode.ts';
import type { Source } from '../formats/source.ts';
import { Slicer } from '../task/slicer.ts';
import type { Fates } from './fates.ts';
import type { Alphabet, PatchJob } from './job.ts';
import { lineEndOf } from './lines.ts';
import { PATCHERS } from './patchers.ts';
import type { Patch } from './splice.ts';
import { prefersEscapes } from './turtle/spell-string.ts';
import type { Version } from './version.ts';

const STYLE_SAMPLE_LENGTH = 1 << 18;

function alphabetOf(text: string, { encoding, lineEnd }: Source): Alphabet {
  const isAscii = prefersEscapes(text.slice(0, STYLE_SAMPLE_LENGTH));
  return { lineEnd: lineEndOf(text), stringLineEnd: lineEnd, holds: (char) => !isAscii && canEncode(char, encoding) };
}

/** The patch that gives the source's text these prefixes, and its quads these fates. */
export async function patchText(
  text: string,
  { source, prefixes }: Pick<Version, 'source' | 'prefixes'>,
  fates: Fates,
  signal?: AbortSignal,
): Promise<Patch> {
  const job: PatchJob = {
    text,
    source,
    fates,
    prefixes,
    alphabet: alphabetOf(text, source),
    slicer: new Slicer(signal),
  };
  const load = PATCHERS[source.format];
  if (!load) throw new Error(`There is no patcher for ${source.format}.`);
  return (await load())(job);
}
