import { NO_TERM, type TermId } from '../../document/term-id.ts';
import { factory } from '../../rdf/terms.ts';
import { wordsOf } from '../analysis/words.ts';
import { LIMITS } from '../limits.ts';
import type { SearchBudget } from '../match/budget.ts';
import type { SearchRequest } from '../request.ts';
import { hashWord, type Lexicon, NO_TOKEN } from '../segments/lexicon.ts';
import { type FilterContext, rewriteFilter } from './filters.ts';
import type { PrefixLookup } from './lexer.ts';
import { type FilterSyntax, filtersOf, parseFilter } from './parse-filter.ts';
import { parseKeywords } from './parse-keywords.ts';
import { parseTriples } from './parse-triples.ts';
import { boolQuery, everything, type Query } from './query.ts';
import { rewrite } from './rewrite.ts';
import { QueryError, type QuerySpan, readingFrom, type Syntax, throwFrom } from './syntax.ts';

const MOST_COMPLETIONS = 50;

export interface ParsedRequest {
  readonly q?: Syntax;
  readonly nq?: Syntax;
  readonly fq: readonly { readonly text: string; readonly syntax: FilterSyntax }[];
  readonly unfinishedAt?: number;
}

export interface RewrittenRequest {
  readonly query: Query;
  /** An entity comes first when one of its labels has one of these hashes, or when it is this subject. */
  readonly labelHashes: readonly number[];
  readonly subject: TermId;
}

function leavesOf(syntax: Syntax): Syntax[] {
  switch (syntax.kind) {
    case 'bool':
      return [...syntax.must, ...syntax.should, ...syntax.not].flatMap(leavesOf);
    case 'boost':
    case 'typed':
      return leavesOf(syntax.inner);
    case 'twig':
      return [syntax.head, ...syntax.children].flatMap(leavesOf);
    case 'object':
      return syntax.members.flatMap(leavesOf);
    default:
      return [syntax];
  }
}

/** Throws a `QueryError`. */
export function parseRequest(request: SearchRequest, namespaceOf: PrefixLookup): ParsedRequest {
  const { q = '', nq = '', fq = [] } = request;
  let room: number = LIMITS.clauses;
  const read = <T>(
    source: string,
    parse: () => T | undefined,
    clausesOf: (parsed: T) => readonly QuerySpan[],
  ): T | undefined =>
    readingFrom(source, () => {
      const parsed = parse();
      const clauses = parsed ? clausesOf(parsed) : [];
      if (clauses.length > room) {
        throw new QueryError(`A search can have at most ${LIMITS.clauses} clauses.`, 'Remove some.', clauses[room]);
      }
      room -= clauses.length;
      return parsed;
    });
  return {
    q: read('q', () => parseKeywords(q, namespaceOf), leavesOf),
    nq: read('nq', () => parseTriples(nq), leavesOf),
    fq: fq.flatMap((text) => {
      const syntax = read(`fq ${text}`, () => parseFilter(text), filtersOf);
      return syntax ? [{ text, syntax }] : [];
    }),
    unfinishedAt: request.prefix ? q.length : undefined,
  };
}

/** The text that a query would be the whole label of: it has only words, or is one twig with only words. */
function labelText(syntax: Syntax): string | undefined {
  if (syntax.kind === 'text' || syntax.kind === 'title') return syntax.text;
  if (syntax.kind === 'wildcard') return syntax.pattern.includes('*') ? undefined : syntax.pattern;
  if (syntax.kind === 'twig') return syntax.children.length === 1 ? labelText(syntax.children[0]) : undefined;
  if (syntax.kind !== 'bool') return undefined;
  const title = syntax.should.find(({ kind }) => kind === 'title');
  const texts = (title ? [title] : syntax.must).map(labelText);
  return texts.length === 0 || texts.includes(undefined) ? undefined : texts.join(' ');
}

/** An unfinished last word that is no word yet stands for its completions, once they are few. */
async function hashesOf(
  words: readonly string[],
  { word: table }: Lexicon,
  budget: SearchBudget,
  isUnfinished: boolean,
): Promise<number[]> {
  const last = words.at(-1);
  if (last === undefined) return [];
  const before = words.slice(0, -1).reduce((hash, word) => hashWord(hash, table.find(word)), 0);
  const whole = table.find(last);
  const endings =
    whole === NO_TOKEN && isUnfinished ? await table.where(budget, (word) => word.startsWith(last), last) : [whole];
  return endings.length > MOST_COMPLETIONS ? [] : endings.map((token) => hashWord(before, token));
}

/** Throws a `QueryError`. */
export async function rewriteRequest(
  { q, nq, fq, unfinishedAt }: ParsedRequest,
  context: FilterContext,
  budget: SearchBudget,
): Promise<RewrittenRequest> {
  const { corpus } = context;
  const must: Query[] = [];
  if (q) must.push(await rewrite(q, corpus, budget, unfinishedAt).catch((error) => throwFrom('q', error)));
  if (nq) must.push(await rewrite(nq, corpus, budget).catch((error) => throwFrom('nq', error)));
  for (const { text, syntax } of fq) must.push(readingFrom(`fq ${text}`, () => rewriteFilter(syntax, context)));
  return {
    query: must.length === 0 ? everything() : boolQuery({ must }),
    labelHashes: await hashesOf(wordsOf((q && labelText(q)) ?? ''), corpus.lexicon, budget, q?.end === unfinishedAt),
    subject: q?.kind === 'iri' ? corpus.graph.terms.find(factory.namedNode(q.iri)) : NO_TERM,
  };
}
