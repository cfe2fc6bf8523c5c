import type { TermId } from '../../document/term-id.ts';
import { asciiWordEnd, eachWord, isAscii } from '../analysis/words.ts';
import type { SearchBudget } from '../match/budget.ts';
import { lettersOf, WordTable } from './word-table.ts';

/** What postings are kept for: a number within its kind, with the kind in the low three bits. */
export type LexiconToken = number;
export const NO_TOKEN: LexiconToken = -1;

const KIND_BITS = 3;
const IRI_KIND = 4;
export const TOKEN_KINDS = 5;

export const kindOfToken = (token: LexiconToken): number => token & ((1 << KIND_BITS) - 1);
export const numberOfToken = (token: LexiconToken): number => token >> KIND_BITS;

/** Numbers the distinct keys of one kind. Numbers are never reused, so all segments share them. */
class TokenTable<Key> {
  private readonly tokens = new Map<Key, LexiconToken>();
  private readonly keys: Key[] = [];

  constructor(private readonly kind: number) {}

  intern(key: Key): LexiconToken {
    let token = this.tokens.get(key);
    if (token === undefined) {
      token = (this.tokens.size << KIND_BITS) | this.kind;
      this.tokens.set(key, token);
      this.keys.push(key);
    }
    return token;
  }

  find(key: Key): LexiconToken {
    return this.tokens.get(key) ?? NO_TOKEN;
  }

  async where(budget: SearchBudget, accepts: (key: Key) => boolean): Promise<LexiconToken[]> {
    const { keys, kind } = this;
    const found = await budget.select(keys.length, (index) => accepts(keys[index]));
    return found.map((index) => (index << KIND_BITS) | kind);
  }
}

/** Words are kind 0. */
class WordTokens {
  private readonly table = new WordTable();

  /** Visits the token of each word of the text. */
  internAll(text: string, visit: (token: LexiconToken) => void): void {
    const { table } = this;
    if (!isAscii(text)) {
      eachWord(text, (word) => visit(table.intern(word, 0, word.length) << KIND_BITS));
      return;
    }
    // Most words have been seen before, and this way no string is made for them.
    for (let start = 0; start < text.length; ) {
      const end = asciiWordEnd(text, start);
      if (end > start) visit(table.intern(text, start, end) << KIND_BITS);
      start = Math.max(end, start + 1);
    }
  }

  find(word: string): LexiconToken {
    const index = this.table.find(word);
    return index < 0 ? NO_TOKEN : index << KIND_BITS;
  }

  keyOf(token: LexiconToken): string {
    return this.table.words[token >> KIND_BITS];
  }

  /** Tries only words that have all the characters of `like`, or with `edits`, that could be so near to it. */
  async where(
    budget: SearchBudget,
    accepts: (word: string) => boolean,
    like = '',
    edits?: number,
  ): Promise<LexiconToken[]> {
    if (budget.stopped) return [];
    const { table } = this;
    const candidates =
      edits === 1 && like.length > 2
        ? table.withinOneEdit(like)
        : table.withLetters(lettersOf(like), edits ?? 0, edits);
    const found = await budget.select(candidates.length, (at) => accepts(table.words[candidates[at]]));
    return found.map((at) => candidates[at] << KIND_BITS);
  }
}

export class Lexicon {
  readonly word = new WordTokens();
  readonly number = new TokenTable<number>(1);
  readonly date = new TokenTable<number>(2);
  readonly datatype = new TokenTable<string>(3);
}

/** An exact IRI needs no table: the graph has numbered it already. */
export const iriToken = (term: TermId): LexiconToken => (term << KIND_BITS) | IRI_KIND;
export const isWordToken = (token: LexiconToken): boolean => kindOfToken(token) === 0;
export const isIriToken = (token: LexiconToken): boolean => kindOfToken(token) === IRI_KIND;

/** Folds one more word into the hash by which a repeated text is recognised. The hash of no words is 0. */
export function hashWord(hash: number, word: LexiconToken): number {
  const mixed = Math.imul(hash ^ (word + 1), 0x9e3779b1);
  return mixed ^ (mixed >>> 15);
}
