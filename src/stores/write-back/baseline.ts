import type { Graph } from '../../document/graph.ts';
import { NO_ROW } from '../../document/row-table.ts';
import { hasBlankNode } from '../../rdf/term-parts.ts';
import { type Quad, type QuadKeys, quadFromKeys, quadKeys } from '../../rdf/terms.ts';
import { Slicer } from '../../task/slicer.ts';

const QUADS_A_PART = 2000;

/**
 * The document as the store is known to have it. Comparing with this, and not following the edits, stays right across
 * undo, edits to the source text and reloads. Each part is a JSON list of `QuadKeys`, in a Blob to keep it off the heap.
 */
export type StoreBaseline = readonly Blob[];

export async function baselineOf(graph: Graph, signal?: AbortSignal): Promise<StoreBaseline> {
  const slicer = new Slicer(signal);
  const rows = graph.rows.inOrder();
  const parts: Blob[] = [];
  for (let start = 0; start < rows.length; start += QUADS_A_PART) {
    const keys = Array.from(graph.quads(rows.subarray(start, start + QUADS_A_PART)), quadKeys);
    parts.push(new Blob([JSON.stringify(keys)]));
    if (slicer.due) await slicer.pause();
  }
  return parts;
}

export interface PendingWrite {
  readonly removed: readonly Quad[];
  readonly added: readonly Quad[];
  /** The baseline's quads that have blank nodes, removed or not. They are all there is to know those nodes by. */
  readonly withBlankNodes: readonly Quad[];
}

/** How the graph differs from the baseline. */
export async function pendingChanges(
  graph: Graph,
  baseline: StoreBaseline,
  signal?: AbortSignal,
): Promise<PendingWrite> {
  const isKept = new Uint8Array(graph.rows.limit);
  const removed: Quad[] = [];
  const withBlankNodes: Quad[] = [];
  for (const part of baseline) {
    for (const keys of JSON.parse(await part.text()) as QuadKeys[]) {
      const quad = quadFromKeys(keys);
      const row = graph.rowOf(quad);
      if (row === NO_ROW) removed.push(quad);
      else isKept[row] = 1;
      if (hasBlankNode(quad)) withBlankNodes.push(quad);
    }
    signal?.throwIfAborted();
  }
  return { removed, added: [...graph.quads(graph.rows.inOrder().filter((row) => !isKept[row]))], withBlankNodes };
}
