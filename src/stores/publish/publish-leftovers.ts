import type { Graph } from '../../document/graph.ts';
import type { Connection } from '../../net/connection.ts';
import { readJson } from '../../net/http.ts';
import { fault, statusOf } from '../../net/http-faults.ts';
import { factory } from '../../rdf/terms.ts';
import type { TaskOptions } from '../../task/slicer.ts';
import { z } from '../../text/schema.ts';
import { callCluster, oneIndexPath } from '../protocol/opensearch-client.ts';
import { PUBLISHER_FIELD } from './entity-documents.ts';

const PAGE_SIZE = 5000;
const SCROLL = '1m';

export interface Publication {
  readonly connection: Connection;
  readonly index: string;
  /** Stands for the document, and is written into each of its entities. */
  readonly publisher: string;
}

/** An entity that the document was the last to publish, and no longer has. */
export interface Leftover {
  readonly iri: string;
  /** The bulk action that deletes it, unless it has been written again meanwhile. */
  readonly deletion: object;
}

const pageSchema = z.object({
  _scroll_id: z.string().optional(),
  timed_out: z.boolean().optional(),
  _shards: z.object({ failed: z.number() }).optional(),
  hits: z.object({
    hits: z.array(
      z.object({
        _index: z.string(),
        _id: z.string(),
        _seq_no: z.number(),
        _primary_term: z.number(),
        _source: z
          .object({ iri: z.string(), [PUBLISHER_FIELD]: z.string() })
          .partial()
          .default({}),
      }),
    ),
  }),
});

/** Reads through what the index holds of the document. It changes nothing. */
export async function findLeftovers(
  graph: Graph,
  { connection, index, publisher }: Publication,
  { signal, onProgress }: TaskOptions = {},
): Promise<Leftover[]> {
  const ask = async (path: string, body: object): Promise<z.infer<typeof pageSchema>> =>
    readJson(await callCluster(connection, path, { body: JSON.stringify(body), signal, readOnly: true }), pageSchema);
  const isHeld = (iri: string): boolean => graph.index.count('spo', graph.terms.find(factory.namedNode(iri))) > 0;
  let page = await ask(`${oneIndexPath(index)}/_search?scroll=${SCROLL}`, {
    query: { match_phrase: { [PUBLISHER_FIELD]: publisher } },
    _source: ['iri', PUBLISHER_FIELD],
    seq_no_primary_term: true,
    sort: ['_doc'],
    size: PAGE_SIZE,
  }).catch((error: unknown) => {
    if (statusOf(error) !== 404) throw error;
  });
  const leftovers: Leftover[] = [];
  for (let done = 0; page; done += PAGE_SIZE) {
    if (page.timed_out || page._shards?.failed) {
      throw fault(
        'cut-off',
        `The cluster could list only a part of ${index}.`,
        'Try again, or publish without removing.',
      );
    }
    onProgress?.({ label: `Looking through ${index}`, done });
    for (const { _index, _id, _seq_no, _primary_term, _source } of page.hits.hits) {
      const { iri } = _source;
      if (iri === undefined || _source[PUBLISHER_FIELD] !== publisher || isHeld(iri)) continue;
      leftovers.push({
        iri,
        deletion: { delete: { _index, _id, if_seq_no: _seq_no, if_primary_term: _primary_term } },
      });
    }
    if (page.hits.hits.length < PAGE_SIZE) break;
    page = await ask('_search/scroll', { scroll: SCROLL, scroll_id: page._scroll_id });
  }
  return leftovers;
}
