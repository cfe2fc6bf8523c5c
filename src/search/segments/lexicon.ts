import type { TermId } from '../../document/term-dictionary.ts';

/** What postings are kept for: a number within its kind, with the kind in the low three bits. */
export type Token = number;
export const NO_TOKEN: Token = -1;

const KIND_BITS = 3;
const IRI_KIND = 4;

/** Numbers the distinct keys of one kind. Numbers are never reused, so all segments share them. */
export class TokenTable<Key> {
  readonly keys: Key[] = [];
  private readonly tokens = new Map<Key, Token>();

  constructor(private readonly kind: number) {}

  intern(key: Key): Token {
    let token = this.tokens.get(key);
    if (token === undefined) {
      token = this.tokenAt(this.keys.push(key) - 1);
      this.tokens.set(key, token);
    }
    return token;
  }

  find(key: Key): Token {
    return this.tokens.get(key) ?? NO_TOKEN;
  }

  keyOf(token: Token): Key {
    return this.keys[token >> KIND_BITS];
  }

  /** A scan. It takes about a millisecond for 100,000 keys, and spares the index a sorted dictionary. */
  where(accepts: (key: Key) => boolean): Token[] {
    const { keys } = this;
    const found: Token[] = [];
    for (let index = 0; index < keys.length; index++) if (accepts(keys[index])) found.push(this.tokenAt(index));
    return found;
  }

  private tokenAt(index: number): Token {
    return (index << KIND_BITS) | this.kind;
  }
}

export class Lexicon {
  readonly word = new TokenTable<string>(0);
  readonly number = new TokenTable<number>(1);
  readonly date = new TokenTable<number>(2);
  readonly datatype = new TokenTable<string>(3);
}

/** An exact IRI needs no table: the graph has numbered it already. */
export const iriToken = (term: TermId): Token => (term << KIND_BITS) | IRI_KIND;
export const isIriToken = (token: Token): boolean => (token & ((1 << KIND_BITS) - 1)) === IRI_KIND;
export const termOfToken = (token: Token): TermId => token >> KIND_BITS;

/** Folds one more word into the hash by which a whole label is recognised. The hash of no words is 0. */
export function hashWord(hash: number, word: Token): number {
  const mixed = Math.imul(hash ^ (word + 1), 0x9e3779b1);
  return mixed ^ (mixed >>> 15);
}
