import { NO_TERM, type TermId } from '../../document/term-id.ts';
import { factory } from '../../rdf/terms.ts';
import { LIMITS } from '../limits.ts';
import type { SearchBudget } from '../match/budget.ts';
import { NamePattern, namePartsOf } from '../match/name-pattern.ts';
import type { NearReading, SearchRequest } from '../request.ts';
import { type FilterContext, rewriteFilter } from './filters.ts';
import type { PrefixLookup } from './lexer.ts';
import { nearQuery } from './near-query.ts';
import { type FilterSyntax, filtersOf, parseFilter } from './parse-filter.ts';
import { parseKeywords } from './parse-keywords.ts';
import { parseTriples } from './parse-triples.ts';
import { boolQuery, everything, type Query } from './query.ts';
import { rewrite } from './rewrite.ts';
import { QueryError, type QuerySpan, readingFrom, type Syntax, throwFrom } from './syntax.ts';

export interface ParsedRequest {
  readonly text: string;
  readonly q?: Syntax;
  readonly near?: NearReading;
  readonly nq?: Syntax;
  readonly fq: readonly { readonly text: string; readonly syntax: FilterSyntax }[];
  readonly unfinishedAt?: number;
}

export interface RewrittenRequest {
  readonly query: Query;
  readonly name: NamePattern;
  /** The entity whose IRI is the query. */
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

/** A `q` that cannot be read matches nothing, but it may have near matches. */
function leaveOutFaulty(error: unknown): undefined {
  if (!(error instanceof QueryError)) throw error;
}

/** Throws a `QueryError`. */
export function parseRequest(request: SearchRequest, namespaceOf: PrefixLookup): ParsedRequest {
  const { q = '', nq = '', fq = [], near } = request;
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
  let keywords: Syntax | undefined;
  try {
    keywords = read('q', () => parseKeywords(q, namespaceOf), leavesOf);
  } catch (error) {
    if (!near) throw error;
    leaveOutFaulty(error);
  }
  return {
    text: q,
    q: keywords,
    near,
    nq: read('nq', () => parseTriples(nq), leavesOf),
    fq: fq.flatMap((text) => {
      const syntax = read(`fq ${text}`, () => parseFilter(text), filtersOf);
      return syntax ? [{ text, syntax }] : [];
    }),
    unfinishedAt: request.prefix ? q.length : undefined,
  };
}

/** Throws a `QueryError`. */
export async function rewriteRequest(
  { text, q, near, nq, fq, unfinishedAt }: ParsedRequest,
  context: FilterContext,
  budget: SearchBudget,
): Promise<RewrittenRequest> {
  const { corpus } = context;
  const must: Query[] = [];
  let name: NamePattern;
  if (near) {
    const typed = q && (await rewrite(q, corpus, budget, unfinishedAt, 0).catch(leaveOutFaulty));
    const loose = await nearQuery(near, corpus, budget, unfinishedAt !== undefined);
    must.push(boolQuery({ must: loose.clauses, not: typed ? [typed] : [] }));
    name = loose.name;
  } else {
    if (q) must.push(await rewrite(q, corpus, budget, unfinishedAt).catch((error) => throwFrom('q', error)));
    name = new NamePattern(q ? namePartsOf(must[0], corpus.lexicon) : [], text);
  }
  if (nq) must.push(await rewrite(nq, corpus, budget).catch((error) => throwFrom('nq', error)));
  for (const { text, syntax } of fq) must.push(readingFrom(`fq ${text}`, () => rewriteFilter(syntax, context)));
  return {
    query: must.length === 0 ? everything() : boolQuery({ must }),
    name,
    subject: q?.kind === 'iri' ? corpus.graph.terms.find(factory.namedNode(q.iri)) : NO_TERM,
  };
}
