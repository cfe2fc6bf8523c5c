import { languageRank } from '../../document/labels.ts';
import type { RequestOptions } from '../../net/http.ts';
import { fault } from '../../net/http-faults.ts';
import { isIri } from '../../rdf/iri.ts';
import { RDF_TYPE, RDFS, SCHEMA } from '../../rdf/namespaces.ts';
import { factory, type Literal, type Quad, quadOf, type Term } from '../../rdf/terms.ts';
import { descriptionOf, renamed } from '../../resources/description.ts';
import { percentDecode } from '../../text/percent-decode.ts';
import { dereference } from '../dereferencing/dereference.ts';
import { replacement } from '../dereferencing/replaced.ts';
import type { Hit, HitPage } from './backend.ts';

export const PAGE_SIZE = 10;
export const NO_HITS: HitPage = { hits: [], total: 0, hasMore: false };

export const firstOn = (page: number): number => (page - 1) * PAGE_SIZE;

/** For a service with no paging: ask for this many, then take `pageOf` them. */
export const neededFor = (page: number): number => page * PAGE_SIZE + 1;

export function pageOf(hits: readonly Hit[], page: number): HitPage {
  const end = page * PAGE_SIZE;
  return { hits: hits.slice(firstOn(page), end), hasMore: hits.length > end };
}

/** Puts an identifier at a template's `{id}`. Slashes stay, as in Getty's `aat/300053264`. */
export const fillTemplate = (template: string, id: string): string =>
  template.replaceAll('{id}', () => encodeURIComponent(id).replaceAll('%2F', '/'));

/** The identifier that `fillTemplate` made this IRI from, if it did. */
export function idIn(iri: string, template: string): string | undefined {
  const [before, after] = template.split('{id}');
  if (!iri.startsWith(before) || !iri.endsWith(after) || iri.length <= before.length + after.length) return undefined;
  return percentDecode(iri.slice(before.length, iri.length - after.length));
}

export function withParameters(url: string | URL, parameters: Iterable<readonly [string, string | number]>): URL {
  const address = new URL(url);
  for (const [name, value] of parameters) address.searchParams.append(name, String(value));
  return address;
}

export function bestLiteral(texts: readonly Literal[], languages: readonly string[]): Literal | undefined {
  return texts.toSorted((a, b) => languageRank(a.language, languages) - languageRank(b.language, languages))[0];
}

export const fact = (subject: string, predicate: string, object: Term): Quad =>
  quadOf(factory.namedNode(subject), factory.namedNode(predicate), object);

export const labelFact = (iri: string, text: string, language?: string): Quad =>
  fact(iri, `${RDFS}label`, factory.literal(text, language));

/** What a hit itself says, for a service that has no RDF. */
export function factsOf({ iri, label, description, types }: Hit): Quad[] {
  return [
    ...types.filter(isIri).map((type) => fact(iri, RDF_TYPE, factory.namedNode(type))),
    labelFact(iri, label),
    ...(description ? [fact(iri, `${SCHEMA}description`, factory.literal(description))] : []),
  ];
}

export function nothingAbout(iri: string, address: string): Error {
  const hint = 'It may have been merged or deleted. Choose another result.';
  return fault('no-record', `${new URL(address).host} says nothing about ${iri}.`, hint);
}

/** A resource's description from the RDF at an address, as `Backend.describe` gives it. */
export async function describedAt(
  iri: string,
  address: string | undefined,
  options: RequestOptions,
  follow: readonly string[] = [],
): Promise<Quad[]> {
  const found = await dereference(iri, { ...options, address });
  if (found.description.length === 0) throw nothingAbout(iri, found.address);
  const quads = descriptionOf(found.iri, found.document.quads, false, follow);
  if (found.replaces) return [replacement(iri, found.iri), ...quads];
  return renamed(quads, factory.namedNode(found.iri), factory.namedNode(iri));
}
