import { KEYWORDS } from './vocabulary.ts';

export interface ManchesterToken {
  /** A `name` is a label or a local name. A `term` is in Turtle: an IRI, a prefixed name or a literal. */
  readonly kind: 'name' | 'term' | 'keyword' | 'mark';
  /** A name has lost its quotes. */
  readonly text: string;
  readonly start: number;
  readonly end: number;
  readonly quotes?: 'closed' | 'open';
}

const WORD = String.raw`[^\s(){}\[\],<>"]+`;
const IRI = String.raw`<[^\s<>=][^\s<>]*>`;
const TOKEN = new RegExp(
  String.raw`'(?<label>(?:[^'\\]|\\.)*)(?<close>')?|(?<term>${IRI}|"(?:[^"\\]|\\.)*"(?:\^\^${IRI}|[@^]${WORD})?)|(?<word>${WORD})|[<>]=|\S`,
  'gs',
);
const IS_TERM = /^(?:[^:]*:.*|[+-]?[\d.]+(?:e[+-]?\d+)?|true|false)$/i;

/** Plain words in a row make one name, so `part of some heart` needs no quotes. */
export function tokenise(text: string): ManchesterToken[] {
  const tokens: ManchesterToken[] = [];
  for (const { 0: whole, index: start, groups = {} } of text.matchAll(TOKEN)) {
    const { label, close, term, word } = groups;
    const end = start + whole.length;
    const last = tokens.at(-1);
    if (label !== undefined) {
      tokens.push({
        kind: 'name',
        text: label.replace(/\\(.)/gs, '$1'),
        start,
        end,
        quotes: close ? 'closed' : 'open',
      });
    } else if (!word || KEYWORDS.has(word)) {
      tokens.push({ kind: word ? 'keyword' : term ? 'term' : 'mark', text: whole, start, end });
    } else if (last?.kind === 'name' && !last.quotes && !word.includes(':')) {
      tokens.splice(-1, 1, { ...last, text: `${last.text} ${word}`, end });
    } else {
      tokens.push({ kind: IS_TERM.test(word) ? 'term' : 'name', text: word, start, end });
    }
  }
  return tokens;
}
