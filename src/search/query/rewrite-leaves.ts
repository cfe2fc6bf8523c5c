import { FIRST_TERM, NO_TERM, type TermId } from '../../document/term-id.ts';
import { hasScheme } from '../../rdf/iri.ts';
import { factory } from '../../rdf/terms.ts';
import { grouped } from '../../text/plural.ts';
import { distanceFrom, matchesWildcard } from '../analysis/patterns.ts';
import { fold, hasUnspacedScript, splitHumps, wordsOf } from '../analysis/words.ts';
import { LIMITS } from '../limits.ts';
import type { SearchBudget } from '../match/budget.ts';
import type { Corpus } from '../segments/corpus.ts';
import { iriToken, type LexiconToken, NO_TOKEN } from '../segments/lexicon.ts';
import { boolQuery, type Query, type SetQuery } from './query.ts';
import { type IriSyntax, QueryError, type QuerySpan } from './syntax.ts';

/** While typing, a word that is already whole ranks above the longer ones that it begins. */
export const COMPLETION_WEIGHT = 0.5;
/** What each edit leaves of a fuzzy word's weight. Powers of two add up exactly, in whatever order the words come. */
export const EDIT_WEIGHT = 0.25;
const PATTERN_PIECE = /[\p{L}\p{N}\p{M}*?]+/gu;

function checkExpansion(count: number, written: string, span: QuerySpan): void {
  if (count <= LIMITS.expansion) return;
  const [found, limit] = [count, LIMITS.expansion].map(grouped);
  throw new QueryError(
    `“${written}” stands for ${found} terms, and the limit is ${limit}.`,
    'Give more letters.',
    span,
  );
}

/** One after another, so that they share the slices of one budget. */
export async function inTurn<T>(
  parts: readonly T[],
  rewrite: (part: T) => Query | undefined | Promise<Query | undefined>,
): Promise<Query[]> {
  const queries: Query[] = [];
  for (const part of parts) {
    const query = await rewrite(part);
    if (query) queries.push(query);
  }
  return queries;
}

const allOf = (parts: readonly (Query | undefined)[]): Query | undefined => {
  const must = parts.filter((part) => part !== undefined);
  return must.length === 0 ? undefined : boolQuery({ must });
};

export function phraseQuery(words: readonly string[], { lexicon }: Corpus, boost: number, slop = 0): Query | undefined {
  const tokens = words.map((word) => lexicon.word.find(word));
  if (words.length <= 1)
    return words.length === 0 ? undefined : { kind: 'term', text: words[0], token: tokens[0], boost };
  return { kind: 'phrase', text: `"${words.join(' ')}"${slop > 0 ? `~${slop}` : ''}`, tokens, slop, boost };
}

/** Turns words and IRIs into tokens of one collection. Text without a single word gives undefined. */
export class LeafRewriter {
  constructor(
    private readonly corpus: Corpus,
    private readonly budget: SearchBudget,
    private readonly boost: number,
  ) {}

  phrase(words: readonly string[], slop = 0): Query | undefined {
    return phraseQuery(words, this.corpus, this.boost, slop);
  }

  /** `Moby-Dick` is a phrase, and `birthPlace` also finds `birth_place`. */
  async unquoted(text: string, isUnfinished = false): Promise<Query | undefined> {
    const words = wordsOf(text);
    const last = words[words.length - 1];
    const whole =
      isUnfinished && /[\p{L}\p{N}\p{M}]$/u.test(text) && last && !hasUnspacedScript(last)
        ? allOf([this.phrase(words.slice(0, -1)), await this.completions(last)])
        : this.phrase(words);
    const humps = splitHumps(text);
    const parts = humps === text ? undefined : this.phrase(wordsOf(humps));
    return whole && parts ? boolQuery({ should: [whole, parts] }) : whole;
  }

  async wildcard(written: string, span: QuerySpan): Promise<Query | undefined> {
    const pieces = written.match(PATTERN_PIECE) ?? [];
    if (!pieces.some((piece) => piece !== '?' && /[*?]/.test(piece))) return this.unquoted(written);
    return allOf(
      await inTurn(pieces, (piece) => {
        if (hasUnspacedScript(piece)) return allOf(piece.split(/[*?]/).map((part) => this.phrase(wordsOf(part))));
        return /^(?:\**|\?|[^*?]*)$/.test(piece) ? this.phrase(wordsOf(piece)) : this.pattern(fold(piece), span);
      }),
    );
  }

  async fuzzy(text: string, edits: number, span: QuerySpan): Promise<Query | undefined> {
    if (edits === 0 || hasUnspacedScript(text)) return this.unquoted(text);
    return allOf(
      await inTurn(wordsOf(text), async (word) => {
        const distance = distanceFrom(word, edits);
        const tokens = await this.corpus.lexicon.word.where(
          this.budget,
          (other) => distance(other) <= edits,
          word,
          edits,
        );
        const set = this.words('Fuzzy', `${word}~${edits}`, tokens, (other) => EDIT_WEIGHT ** distance(other));
        checkExpansion(set.tokens.length, set.text, span);
        return { ...set, typed: this.corpus.lexicon.word.find(word) };
      }),
    );
  }

  /** The IRIs that a name stands for, and how to spell them. */
  async resolve(name: IriSyntax & QuerySpan): Promise<{ terms: TermId[]; text: string; isExpanded: boolean }> {
    const { graph, kinds } = this.corpus;
    const { iri, edits } = name;
    const text = `<${iri}${edits ? `~${edits}` : ''}>`;
    const exact = graph.terms.find(factory.namedNode(iri));
    const isPattern = exact === NO_TERM && name.mayBePattern && /[*?]/.test(iri);
    if (!edits && !isPattern) return { terms: exact === NO_TERM ? [] : [exact], text, isExpanded: false };
    const distance = distanceFrom(iri, edits ?? 0);
    const terms = await this.budget.select(graph.terms.limit, (term) => {
      if (term < FIRST_TERM || !kinds.isIri(term)) return false;
      const key = graph.terms.key(term);
      return edits ? distance(key) <= edits : matchesWildcard(iri, key);
    });
    checkExpansion(terms.length, text, name);
    return { terms, text, isExpanded: true };
  }

  /** With `orSubject`, the entity of that IRI matches too. `<label>`, which names no IRI, is read as a word. */
  async iri(name: IriSyntax & QuerySpan, orSubject: boolean): Promise<Query | undefined> {
    const { boost } = this;
    const { terms, text, isExpanded } = await this.resolve(name);
    if (terms.length === 0 && !hasScheme(name.iri)) {
      return name.edits ? this.fuzzy(name.iri, name.edits, name) : this.wildcard(name.iri, name);
    }
    const should: Query[] = [
      isExpanded
        ? { kind: 'set', name: name.edits ? 'Fuzzy' : 'Wildcard', text, tokens: terms.map(iriToken), boost }
        : { kind: 'term', text, token: terms.length === 0 ? NO_TOKEN : iriToken(terms[0]), boost },
    ];
    if (orSubject) should.push({ kind: 'subject', text: `subject(${text})`, subjects: terms, boost });
    const inText = name.isBare && !isExpanded && this.phrase(wordsOf(name.iri));
    return boolQuery({ should: inText ? [...should, inText] : should });
  }

  private async completions(prefix: string): Promise<Query> {
    const weigh = (word: string): number => (word === prefix ? 1 : COMPLETION_WEIGHT);
    const tokens = await this.corpus.lexicon.word.where(this.budget, (word) => word.startsWith(prefix), prefix);
    return { ...this.words('Prefix', `${prefix}*`, tokens, weigh), typed: this.corpus.lexicon.word.find(prefix) };
  }

  /** A final `?` may also be a question mark, as in `What is art?`. */
  private async pattern(pattern: string, span: QuerySpan): Promise<Query> {
    const stem = pattern.slice(0, -1);
    const isPrefix = pattern.endsWith('*') && !/[*?]/.test(stem);
    const isQuestion = pattern.endsWith('?');
    const accepts = isPrefix
      ? (word: string): boolean => word.startsWith(stem)
      : (word: string): boolean => matchesWildcard(pattern, word) || (isQuestion && word === stem);
    const tokens = await this.corpus.lexicon.word.where(this.budget, accepts, pattern.replace(/[*?]/g, ''));
    const set = this.words(isPrefix ? 'Prefix' : 'Wildcard', pattern, tokens, () => 1);
    checkExpansion(set.tokens.length, pattern, span);
    return isQuestion ? { ...set, typed: this.corpus.lexicon.word.find(stem) } : set;
  }

  private words(
    name: SetQuery['name'],
    text: string,
    tokens: readonly LexiconToken[],
    weigh: (word: string) => number,
  ): SetQuery {
    const table = this.corpus.lexicon.word;
    const weights = tokens.map((token) => weigh(table.keyOf(token)));
    return { kind: 'set', name, text, tokens, weights, boost: this.boost };
  }
}
