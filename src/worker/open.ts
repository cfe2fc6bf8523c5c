import type { RdfDocument } from '../document/document.ts';
import type { Loaded } from '../document/load.ts';
import type { RdfInput, ReadOptions } from '../formats/read.ts';
import type { Progress } from '../task/slicer.ts';
import { type Arriving, workspace } from './workspace.ts';

export interface OpenOptions extends ReadOptions {
  readonly id?: string;
  /** Runs on the loaded document before anything else sees it, for instance to replay its journal. */
  readonly prepare?: (document: RdfDocument) => Promise<void> | void;
}

/** A quick load goes straight to the finished document, so that a broken file never flashes by. */
const FIRST_ROWS_AFTER_MS = 60;
const REFRESH_EVERY_MS = 600;

let latest: AbortController | undefined;

/** Cancels any opening still under way. The signal aborts when a later one begins. */
export function claimOpening(): AbortSignal {
  latest?.abort();
  latest = new AbortController();
  return latest.signal;
}

/** Reads a file into the workspace, showing its first rows early. On failure the document before it stays as it was. */
export async function openInWorkspace(input: RdfInput, options: OpenOptions = {}): Promise<Loaded> {
  const signal = AbortSignal.any(options.signal ? [claimOpening(), options.signal] : [claimOpening()]);
  // N3's store and parser are a quarter of the code, and the first screen needs neither.
  const [{ Graph }, { loadDocument }] = await Promise.all([
    import('../document/graph.ts'),
    import('../document/load.ts'),
  ]);
  const { id = crypto.randomUUID() } = options;
  const arriving: Arriving = { id, name: input.name ?? 'untitled.ttl', graph: new Graph(), prefixes: {} };
  let nextRefresh = performance.now() + FIRST_ROWS_AFTER_MS;

  const onProgress = (progress: Progress): void => {
    if (performance.now() < nextRefresh || signal.aborted) return;
    options.onProgress?.(progress);
    if (arriving.graph.size === 0) return;
    nextRefresh = performance.now() + REFRESH_EVERY_MS;
    workspace.arriving = arriving;
    void workspace.publish();
  };

  try {
    const loaded = await loadDocument(input, {
      id,
      signal,
      graph: arriving.graph,
      beside: workspace.document?.graph,
      loadContext: options.loadContext,
      onProgress,
      onPrefixes: (prefixes) => {
        arriving.prefixes = { ...prefixes };
      },
    });
    await options.prepare?.(loaded.document);
    signal.throwIfAborted();
    await workspace.setDocument(loaded.document);
    return loaded;
  } finally {
    if (workspace.arriving === arriving) {
      workspace.arriving = undefined;
      await workspace.publish();
    }
  }
}
