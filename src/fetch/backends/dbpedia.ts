import { readJson, request } from '../../net/http.ts';
import { isIri } from '../../rdf/iri.ts';
import { RDFS } from '../../rdf/namespaces.ts';
import { localName } from '../../rdf/prefixes.ts';
import type { Quad } from '../../rdf/terms.ts';
import { hasCode, Problem } from '../../task/problem.ts';
import { z } from '../../text/schema.ts';
import type { Backend, BackendContext, Hit } from './backend.ts';
import { onlyClass } from './filters.ts';
import { describedAt, labelFact, NO_HITS, neededFor, pageOf, withParameters } from './hits.ts';
import { wordsOf } from './keywords.ts';
import type { OptionsOf } from './options.ts';
import { describeInStore, textsInStore } from './sparql-lookup.ts';

const values = z.array(z.string()).default([]);
const lookup = z.object({
  docs: z.array(z.object({ resource: values, id: values, label: values, comment: values, type: values })),
});

/** Lookup marks what matched with `<B>`. */
const plain = (text: string | undefined): string | undefined => text?.replace(/<\/?b>/gi, '');

const articleOf = (iri: string): string | undefined => /^https?:\/\/[^/]*dbpedia\.org\/resource\/(.+)$/.exec(iri)?.[1];

/** A resource is named after its article, whose title is also its English label. */
const titleOf = (iri: string): string =>
  (articleOf(iri) ?? localName(iri)).replaceAll('_', ' ').replace(/%[2-7][0-9A-F]/g, decodeURIComponent);

/** The public endpoint is often overloaded, and may refuse cross-origin requests. */
const hasAnotherWay = (error: unknown): boolean => error instanceof Problem && !hasCode(error, 'offline');

export async function dbpediaBackend(options: OptionsOf<'dbpedia'>, context: BackendContext): Promise<Backend> {
  const { onProgress, languages } = context;
  const className = onlyClass(context.filters, 'DBpedia Lookup');
  const connection = await context.connection(options.url);
  const store = { connection: await context.connection(options.endpoint, 'sparql') };

  return {
    async search({ keywords, page }, signal) {
      const query = wordsOf(keywords).join(' ');
      if (!query) return NO_HITS;
      const parameters = { query, format: 'JSON', maxResults: neededFor(page) };
      const address = withParameters(options.url, Object.entries(parameters));
      if (className) {
        address.searchParams.set('typeName', localName(className));
        // The class would otherwise score by itself, and its best-known members would match any words.
        address.searchParams.set('typeNameWeight', '0');
      }
      const { docs } = await readJson(await request(address, { connection, signal, onProgress }), lookup);
      const hits = docs.flatMap(({ resource, id, label, comment, type }): Hit[] => {
        const iri = plain(resource[0] ?? id[0]);
        if (!iri || !isIri(iri)) return [];
        return [{ iri, label: plain(label[0]) ?? titleOf(iri), description: plain(comment[0]), types: type }];
      });
      return pageOf(hits, page);
    },

    async describe({ iri }, signal) {
      try {
        return await describeInStore(store, iri, { signal, onProgress }, 0);
      } catch (error) {
        const article = articleOf(iri);
        if (!article || !hasAnotherWay(error)) throw error;
        const address = options.dataUrl.replace('{id}', () => article.replace(/[?#]/g, encodeURIComponent));
        return describedAt(iri, address, { signal, onProgress });
      }
    },

    async labels(iris, signal) {
      const own = iris.filter(articleOf);
      let found: Quad[] = [];
      try {
        found = await textsInStore(store, own, [`${RDFS}label`], languages, { signal, onProgress });
      } catch (error) {
        if (!hasAnotherWay(error)) throw error;
      }
      const unnamed = own.filter((iri) => !found.some(({ subject }) => subject.value === iri));
      return [...found, ...unnamed.map((iri) => labelFact(iri, titleOf(iri), 'en'))];
    },
  };
}
