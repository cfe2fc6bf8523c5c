import type { Prefixes } from '../rdf/prefixes.ts';
import { factory, quadOf } from '../rdf/terms.ts';
import { missingPrefixes } from '../rdf/well-known-prefixes.ts';
import type { GraphOutline } from './outline.ts';
import type { BaseOptions } from './relative-iri.ts';
import type { Source } from './source.ts';

export interface WriterStyle
  extends BaseOptions,
    Partial<Pick<Source, 'context' | 'edition' | 'remoteContexts' | 'blankPrefix'>> {
  readonly prefixes?: Prefixes;
  /** Where the file came from, which its JSON-LD context may be relative to. */
  readonly address?: string;
  /** Keeps the file's own blank-node labels, even where the node could be written in place without one. */
  readonly keepLabels?: boolean;
}

/** Text in pieces. An empty piece only offers a chance to pause. */
export type Pieces = Generator<string>;

/** Writes one of the formats that group triples by subject. */
export type Writer = (outline: GraphOutline, style: WriterStyle) => Pieces | Promise<Pieces>;

/** Whether the label is one that our reader made up for an unlabelled node. */
export function isMadeUp(label: string, { blankPrefix }: WriterStyle): boolean {
  return blankPrefix !== undefined && label.startsWith(blankPrefix) && /^\d+$/.test(label.slice(blankPrefix.length));
}

export function mayUnlabel(style: WriterStyle): (label: string) => boolean {
  return (label) => !style.keepLabels || isMadeUp(label, style);
}

/** The well-known prefixes of the outline's predicates, classes and datatypes that are not declared yet. */
export function vocabularyPrefixes(outline: GraphOutline, declared: Prefixes): Prefixes {
  const nobody = factory.blankNode('x');
  const quads = Array.from(outline.samples, ([iri, { predicate, object }]) =>
    quadOf(nobody, predicate, iri === predicate.value ? nobody : object),
  );
  return missingPrefixes(quads, declared);
}

/** The document's prefixes; or, for one that has none, such as N-Triples, the well-known ones that it can use. */
export function prefixesFor(outline: GraphOutline, { prefixes = {} }: WriterStyle): Prefixes {
  return Object.keys(prefixes).length > 0 ? prefixes : vocabularyPrefixes(outline, {});
}
