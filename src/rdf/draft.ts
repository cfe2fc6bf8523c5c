import type { Position, TermParser } from './parse-term.ts';
import type { Term } from './terms.ts';

/** What an editor holds. */
export interface TermDraft {
  readonly text: string;
  /** Present while a literal is edited: its own controls, and the text that it had. */
  readonly literal?: { readonly language: string; readonly datatype: string; readonly original: string };
  /** The language for new text, in place of its predicate's usual one. */
  readonly language?: string;
  /** What the user chose for text that stands where a link belongs, and names no one resource. */
  readonly unlinked?: 'create' | 'keep';
}

/**
 * Whether the draft is a literal's new text rather than term syntax. Numbers stay text, and so does anything spelt
 * like the old text: a string that holds a web address does not turn into an IRI when a typo in it is mended.
 */
export function isLiteralText({ text, literal }: TermDraft, parser: TermParser): boolean {
  if (!literal) return false;
  const form = parser.formOf(text);
  return form === 'text' || form === 'bare' || form === parser.formOf(literal.original);
}

export function readDraft(draft: TermDraft, position: Position, parser: TermParser): Term {
  const { text, literal } = draft;
  if (!literal || !isLiteralText(draft, parser)) return parser.parse(text, position);
  // A text area turns every line end into \n.
  const value = literal.original.includes('\r\n') ? text.replace(/\r?\n/g, '\r\n') : text;
  return parser.literal(value, literal.language.trim().replace(/^@/, ''), literal.datatype.trim().replace(/^\^\^/, ''));
}
