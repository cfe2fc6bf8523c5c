// A text is read as words, with no regard for the query language, and each word stands for all that the user may have
// meant by it. The index is not stemmed or loosened in any way, so what a query finds as typed is untouched.
//
//   holes -> holes | hole | holly…     dont -> dont | "don t"     J. -> j | any word in j, if the rest is in that name

import { distanceFrom } from '../analysis/patterns.ts';
import { inHiragana, inKatakana, variantsOf } from '../analysis/variants.ts';
import { eachWord, hasUnspacedScript } from '../analysis/words.ts';
import type { SearchBudget } from '../match/budget.ts';
import { anyWordOf, type NamePart, NamePattern, type NameRun, wordLike } from '../match/name-pattern.ts';
import { NAME_FIT } from '../name-fit.ts';
import type { NearReading } from '../request.ts';
import type { Corpus } from '../segments/corpus.ts';
import { type LexiconToken, NO_TOKEN } from '../segments/lexicon.ts';
import { boolQuery, nothing, type Query, type SetQuery } from './query.ts';
import { COMPLETION_WEIGHT, EDIT_WEIGHT, phraseQuery } from './rewrite-leaves.ts';

const VARIANT_WEIGHT = 0.5;
const VARIANT_LIKENESS = 0.75;
const INITIAL_LIKENESS = 0.7;
const MOST_TERMS = 80;
/** A longer text is a title and not a person's name. */
const MOST_TERMS_WITH_INITIALS = 6;
const LONGEST_SPLIT = 24;
const LONGEST_ACRONYM = 5;
const APOSTROPHE = /^['’‘`´ʻʼ]$/;

/** A word, with those that apostrophes join to it, or a run of a script without spaces. */
interface TypedTerm {
  readonly words: string[];
  readonly isUnspaced: boolean;
  written: string;
}

function termsOf(text: string): TypedTerm[] {
  const terms: TypedTerm[] = [];
  let lastEnd = 0;
  eachWord(text, (word, start, end) => {
    const last = terms.at(-1);
    const between = text.slice(lastEnd, start);
    const isUnspaced = hasUnspacedScript(word);
    if (last?.isUnspaced === isUnspaced && (isUnspaced ? between === '' : APOSTROPHE.test(between))) {
      last.words.push(word);
      last.written += text.slice(lastEnd, end);
    } else {
      terms.push({ words: [word], isUnspaced, written: text.slice(start, end) });
    }
    lastEnd = end;
  });
  return terms.slice(0, MOST_TERMS);
}

/** `J`, `JMW` or `jmw`. */
const mayBeInitials = ({ written, isUnspaced }: TypedTerm): boolean =>
  !isUnspaced && /^(?:\p{L}\p{M}*|\p{Lu}{2,3}|[b-df-hj-np-tv-xz]{2,3})$/u.test(written);

const cutsOf = (word: string): string[][] =>
  Array.from({ length: word.length - 1 }, (_, at) => [word.slice(0, at + 1), word.slice(at + 1)]);

/** `don t` and `new york` for a word that was run together, `m a s h`, and for an unknown word `rock n roll`. */
function splitsOf(word: string, isKnown: boolean): string[][] {
  if (word.length > LONGEST_SPLIT || /^\d+$/.test(word)) return [];
  const halves = cutsOf(word);
  const thirds = isKnown ? [] : halves.flatMap(([first, rest]) => cutsOf(rest).map((others) => [first, ...others]));
  const isAcronym = word.length > (isKnown ? 2 : 3) && word.length <= LONGEST_ACRONYM;
  return [...halves, ...thirds, ...(isAcronym ? [[...word]] : [])];
}

/** The ways in which an entity may hold one term, and in which a name may. */
interface LooseTerm {
  readonly clauses: Query[];
  readonly runs: NameRun[];
}

class NearRewriter {
  readonly name: NamePattern;
  private readonly parts: NamePart[] = [];
  private readonly table: Corpus['lexicon']['word'];

  constructor(
    private readonly reading: NearReading,
    private readonly corpus: Corpus,
    private readonly budget: SearchBudget,
  ) {
    this.name = new NamePattern(this.parts, reading.text);
    this.table = corpus.lexicon.word;
  }

  async clauses(isUnfinished: boolean): Promise<Query[]> {
    const { text, leastFit } = this.reading;
    const terms = termsOf(text);
    const takesInitials = terms.length <= MOST_TERMS_WITH_INITIALS && !terms.every(mayBeInitials);
    const isOpen = isUnfinished && /[\p{L}\p{N}\p{M}]$/u.test(text);
    const clauses: Query[] = [];
    for (const term of terms) {
      const loose = term.isUnspaced
        ? this.eitherKana(term)
        : await this.spellings(term, isOpen && term === terms.at(-1));
      if (takesInitials && mayBeInitials(term)) {
        const isInitial = (letter: string, token: LexiconToken): boolean => this.table.keyOf(token).startsWith(letter);
        loose.runs.push(
          [...term.words[0]].map((letter) => (token) => (isInitial(letter, token) ? INITIAL_LIKENESS : 0)),
        );
        loose.clauses.push(this.inName(`initials(${term.words[0]})`));
      }
      this.parts.push(loose.runs);
      clauses.push(loose.clauses.length > 0 ? boolQuery({ should: loose.clauses }) : nothing());
    }
    if (clauses.length === 0) return [nothing()];
    return leastFit === NAME_FIT.none ? clauses : [...clauses, this.inName('(in one name)', leastFit)];
  }

  private inName(text: string, leastFit: number = NAME_FIT.part): Query {
    const { name } = this;
    return {
      kind: 'filter',
      text,
      testFor: (segment) => (doc) => name.fit(segment, doc) >= leastFit || name.isAsWritten,
    };
  }

  private async spellings({ words }: TypedTerm, isUnfinished: boolean): Promise<LooseTerm> {
    const word = words.join('');
    const weights = new Map<LexiconToken, number>();
    const offer = (token: LexiconToken, weight: number): void => {
      if (token !== NO_TOKEN && !weights.has(token)) weights.set(token, weight);
    };
    if (words.length === 1) offer(this.table.find(word), 1);
    // A possessive is also looked for without its ending.
    const stems = words.length === 2 && words[1] === 's' ? [word, words[0]] : [word];
    for (const variant of [...stems, ...variantsOf(word)]) offer(this.table.find(variant), VARIANT_WEIGHT);
    if (isUnfinished) {
      const completions = await this.table.where(this.budget, (other) => other.startsWith(word), word);
      for (const token of completions) offer(token, COMPLETION_WEIGHT);
    }
    for (const edits of this.editsFor(word, weights.size > 0)) {
      const distance = distanceFrom(word, edits);
      const similar = await this.table.where(this.budget, (other) => distance(other) <= edits, word, edits);
      for (const token of similar) offer(token, EDIT_WEIGHT ** edits);
      if (weights.size > 0) break;
    }
    const set = this.wordSet(word, weights, words.length === 1);
    const loose: LooseTerm =
      weights.size > 0 ? { clauses: [set], runs: [[anyWordOf(set)]] } : { clauses: [], runs: [] };
    if (words.length > 1) this.addPhrase(loose, words, 1);
    else
      for (const split of splitsOf(word, this.table.find(word) !== NO_TOKEN))
        this.addPhrase(loose, split, VARIANT_LIKENESS);
    return loose;
  }

  /** The distances to try, until one finds a word. Another digit makes another number, and not a typo. */
  private editsFor(word: string, isKnown: boolean): number[] {
    if (!this.reading.allowsTypos || /\d/.test(word) || word.length < (isKnown ? 4 : 3)) return [];
    return word.length < 7 ? [1] : [1, 2];
  }

  private eitherKana({ words }: TypedTerm): LooseTerm {
    const loose: LooseTerm = { clauses: [], runs: [] };
    this.addPhrase(loose, words, 1);
    const forms = [words.map(inHiragana), words.map(inKatakana)];
    if (forms[0].join('') === forms[1].join('')) return loose;
    for (const form of forms) if (form.join('') !== words.join('')) this.addPhrase(loose, form, VARIANT_LIKENESS);
    // A phrase cannot choose letter by letter, so a mixture of the two kinds is found only in a name.
    const letters = words.map((word, at) => {
      const tokens = forms.map((form) => this.table.find(form[at])).filter((token) => token !== NO_TOKEN);
      return this.wordSet(word, new Map(tokens.map((token) => [token, VARIANT_WEIGHT])), true);
    });
    loose.runs.push(letters.map(anyWordOf));
    loose.clauses.push(boolQuery({ must: [...letters, this.inName('(in one name)')] }));
    return loose;
  }

  private wordSet(word: string, weights: ReadonlyMap<LexiconToken, number>, isTyped: boolean): SetQuery {
    const typed = isTyped ? this.table.find(word) : undefined;
    const tokens = [...weights.keys()];
    return {
      kind: 'set',
      name: 'Fuzzy',
      text: `near(${word})`,
      tokens,
      weights: [...weights.values()],
      typed,
      boost: 1,
    };
  }

  /** A phrase is as rare as all its words together. It stands for one word here, so it is scaled down. */
  private addPhrase({ clauses, runs }: LooseTerm, words: readonly string[], likeness: number): void {
    const tokens = words.map((word) => this.table.find(word));
    if (tokens.includes(NO_TOKEN)) return;
    clauses.push(phraseQuery(words, this.corpus, words.length > 1 ? VARIANT_WEIGHT : 1) as Query);
    runs.push(tokens.map((token) => wordLike(token, likeness)));
  }
}

/** The clauses that a near match must meet, and the pattern that ranks it. */
export async function nearQuery(
  reading: NearReading,
  corpus: Corpus,
  budget: SearchBudget,
  isUnfinished: boolean,
): Promise<{ clauses: Query[]; name: NamePattern }> {
  const rewriter = new NearRewriter(reading, corpus, budget);
  return { clauses: await rewriter.clauses(isUnfinished), name: rewriter.name };
}
