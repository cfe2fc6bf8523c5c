import { type PackedText, textChunks } from '../../formats/decoding/decode.ts';

/** The texts that a file with git's conflict markers stands for. */
export interface MarkedSides {
  readonly ours: string;
  readonly theirs: string;
  /** Only if every conflict shows it, as in git's styles `diff3` and `zdiff3`. */
  readonly base?: string;
  /** What the first markers call the sides, such as `HEAD` and a branch. */
  readonly names: { readonly ours: string; readonly theirs: string };
}

const MARKER = /^(<{7,}|\|{7,}|={7,}|>{7,})(?: (.*))?\s*$/;

/** A quick look, which holds little of the file in memory. */
export async function mayHaveMarkers(file: PackedText): Promise<boolean> {
  let tail = '\n';
  for await (const chunk of textChunks(file, { lossy: true })) {
    if (/[\r\n]<{7}/.test(tail + chunk)) return true;
    tail = chunk.slice(-8);
  }
  return false;
}

/** Nothing if there are no markers, or if they do not come in git's order. */
export function sidesOfMarkedText(text: string): MarkedSides | undefined {
  const sides = { ours: '', base: '', theirs: '' };
  const names = { ours: '', theirs: '' };
  let within: keyof typeof sides | undefined;
  let [size, conflicts, bases] = [0, 0, 0];
  for (const [line] of text.matchAll(/[^\r\n]*(?:\r\n?|\n)|[^\r\n]+/g)) {
    const [, marker = '', name = ''] = MARKER.exec(line) ?? [];
    // Git sets the markers of a conflict within a conflict apart by their length.
    const sign = !within || marker.length === size ? marker[0] : undefined;
    if (!within && sign === '<') {
      [within, size] = ['ours', marker.length];
      names.ours ||= name;
      conflicts++;
    } else if (!within) {
      for (const side of ['ours', 'base', 'theirs'] as const) sides[side] += line;
    } else if (!sign) {
      sides[within] += line;
    } else if (sign === '|' && within === 'ours') {
      within = 'base';
      bases++;
    } else if (sign === '=' && within !== 'theirs') {
      within = 'theirs';
    } else if (sign === '>' && within === 'theirs') {
      within = undefined;
      names.theirs ||= name;
    } else return undefined;
  }
  return conflicts > 0 && !within ? { ...sides, base: bases === conflicts ? sides.base : undefined, names } : undefined;
}
