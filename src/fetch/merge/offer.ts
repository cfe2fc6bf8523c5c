import type { Quad } from '../../rdf/terms.ts';
import type { MergeFacts } from './merge-plan.ts';

/** The preset's mapping, all that is said about the resource, or the whole document that says it. */
export type Extent = 'mapped' | 'all' | 'document';

/** Quads that wait for the user to look them over. */
export interface Offer extends Pick<MergeFacts, 'subject' | 'source' | 'keepBlankNodes'> {
  /** What they are: "Herman Melville", "Query result". */
  readonly title: string;
  readonly notice?: string;
  /** The first is shown first. */
  readonly extents: ReadonlyMap<Extent, readonly Quad[]>;
}
