import { isKnownAddress } from '../../net/known-addresses.ts';
import { OWL } from '../../rdf/namespaces.ts';
import { localName } from '../../rdf/prefixes.ts';
import { factory, type Quad, quadOf } from '../../rdf/terms.ts';

// A record that was merged into another lives on as a pointer. Wikibase answers `wd:Q1 owl:sameAs wd:Q2` with the
// facts of Q2, and other publishers just redirect to the other record's document.

const SAME_AS = `${OWL}sameAs`;

export const replacement = (old: string, successor: string): Quad =>
  quadOf(factory.namedNode(old), factory.namedNode(SAME_AS), factory.namedNode(successor));

/** The described resource that this one is said to be the same as, when that is all that is said of it. */
export function successorOf(iri: string, quads: readonly Quad[]): string | undefined {
  const own = quads.filter(({ subject }) => subject.value === iri);
  if (own.length === 0 || own.some((quad) => quad.predicate.value !== SAME_AS || !quad.object.equals(own[0].object))) {
    return undefined;
  }
  const { termType, value } = own[0].object;
  const isDescribed = termType === 'NamedNode' && value !== iri && quads.some(({ subject }) => subject.value === value);
  return isDescribed ? value : undefined;
}

/** The record that an authority's document is named after and describes, when that is not the one asked for. */
export function redirectedTo(iri: string, address: string, quads: readonly Quad[]): string | undefined {
  if (!isKnownAddress(iri)) return undefined;
  const id = localName(new URL(address).pathname).replace(/\.[a-z]+$/, '');
  const sibling = iri.replace(/[^/]+$/, () => id);
  return sibling !== iri && quads.some(({ subject }) => subject.value === sibling) ? sibling : undefined;
}

export const replacedNotice = (old: string, successor: string): string =>
  `The source has merged ${old} into ${successor}, so these are the facts of that record.`;
