/** Where a resource is described, and what that description calls it. */
export interface LocatedAddress {
  readonly iri: string;
  readonly address: string;
}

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
    (id) => ({ iri: `http://dbpedia.org/resource/${id}`, address: `https://dbpedia.org/data/${id}.ttl` }),
  ],
  [
    /^https?:\/\/(?:sws\.|www\.)?geonames\.org\/(\d+)(?:\/(?:[^/]*\.html)?)?$/,
    (id) => ({ iri: `https://sws.geonames.org/${id}/`, address: `https://sws.geonames.org/${id}/about.rdf` }),
  ],
  [
    /^https?:\/\/(?:d-nb\.info|lobid\.org)\/gnd\/([\dX-]+)$/,
    (id) => ({ iri: `https://d-nb.info/gnd/${id}`, address: `https://lobid.org/gnd/${id}.ttl` }),
  ],
];

export function locate(iri: string): LocatedAddress {
  for (const [pattern, located] of PUBLISHERS) {
    const id = pattern.exec(iri)?.[1];
    if (id) return located(id);
  }
  return { iri, address: iri.split('#', 1)[0] };
}
