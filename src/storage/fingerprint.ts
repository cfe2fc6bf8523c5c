import type { Graph } from '../document/graph.ts';
import { Slicer } from '../task/slicer.ts';
import { FNV_OFFSET, FNV_PRIME, hashText } from '../text/hash-text.ts';

/**
 * Tells whether two readings of a file gave the same quads in the same rows. It is stored, so it depends on the terms'
 * text alone, never on their ids. The graph must be freshly read, and may be edited as soon as this has been called.
 */
export async function fingerprint({ rows, terms }: Graph, signal?: AbortSignal): Promise<string> {
  const count = rows.limit;
  const columns = [rows.subjects, rows.predicates, rows.objects, rows.graphs].map((ids) => ids.slice(0, count));
  const termHashes = new Int32Array(terms.limit);
  const slicer = new Slicer(signal, 8);
  let hash = FNV_OFFSET;
  for (let row = 0; row < count; row++) {
    for (const column of columns) {
      const id = column[row];
      termHashes[id] ||= hashText(terms.key(id));
      hash = Math.imul(hash ^ termHashes[id], FNV_PRIME);
      hash ^= hash >>> 15;
    }
    if (row % 256 === 0 && slicer.due) await slicer.pause();
  }
  return `${count}-${(hash >>> 0).toString(16)}`;
}
