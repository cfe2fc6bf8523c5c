import { tokenise } from './tokens.ts';
import { AFTER_PROPERTY } from './vocabulary.ts';

/** What could be typed at the end of a text. A completion replaces the text from its `from` on. */
export interface CaretWants {
  readonly name?: { readonly from: number; readonly typed: string; readonly isProperty: boolean };
  readonly keywords: readonly { readonly from: number; readonly word: string }[];
}

const AFTER_NAME = [...AFTER_PROPERTY, 'and', 'or'];

export function wantedAtCaret(before: string): CaretWants {
  const tokens = tokenise(before);
  const [last, previous] = [tokens.at(-1), tokens.at(-2)];
  const word = /[\p{L}]*$/u.exec(before.slice(-20))?.[0] ?? '';
  const starting = (words: readonly string[]): CaretWants['keywords'] =>
    words.filter((one) => one.startsWith(word)).map((one) => ({ from: before.length - word.length, word: one }));
  if (!last) return { keywords: [] };
  const isTouching = last.end === before.length;
  if (last.text === ')' || last.text === '}') return { keywords: isTouching ? [] : starting(['and', 'or']) };
  if (last.kind === 'mark' || (last.kind === 'keyword' && !isTouching)) return { keywords: [] };
  if (last.quotes === 'closed' || (last.kind === 'term' && !isTouching)) {
    return { keywords: isTouching ? [] : starting(AFTER_NAME) };
  }
  const name = { from: last.start, typed: last.text, isProperty: previous?.text === 'inverse' };
  if (last.quotes) return { name, keywords: [] };
  const isNumber = previous?.kind === 'term' && /^\d+$/.test(previous.text);
  if (previous && !isNumber && (['name', 'term'].includes(previous.kind) || /^[)}]$/.test(previous.text))) {
    return { keywords: starting(AFTER_NAME) };
  }
  return { name, keywords: starting(isTouching && !last.text.includes(' ') ? ['not', 'inverse'] : AFTER_NAME) };
}
