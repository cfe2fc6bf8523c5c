import type { Profile } from '../profile/profile.ts';
import type { TermKey } from '../rdf/terms.ts';

export const HIT_FIELDS = [
  'link',
  'title',
  'ontology',
  'class',
  'predicate',
  'domain',
  'explicit_content_size',
  'explicit_content_length',
  'updated',
  'formats',
] as const;
export type HitField = (typeof HIT_FIELDS)[number];

/** Sindice's v3 request. All of `q`, `nq` and each `fq` must hold. */
export interface SearchRequest {
  /** Keywords and twigs. */
  readonly q?: string;
  /** Triple patterns. */
  readonly nq?: string;
  /** Filters such as `class:foaf:person`. */
  readonly fq?: readonly string[];
  /** Counted from 1. */
  readonly page?: number;
  /** 10 when absent. */
  readonly pageSize?: number;
  readonly sortbydate?: boolean;
  /** What each hit's `fields` holds. When absent: `updated`, `formats` and the two sizes. */
  readonly field?: readonly HitField[];
  /** Takes the last word of `q` as a prefix, for results while typing. */
  readonly prefix?: boolean;
  /** Asks for the entities that `q` nearly matches, in place of those that it matches. */
  readonly near?: NearReading;
}

export interface NearReading {
  /** Read as words, whatever punctuation it has. */
  readonly text: string;
  readonly allowsTypos: boolean;
  /** The least `NAME_FIT`. At `written`, one of the entity's names must be the text, punctuation and all. */
  readonly leastFit: number;
}

export interface SearchOptions {
  /** Aborting gives the hits so far, marked as incomplete. It rejects only while the index is still being built. */
  readonly signal?: AbortSignal;
  readonly timeLimitMs?: number;
  /** Counts the whole result by class, predicate and domain. */
  readonly facets?: boolean;
  /** Times and counts each operator's calls. */
  readonly timeOperators?: boolean;
  /** Neither reads nor fills the cache of joins. */
  readonly bypassCache?: boolean;
  /** Cuts the inner side of each join short at this many entities, when that should be sooner than the limit. */
  readonly mostJoinTerms?: number;
}

/** Text, with the [start, end) offsets of what the query matched in it. */
export interface Highlighted {
  readonly text: string;
  readonly marks: readonly (readonly [start: number, end: number])[];
}

export interface Snippet extends Highlighted {
  /** The IRI of the predicate that this value stands under. */
  readonly predicate: string;
}

export interface HitFields {
  readonly ontology?: readonly string[];
  readonly class?: readonly string[];
  readonly predicate?: readonly string[];
  readonly domain?: string;
  /** Triples. */
  readonly explicit_content_size?: number;
  /** Bytes, as N-Triples. */
  readonly explicit_content_length?: number;
  /** Milliseconds since 1970. */
  readonly updated?: number;
  readonly formats?: readonly string[];
}

export interface SearchHit {
  /** The entity's IRI, or `_:label`. */
  readonly link: TermKey;
  /** Its labels, the best for the user's languages first. */
  readonly title: readonly string[];
  /** Its best label, or else its local name, or what a blank node says. */
  readonly heading: Highlighted;
  readonly description?: string;
  /** The IRIs of its own classes. */
  readonly types: readonly string[];
  readonly snippets: readonly Snippet[];
  readonly score: number;
  /** One of `NAME_FIT`. */
  readonly fit: number;
  readonly fields: HitFields;
  /** The name of the collection that it is from. */
  readonly collection: string;
}

export type FacetName = 'class' | 'predicate' | 'domain';

export interface FacetCount {
  /** An IRI, or a host. */
  readonly value: string;
  readonly count: number;
}

export type Facets = Readonly<Record<FacetName, readonly FacetCount[]>>;

export interface SearchReply {
  readonly hits: readonly SearchHit[];
  /** Exact, unless `incomplete` is set. */
  readonly total: number;
  /** The highest `fit` in the whole result. */
  readonly bestFit: number;
  readonly page: number;
  readonly pageSize: number;
  readonly facets?: Facets;
  /** Why the search stopped early, when it did. */
  readonly incomplete?: string;
  readonly profile: Profile;
}

/** Where an entity came from, for `format:`, `date:` and `sortbydate`. */
export interface EntityOrigin {
  /** Names such as "Turtle" or "RDFa". `format:RDF` matches every format that is not embedded in a web page. */
  readonly formats: readonly string[];
  /** Milliseconds since 1970. */
  readonly date?: number;
}

export interface QueryFault {
  readonly message: string;
  readonly hint?: string;
  /** `q`, `nq`, or `fq`, a space and the text of that filter. */
  readonly source: string;
  /** The stretch of that text to underline; `end` is exclusive. */
  readonly start: number;
  readonly end: number;
}

/** A wildcard, prefix or fuzzy term, with the first of the terms that it stands for. */
export interface Expansion {
  readonly text: string;
  readonly count: number;
  readonly terms: readonly string[];
}

export type SearchValidation =
  | { readonly valid: false; readonly fault: QueryFault }
  | { readonly valid: true; readonly rewritten: string; readonly expansions: readonly Expansion[] };
