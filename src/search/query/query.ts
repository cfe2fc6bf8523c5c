import type { TermId } from '../../document/term-id.ts';
import type { LexiconToken } from '../segments/lexicon.ts';
import type { Segment } from '../segments/segment.ts';

// A query after rewriting: words are tokens of one collection, and wildcards are expanded. A boost of 0 marks a clause
// that selects and does not score.

export interface TermQuery {
  readonly kind: 'term';
  readonly text: string;
  readonly token: LexiconToken;
  readonly boost: number;
}

export interface PhraseQuery {
  readonly kind: 'phrase';
  readonly text: string;
  readonly tokens: readonly LexiconToken[];
  readonly slop: number;
  readonly boost: number;
}

/** Any of many tokens. */
export interface SetQuery {
  readonly kind: 'set';
  readonly name: 'Prefix' | 'Wildcard' | 'Fuzzy' | 'Range';
  readonly text: string;
  readonly tokens: readonly LexiconToken[];
  /** For words, what an occurrence of each counts; together they score as one word. Otherwise the score is constant. */
  readonly weights?: readonly number[];
  /** The one among them that was typed. */
  readonly typed?: LexiconToken;
  readonly boost: number;
}

export interface SubjectQuery {
  readonly kind: 'subject';
  readonly text: string;
  readonly subjects: readonly TermId[];
  readonly boost: number;
}

/** `should` is optional when there is a `must`. With neither, it is everything but `not`. */
export interface BoolQuery {
  readonly kind: 'bool';
  readonly must: readonly Query[];
  readonly should: readonly Query[];
  readonly not: readonly Query[];
}

/** Holds for a resource with a matching predicate, under which each of `values` matches a different value. */
export interface TwigQuery {
  readonly kind: 'twig';
  readonly predicate: Query;
  readonly values: readonly Query[];
  /** The predicate may also be that of a blank node at any depth. */
  readonly isDeep: boolean;
}

/** Holds for a value that is a blank node for which `inner` holds, or the IRI of such an entity. */
export interface JoinQuery {
  readonly kind: 'join';
  readonly inner: Query;
  readonly boost: number;
}

/** Holds for an entity when `inner` does, for the entity itself or for one of its blank nodes. */
export interface ObjectQuery {
  readonly kind: 'object';
  readonly inner: Query;
}

export interface FilterQuery {
  readonly kind: 'filter';
  readonly text: string;
  readonly testFor: (segment: Segment) => (doc: number) => boolean;
}

export type Query =
  | TermQuery
  | PhraseQuery
  | SetQuery
  | SubjectQuery
  | BoolQuery
  | TwigQuery
  | JoinQuery
  | ObjectQuery
  | FilterQuery
  | { readonly kind: 'all' }
  | { readonly kind: 'none' };

// A profile tells operators apart by identity, so these are made anew each time.
export const everything = (): Query => ({ kind: 'all' });
export const nothing = (): Query => ({ kind: 'none' });

export function boolQuery({ must = [], should = [], not = [] }: Partial<Omit<BoolQuery, 'kind'>>): Query {
  return not.length === 0 && must.length + should.length === 1
    ? (must[0] ?? should[0])
    : { kind: 'bool', must, should, not };
}

export function childrenOf(query: Query): readonly Query[] {
  if (query.kind === 'bool') return [...query.must, ...query.should, ...query.not];
  if (query.kind === 'twig') return [query.predicate, ...query.values];
  return query.kind === 'join' || query.kind === 'object' ? [query.inner] : [];
}

/** How a leaf is spelt, when not by its own text. */
export type LeafWriter = (leaf: Query & { readonly text: string }) => string;

const withBoost: LeafWriter = (leaf) =>
  'boost' in leaf && leaf.boost !== 1 && leaf.boost !== 0 ? `${leaf.text}^${leaf.boost}` : leaf.text;

/** The query in the keyword language. Two queries on one collection that read alike match alike. */
export function queryText(query: Query, leafText: LeafWriter = withBoost): string {
  const whole = (part: Query): string => queryText(part, leafText);
  const nested = (part: Query): string =>
    part.kind === 'bool' || part.kind === 'twig' ? `(${whole(part)})` : whole(part);
  switch (query.kind) {
    case 'all':
      return '*';
    case 'none':
      return '(nothing)';
    case 'join':
    case 'object':
      return `{ ${whole(query.inner)} }`;
    case 'twig': {
      const values = query.values.map(nested);
      return `${nested(query.predicate)} : ${values.length > 1 ? `[ ${values.join(' , ')} ]` : (values[0] ?? '*')}`;
    }
    case 'bool': {
      const { must, should, not } = query;
      const excluded = not.map((part) => `-${nested(part)}`);
      if (should.length === 0) return [...must.map(nested), ...excluded].join(' AND ') || '*';
      return [...must.map((part) => `+${nested(part)}`), ...should.map(nested), ...excluded].join(' OR ');
    }
    default:
      return leafText(query);
  }
}
