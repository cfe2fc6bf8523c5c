import { readJson, request } from '../../net/http.ts';
import { isWebIri } from '../../rdf/iri.ts';
import { z } from '../../text/schema.ts';
import { dereference } from '../dereferencing/dereference.ts';
import type { Backend, BackendContext } from './backend.ts';
import { NO_HITS, PAGE_SIZE, withParameters } from './hits.ts';
import { wordsOf } from './keywords.ts';
import type { OptionsOf } from './options.ts';

const LAST_PAGE = 100;

const replySchema = z.object({
  totalResults: z.coerce.number(),
  itemsPerPage: z.coerce.number().default(PAGE_SIZE),
  entries: z.array(
    z.object({
      link: z.string(),
      // The manual shows plain strings, and clients of version 3 read objects.
      title: z
        .array(z.union([z.string(), z.object({ value: z.string() }).transform(({ value }) => value)]))
        .default([]),
      content: z.string().optional(),
      class: z.array(z.string()).default([]),
    }),
  ),
});

export async function sindiceBackend({ url }: OptionsOf<'sindice'>, context: BackendContext): Promise<Backend> {
  const { onProgress } = context;
  const connection = await context.connection(url);

  return {
    async search({ keywords, page }, signal) {
      const q = wordsOf(keywords).join(' ');
      if (!q) return NO_HITS;
      const address = withParameters(url, [
        ['q', q],
        ...context.filters.map((filter) => ['fq', filter] as const),
        ...(page > 1 ? [['page', page] as const] : []),
        ['format', 'json'],
      ]);
      // A colon needs no escape here, and the protocol's own examples have none.
      address.search = address.search.replaceAll('%3A', ':');
      const reply = await readJson(await request(address, { connection, signal, onProgress }), replySchema);
      const hits = reply.entries
        .filter(({ link }) => isWebIri(link))
        .map(({ link, title, content, class: types }) => ({
          iri: link,
          label: title[0] ?? link,
          description: content,
          types,
        }));
      const total = reply.totalResults;
      return { hits, total, hasMore: page < LAST_PAGE && page * reply.itemsPerPage < total };
    },

    /** A hit is a document. It is given whole, after the description of what it is about. */
    async describe({ iri }, signal) {
      const { description, document } = await dereference(iri, { signal, onProgress });
      return [...description, ...document.quads];
    },
  };
}
