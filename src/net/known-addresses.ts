import { percentDecode } from '../text/percent-decode.ts';

/** Where a resource is described, and what that description calls it. */
export interface LocatedAddress {
  readonly iri: string;
  readonly address: string;
}

/** DBpedia spells a title as it is written, and escapes only what an IRI's path cannot hold. */
const dbpediaName = (id: string): string =>
  percentDecode(id)
    .replaceAll(' ', '_')
    .replace(/["#%<>?[\\\]^`{|}]|\p{Cc}/gu, encodeURIComponent);

/**
 * Publishers whose identifiers redirect through plain http or through hops without CORS headers. Each pattern also
 * takes the address of the resource's web page, which is what people tend to paste.
 */
const PUBLISHERS: readonly (readonly [pattern: RegExp, locate: (id: string) => LocatedAddress])[] = [
  [
    /^https?:\/\/(?:www\.|m\.)?wikidata\.org\/(?:entity\/|wiki\/(?:Property:|Lexeme:)?)([QPL]\d+)(?:[?#].*)?$/,
    (id) => ({
      iri: `http://www.wikidata.org/entity/${id}`,
      address: `https://www.wikidata.org/wiki/Special:EntityData/${id}.ttl?flavor=simple`,
    }),
  ],
  [
    /^https?:\/\/dbpedia\.org\/(?:resource|page)\/([^?#]+)$/,
    (id) => ({
      iri: `http://dbpedia.org/resource/${dbpediaName(id)}`,
      address: `https://dbpedia.org/data/${dbpediaName(id)}.ttl`,
    }),
  ],
  [
    /^https?:\/\/(?:sws\.|www\.)?geonames\.org\/(\d+)(?:\/(?:[^/]*\.html)?)?$/,
    (id) => ({ iri: `https://sws.geonames.org/${id}/`, address: `https://sws.geonames.org/${id}/about.rdf` }),
  ],
  [
    /^https?:\/\/(?:d-nb\.info|lobid\.org)\/gnd\/([\dX-]+)$/,
    (id) => ({ iri: `https://d-nb.info/gnd/${id}`, address: `https://lobid.org/gnd/${id}.ttl` }),
  ],
  [
    /^https?:\/\/id\.loc\.gov\/((?:authorities|rwo)\/\w+\/[a-z]+\d[\w-]*)(?:\.html)?$/,
    (id) => ({ iri: `http://id.loc.gov/${id}`, address: `https://id.loc.gov/${id}.rdf` }),
  ],
  [
    /^https?:\/\/vocab\.getty\.edu\/(?:page\/)?((?:aat|ulan|tgn)\/\d+)$/,
    (id) => ({ iri: `http://vocab.getty.edu/${id}`, address: `https://vocab.getty.edu/${id}.ttl` }),
  ],
];

/** The DOI that an address resolves, in the one spelling of it: letter case and escapes make no difference. */
export function doiOf(iri: string): string | undefined {
  const doi = /^https?:\/\/(?:dx\.|www\.)?doi\.org\/(10\..+)$/i.exec(iri)?.[1];
  return doi && percentDecode(doi).toLowerCase();
}

/** Whether `locate` knows how its publisher spells it. */
export const isKnownAddress = (iri: string): boolean => PUBLISHERS.some(([pattern]) => pattern.test(iri));

export function locate(iri: string): LocatedAddress {
  for (const [pattern, located] of PUBLISHERS) {
    const id = pattern.exec(iri)?.[1];
    if (id) return located(id);
  }
  const address = iri.split('#', 1)[0];
  return { iri, address: doiOf(iri) ? address.replace(/^.*?doi\.org/i, 'https://doi.org') : address };
}
