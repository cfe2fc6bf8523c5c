import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import type { StarterCollection } from '../../fetch/library/manifest.ts';
import { factory, type Quad, quadOf, type Term } from '../../rdf/terms.ts';

export interface Collection extends Omit<StarterCollection, 'file' | 'resources' | 'triples'> {
  readonly quads: readonly Quad[];
}

export const requirePackage = createRequire(import.meta.url);

export const readPackageFile = (path: string): string => readFileSync(requirePackage.resolve(path), 'utf8');

/** A resource's triples. A fact without a value is left out. */
export function resource(iri: string, facts: readonly (readonly [predicate: string, value?: Term])[]): Quad[] {
  const subject = factory.namedNode(iri);
  return facts.flatMap(([predicate, value]) => (value ? [quadOf(subject, factory.namedNode(predicate), value)] : []));
}
