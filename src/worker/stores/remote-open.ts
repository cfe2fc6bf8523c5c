import { writeRdf } from '../../formats/write.ts';
import { getConnection } from '../../net/connection-store.ts';
import { groupBy } from '../../rdf/group-by.ts';
import { RDF_TYPE } from '../../rdf/namespaces.ts';
import { localName, type Prefixes } from '../../rdf/prefixes.ts';
import type { Quad, TermKey } from '../../rdf/terms.ts';
import { missingPrefixes } from '../../rdf/well-known-prefixes.ts';
import { bySubject } from '../../resources/description.ts';
import { readSlice } from '../../stores/read/read-slice.ts';
import { graphIri, triplesOf } from '../../stores/read/slice.ts';
import { baselineOf } from '../../stores/write-back/baseline.ts';
import { origins } from '../../stores/write-back/origin.ts';
import type { OnProgress } from '../../task/slicer.ts';
import { openInTab } from '../open.ts';
import type { Caller } from '../tab.ts';

export interface StoreRequest {
  readonly connectionId: string;
  /** As typed; empty for the default graph. */
  readonly graph: string;
  /** A CONSTRUCT query, for a slice. */
  readonly query?: string;
}

const isType = ({ predicate }: Quad): number => Number(predicate.value === RDF_TYPE);

/** A store gives no prefixes, so the namespace that most subjects are in gets the empty one, unless it has another. */
function withOwnPrefix(prefixes: Prefixes, subjects: Iterable<TermKey>): Prefixes {
  const byNamespace = groupBy(subjects, (key) => /^https?:\/\/.+[/#]/.exec(key)?.[0] ?? '');
  byNamespace.delete('');
  const [namespace] = [...byNamespace].sort(([, a], [, b]) => b.length - a.length)[0] ?? [];
  return namespace && !Object.values(prefixes).includes(namespace) ? { '': namespace, ...prefixes } : prefixes;
}

/** Reads a graph or a slice into a new workspace as a Turtle document, and resolves to its size. */
export async function openFromStore(
  { tab }: Caller,
  { connectionId, graph: typed, query }: StoreRequest,
  signal: AbortSignal,
  onProgress: OnProgress,
): Promise<number> {
  const connection = await getConnection(connectionId);
  const slice =
    query === undefined
      ? triplesOf(graphIri(typed))
      : (await import('../../stores/read/parse-slice.ts')).parseSlice(query, graphIri(typed));
  const { graph } = slice;
  const { quads, hasTypedStrings } = await readSlice(connection, slice, { signal, onProgress });

  const groups = bySubject(quads);
  const ordered = [...groups.values()].flatMap((group) => group.sort((a, b) => isType(b) - isType(a)));
  const prefixes = withOwnPrefix({ ...slice.prefixes, ...missingPrefixes(ordered, slice.prefixes) }, groups.keys());
  const bytes = await writeRdf(ordered, 'turtle', { prefixes, total: ordered.length, signal, onProgress });
  const stem = ((graph && localName(graph)) || connection.name)
    .replace(/\.ttl$/, '')
    .replace(/[^\p{L}\p{N}.-]+/gu, '-');
  const input = { bytes, name: `${stem}.ttl`, readAs: { format: 'turtle' }, base: graph ?? connection.url } as const;

  const { document } = await openInTab(tab, input, {
    signal,
    onProgress,
    async prepare({ id, graph: loaded }) {
      const place = { connectionId, url: connection.url, graph, query };
      const baseline = await baselineOf(loaded, signal);
      await origins.set(id, { version: 1, ...place, wasOpened: true, hasTypedStrings, baseline });
      return undefined;
    },
  });
  return document.graph.size;
}
