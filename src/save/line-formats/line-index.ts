import type { TermKey } from '../../rdf/terms.ts';
import type { OutlineJob } from '../job.ts';
import { unescapeText } from '../turtle/syntax/meaning.ts';
import { SyntaxParser } from '../turtle/syntax/parser.ts';
import type { Statement } from '../turtle/syntax/tree.ts';

export interface FoundLines {
  readonly statement: Statement;
  /** How many unlabelled blank nodes come before it, and before its end. Only RDF-star's `<< >>` makes any. */
  readonly blanksBefore: number;
  readonly blanksAfter: number;
}

export interface LineIndex {
  /** The statements that the edits may touch. */
  readonly found: readonly FoundLines[];
  /** For each run of lines with one subject: that subject as it is spelt, and where its first and last lines start. */
  readonly runs: { readonly subjects: string[]; readonly firsts: number[]; readonly lasts: number[] };
}

const SUBJECT = /[ \t]*(<[^<>]*>|_:[^\s<"]+|<<)/y;

/** Gives the place of the next match at or after a place, and searches no stretch of the text twice. */
function finder(text: string, pattern: string): (from: number) => number {
  let next = -1;
  return (from) => {
    if (next < from) next = text.indexOf(pattern, from);
    if (next < 0) next = text.length;
    return next;
  };
}

/** One pass over N-Triples or N-Quads that looks only at how each line starts, unless it may be touched. */
export async function indexLines({ text, source, fates, slicer }: OutlineJob): Promise<LineIndex> {
  const wanted = fates.subjectKeys();
  const skipped = new Set(source.skippedLines);
  const [nextFeed, nextReturn] = ['\n', '\r'].map((char) => finder(text, char));
  const nextQuoted = finder(text, '>>');
  const index = {
    found: [] as FoundLines[],
    runs: { subjects: [] as string[], firsts: [] as number[], lasts: [] as number[] },
  };
  const { subjects, firsts, lasts } = index.runs;
  const parser = new SyntaxParser(text);
  let isWanted = false;

  for (let start = 0, line = 1; start < text.length; line++) {
    const end = Math.min(nextFeed(start), nextReturn(start));
    SUBJECT.lastIndex = start;
    const token = skipped.size > 0 && skipped.has(line) ? undefined : SUBJECT.exec(text)?.[1];
    if (token !== undefined) {
      if (token !== subjects[subjects.length - 1]) {
        const key: TermKey = token[0] === '<' ? unescapeText(token.slice(1, -1)) : token;
        isWanted = wanted.has(key);
        subjects.push(token);
        firsts.push(start);
      }
      lasts[subjects.length - 1] = start;
      if (isWanted || nextQuoted(start) < end) {
        for (parser.position = start; parser.peek() && parser.position < end; ) {
          const blanksBefore = parser.blanks;
          const statement = parser.item();
          if (statement?.kind === 'statement')
            index.found.push({ statement, blanksBefore, blanksAfter: parser.blanks });
        }
      }
    }
    start = end + (text[end] === '\r' && text[end + 1] === '\n' ? 2 : 1);
    if (line % 1024 === 0 && slicer.due) await slicer.pause();
  }
  return index;
}
