import type { Connection } from '../../net/connection.ts';
import type { Profile } from '../../profile/profile.ts';
import type { Prefixes } from '../../rdf/prefixes.ts';
import type { Quad } from '../../rdf/terms.ts';
import type { OnProgress } from '../../task/slicer.ts';

export interface BackendRequest {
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
  /** The result as it came, from a service that tells its facts nowhere else. */
  readonly record?: unknown;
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
  search(request: BackendRequest, signal: AbortSignal): Promise<HitPage>;
  /**
   * Quads about the hit, with `hit.iri` as their subject, plus its blank nodes and any labels of linked resources. Of a
   * record that was merged into another, they say only that it is `owl:sameAs` that one, and describe that instead.
   */
  describe(hit: Hit, signal: AbortSignal): Promise<Quad[]>;
  /** Label quads for linked resources that `describe` left without any. It passes over IRIs that are not its own. */
  labels?(iris: readonly string[], signal: AbortSignal): Promise<Quad[]>;
}

/** What a backend is made with, beside its own part of the preset. */
export interface BackendContext {
  /** The preset's filters, each as `name:value`. */
  readonly filters: readonly string[];
  /** The preset's own prefixes, for `presetIri`. */
  readonly prefixes: Prefixes;
  /** The predicates that the preset's mapping passes through, whose values belong in a description. */
  readonly follow?: readonly string[];
  /** Most wanted first. */
  readonly languages: readonly string[];
  /** Pass it on to each request. */
  readonly onProgress?: OnProgress;
  /** The saved connection for an address, or a bare one. For an imported preset it first gets the user's agreement. */
  connection(url: string, kind?: Connection['kind']): Promise<Connection>;
  /** The offline library, under the preset's filters. */
  library(): Promise<Backend>;
}
