// How well a query names an entity. The query is a list of parts, usually one for each word typed, and a name holds it
// when every part finds words of its own there. A part may be spelt in several ways, each a run of one or more words:
//
//   query  dont         stop         name  Don't Stop Me Now
//   runs   dont | don t  stop              don t stop · ·        three of five words: a part of the name

import { punctuationHash } from '../analysis/names.ts';
import { NAME_FIT } from '../name-fit.ts';
import { IntList } from '../postings/int-list.ts';
import type { Query, SetQuery } from '../query/query.ts';
import { NAME_IS_LABEL, NAME_PUNCTUATION, NAME_SIZE, NAME_WORDS } from '../segments/entity-names.ts';
import { type Lexicon, type LexiconToken, NO_TOKEN, numberOfToken } from '../segments/lexicon.ts';
import type { Segment } from '../segments/segment.ts';

/** 1 for the very word that was typed, less for one that is like it, and 0 for any other. */
export type WordLikeness = (token: LexiconToken) => number;
export type NameRun = readonly WordLikeness[];
export type NamePart = readonly NameRun[];

/** No word that a wildcard stands for is the very word. */
const MOST_FOR_ANOTHER_WORD = 0.75;
const ALIAS_WEIGHT = 0.75;
/** Holding the query counts this much, and the share of the name that the query covers up to 1. */
const FOR_HOLDING = 0.5;
const FOR_WHOLE = 1;
/** For several words that stand in the order typed, and as much again when they stand side by side. */
const FOR_ORDER = 0.2;
export const MOST_CLOSENESS = FOR_HOLDING + 1 + FOR_WHOLE + 2 * FOR_ORDER;

export const wordLike =
  (wanted: LexiconToken, likeness = 1): WordLikeness =>
  (token) =>
    token === wanted ? likeness : 0;

export function anyWordOf({ tokens, weights = [], typed }: SetQuery): WordLikeness {
  const likeness = new Map<LexiconToken, number>();
  weights.forEach((weight, at) => {
    likeness.set(tokens[at], tokens[at] === typed ? 1 : Math.min(Math.sqrt(weight), MOST_FOR_ANOTHER_WORD));
  });
  // Nearly all the words that are asked about are none of these, and one bit says so sooner than the map.
  let bits = 0;
  for (const token of tokens) bits |= 1 << numberOfToken(token);
  return (token) => ((bits & (1 << numberOfToken(token))) === 0 ? 0 : (likeness.get(token) ?? 0));
}

/** An entity that has `marys` in its IRI is named by it too, if its label has "Mary's". */
function withApostrophe(word: string, { word: table }: Lexicon): NameRun[] {
  const tokens = word.length > 2 && word.endsWith('s') ? [table.find(word.slice(0, -1)), table.find('s')] : [NO_TOKEN];
  return tokens.includes(NO_TOKEN) ? [] : [tokens.map((token) => wordLike(token, MOST_FOR_ANOTHER_WORD))];
}

function runsOf(query: Query, lexicon: Lexicon): NameRun[] {
  if (query.kind === 'term') return [[wordLike(query.token)], ...withApostrophe(query.text, lexicon)];
  if (query.kind === 'phrase') return [query.tokens.map((token) => wordLike(token))];
  if (query.kind === 'set') return query.weights ? [[anyWordOf(query)]] : [];
  return query.kind === 'bool' && query.must.length === 0 ? query.should.flatMap((one) => runsOf(one, lexicon)) : [];
}

/** The words that a query asks for. Those of a twig count when it stands alone, as in `name : melville`. */
export function namePartsOf(query: Query, lexicon: Lexicon, isAlone = true): NamePart[] {
  if (query.kind === 'twig') return isAlone && query.values.length === 1 ? namePartsOf(query.values[0], lexicon) : [];
  if (query.kind === 'phrase' && query.slop > 0) return query.tokens.map((token) => [[wordLike(token)]]);
  if (query.kind === 'bool' && query.must.length > 0) {
    return query.must.flatMap((clause) => namePartsOf(clause, lexicon, query.must.length === 1));
  }
  const runs = runsOf(query, lexicon);
  return runs.length > 0 ? [runs] : [];
}

export class NamePattern {
  /** Of the entity last tried, for its best name: from 0 up to `MOST_CLOSENESS`. */
  closeness = 0;
  /** Whether a name of that entity is the query's text, punctuation and all. */
  isAsWritten = false;

  private readonly punctuation: number;
  /** By word of the name being tried, 1 once a part has taken it. */
  private readonly taken = new IntList();
  private likeness = 0;
  private covered = 0;
  private isInOrder = false;
  private isSideBySide = false;

  constructor(
    private readonly parts: readonly NamePart[],
    text: string,
  ) {
    this.punctuation = punctuationHash(text);
  }

  /** One of `NAME_FIT`. */
  fit(segment: Segment, doc: number): number {
    const { starts, records } = segment.data.names;
    let best: number = NAME_FIT.none;
    this.closeness = 0;
    this.isAsWritten = false;
    if (this.parts.length === 0) return best;
    for (let name = starts[doc]; name < starts[doc + 1]; name += NAME_WORDS + records[name + NAME_SIZE]) {
      const size = records[name + NAME_SIZE];
      if (size < this.parts.length || !this.place(records, name + NAME_WORDS, size)) continue;
      const isLabel = records[name + NAME_IS_LABEL] === 1;
      const isWhole = this.covered === size;
      const isExact = isWhole && this.likeness === 1;
      const isAsWritten = isExact && this.isInOrder && records[name + NAME_PUNCTUATION] === this.punctuation;
      const order = this.parts.length > 1 ? (+this.isInOrder + +this.isSideBySide) * FOR_ORDER : 0;
      const extent = FOR_HOLDING + this.covered / size + (isWhole ? FOR_WHOLE : 0) + order;
      this.closeness = Math.max(this.closeness, extent * this.likeness * (isLabel ? 1 : ALIAS_WEIGHT));
      this.isAsWritten ||= isAsWritten;
      if (!isExact) best = Math.max(best, isWhole ? NAME_FIT.alike : NAME_FIT.part);
      else if (!isLabel) best = Math.max(best, NAME_FIT.alias);
      else if (isAsWritten && this.punctuation !== 0) best = NAME_FIT.written;
      else best = Math.max(best, this.isInOrder ? NAME_FIT.label : NAME_FIT.reordered);
    }
    return best;
  }

  /** Gives each part its likeliest words. Each looks first where the part before it ended. */
  private place(words: Int32Array, first: number, size: number): boolean {
    const { parts } = this;
    let next = 0;
    this.likeness = 1;
    this.covered = 0;
    this.isInOrder = true;
    this.isSideBySide = true;
    for (let index = 0; index < parts.length; index++) {
      let best = 0;
      let bestStart = 0;
      let bestLength = 0;
      const runs = parts[index];
      for (let choice = 0; choice < runs.length; choice++) {
        const run = runs[choice];
        for (let step = 0; step < size && best < 1; step++) {
          const start = next + step < size ? next + step : next + step - size;
          let likeness = start + run.length <= size ? 1 : 0;
          for (let at = 0; at < run.length && likeness > best; at++) {
            const isTaken = index > 0 && this.taken.data[start + at] === 1;
            likeness = isTaken ? 0 : Math.min(likeness, run[at](words[first + start + at]));
          }
          if (likeness <= best) continue;
          best = likeness;
          bestStart = start;
          bestLength = run.length;
        }
      }
      if (best === 0) return false;
      this.isInOrder &&= bestStart >= next;
      this.isSideBySide &&= index === 0 || bestStart === next;
      this.likeness *= best;
      this.covered += bestLength;
      next = bestStart + bestLength;
      if (index === parts.length - 1) break;
      if (index === 0) this.taken.zeros(size);
      this.taken.data.fill(1, bestStart, next);
    }
    return true;
  }
}
