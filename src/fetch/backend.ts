import type { Profile } from '../profile/profile.ts';
import type { Quad } from '../rdf/terms.ts';

export interface SearchRequest {
  readonly keywords: string;
  /** Counted from 1. */
  readonly page: number;
  /** Language tags, most wanted first. */
  readonly languages: readonly string[];
}

export interface Hit {
  /** The resource's identifier, which may differ from the address that describes it. */
  readonly iri: string;
  readonly label: string;
  readonly description?: string;
  /** IRIs or plain names. */
  readonly types: readonly string[];
}

export interface HitPage {
  readonly hits: readonly Hit[];
  /** Absent when the service gives none. */
  readonly total?: number;
  readonly hasMore: boolean;
  /** Something to tell the user, such as that the result was cut short. */
  readonly notice?: string;
  /** Where the engine reports on its own work. */
  readonly profile?: Profile;
}

/** A source of facts, already set up with a preset's address and filters. */
export interface Backend {
  search(request: SearchRequest, signal: AbortSignal): Promise<HitPage>;
  /** Quads about the hit, with `hit.iri` as their subject, plus its blank nodes and any labels of linked resources. */
  describe(hit: Hit, signal: AbortSignal): Promise<Quad[]>;
}
