import { IntList } from '../postings/int-list.ts';

/** Varies from run to run, so that no file can be made of words that all collide. */
const SEED = (Math.random() * 2 ** 31) | 0;

const lowered = (code: number): number => (code >= 65 && code <= 90 ? code + 32 : code);

function hashOf(text: string, start: number, end: number): number {
  let hash = SEED;
  for (let at = start; at < end; at++) hash = Math.imul(hash ^ lowered(text.charCodeAt(at)), 0x01000193);
  return Math.imul(hash ^ (hash >>> 15), 0x9e3779b1);
}

function isSpelt(word: string, text: string, start: number, end: number): boolean {
  if (word.length !== end - start) return false;
  for (let at = start; at < end; at++) if (word.charCodeAt(at - start) !== lowered(text.charCodeAt(at))) return false;
  return true;
}

/** Which characters a word has, as 32 bits: one for each of a to z, and six shared by all others. */
export function lettersOf(word: string): number {
  let letters = 0;
  for (let at = 0; at < word.length; at++) {
    const code = word.charCodeAt(at);
    letters |= 1 << (code >= 97 && code <= 122 ? code - 97 : 26 + (code % 6));
  }
  return letters;
}

function hasMoreBitsThan(bits: number, most: number): boolean {
  let rest = bits;
  for (let removed = 0; removed < most; removed++) rest &= rest - 1;
  return rest !== 0;
}

/** Names the words of one length that begin (side 0) or end (side 1) as this one does: in two characters, or one if short. */
function endKey(word: string, side: number, length: number): number {
  const outer = word.charCodeAt(side === 0 ? 0 : word.length - 1);
  const inner = length < 5 ? 0 : word.charCodeAt(side === 0 ? 1 : word.length - 2);
  return (((outer * 127 + inner) & 0xfffff) << 10) | (length << 1) | side;
}

/** Numbers distinct words. Unlike a `Map`, it can look one up where it stands in a text. */
export class WordTable {
  readonly words: string[] = [];
  private readonly letters = new IntList();
  /** The words of one `endKey` form a chain. A link is twice a word's number plus the side, and -1 ends it. */
  private readonly lastLinks = new Map<number, number>();
  private readonly earlierLinks = new IntList();
  /** Pairs of a word's number + 1, or 0 where there is none, and its hash. */
  private cells = new Int32Array(128);
  private shift = 26;

  /** -1 when the word is absent. */
  find(word: string): number {
    return this.cells[this.placeOf(word, 0, word.length, hashOf(word, 0, word.length))] - 1;
  }

  /** The word from `start` up to `end`, which is folded already but for ASCII capitals. */
  intern(text: string, start: number, end: number): number {
    const hash = hashOf(text, start, end);
    const at = this.placeOf(text, start, end, hash);
    if (this.cells[at] !== 0) return this.cells[at] - 1;
    const word = text.slice(start, end).toLowerCase();
    this.letters.push(lettersOf(word));
    for (let side = 0; side < 2; side++) {
      const key = endKey(word, side, word.length);
      this.earlierLinks.push(this.lastLinks.get(key) ?? -1);
      this.lastLinks.set(key, this.earlierLinks.length - 1);
    }
    this.cells[at] = this.words.push(word);
    this.cells[at + 1] = hash;
    if (this.words.length * 3 > this.cells.length) this.grow();
    return this.words.length - 1;
  }

  /**
   * The words that lack at most `missing` of these letters and have at most `extra` others. A scan of one integer a
   * word rules out nearly all that a prefix, wildcard or fuzzy term cannot match, and spares the index a sorted dictionary.
   */
  withLetters(letters: number, missing: number, extra: number | undefined): number[] {
    const { data, length } = this.letters;
    const found: number[] = [];
    for (let index = 0; index < length; index++) {
      if (hasMoreBitsThan(letters & ~data[index], missing)) continue;
      if (extra === undefined || !hasMoreBitsThan(data[index] & ~letters, extra)) found.push(index);
    }
    return found;
  }

  /** The words that may be one edit from a word of three or more characters. No edit alters both of its ends. */
  withinOneEdit(word: string): number[] {
    const wanted = lettersOf(word);
    const letters = this.letters.data;
    const earlier = this.earlierLinks.data;
    const found: number[] = [];
    for (let length = word.length - 1; length <= word.length + 1; length++) {
      for (let side = 0; side < 2; side++) {
        for (let link = this.lastLinks.get(endKey(word, side, length)) ?? -1; link >= 0; link = earlier[link]) {
          const index = link >> 1;
          if (hasMoreBitsThan(wanted & ~letters[index], 1) || hasMoreBitsThan(letters[index] & ~wanted, 1)) continue;
          if (side === 0 || endKey(this.words[index], 0, length) !== endKey(word, 0, length)) found.push(index);
        }
      }
    }
    return found;
  }

  private placeOf(text: string, start: number, end: number, hash: number): number {
    const { cells, words } = this;
    let at = (hash >>> this.shift) << 1;
    while (cells[at] !== 0 && (cells[at + 1] !== hash || !isSpelt(words[cells[at] - 1], text, start, end)))
      at = (at + 2) & (cells.length - 1);
    return at;
  }

  private grow(): void {
    const old = this.cells;
    const cells = new Int32Array(old.length * 2);
    this.shift--;
    for (let from = 0; from < old.length; from += 2) {
      if (old[from] === 0) continue;
      let at = (old[from + 1] >>> this.shift) << 1;
      while (cells[at] !== 0) at = (at + 2) & (cells.length - 1);
      cells[at] = old[from];
      cells[at + 1] = old[from + 1];
    }
    this.cells = cells;
  }
}
