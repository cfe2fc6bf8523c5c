import type { RdfDocument } from '../document/document.ts';
import type { Loaded } from '../document/load.ts';
import type { RdfInput, ReadOptions } from '../formats/read.ts';
import type { KeptHistory } from '../storage/keeper.ts';
import type { Progress } from '../task/slicer.ts';
import type { Arriving, Tab } from './tab.ts';
import { takeQuads } from './written-input.ts';

export interface OpenOptions extends ReadOptions {
  readonly id?: string;
  /** Runs on the loaded document before anything else sees it, for instance to replay its journal. */
  readonly prepare?: (document: RdfDocument) => Promise<KeptHistory | undefined>;
}

/** A quick load goes straight to the finished document, so that a broken file never flashes by. */
const FIRST_ROWS_AFTER_MS = 60;
const REFRESH_EVERY_MS = 600;

/** Reads a file into a new workspace, showing its first rows early. On failure the one before it stays as it was. */
export async function openInTab(tab: Tab, input: RdfInput, options: OpenOptions = {}): Promise<Loaded> {
  const claim = tab.claimOpening();
  const signal = options.signal ? AbortSignal.any([claim, options.signal]) : claim;
  const { id = crypto.randomUUID() } = options;
  let arriving: Arriving | undefined;
  let told: Promise<void> | undefined;
  tab.openings++;
  try {
    // N3's store and parser are a quarter of the code, and the first screen needs neither.
    const [{ Graph }, { loadDocument }] = await Promise.all([
      import('../document/graph.ts'),
      import('../document/load.ts'),
    ]);
    const shown: Arriving = { id, name: input.name ?? 'untitled.ttl', graph: new Graph(), prefixes: {} };
    arriving = shown;
    let nextRefresh = performance.now() + FIRST_ROWS_AFTER_MS;

    const onProgress = (progress: Progress): void => {
      if (performance.now() < nextRefresh || signal.aborted) return;
      options.onProgress?.(progress);
      if (shown.graph.size === 0) return;
      nextRefresh = performance.now() + REFRESH_EVERY_MS;
      tab.arriving = shown;
      void tab.publish();
    };

    const loaded = await loadDocument(input, {
      id,
      signal,
      graph: shown.graph,
      indexesLater: true,
      known: takeQuads(tab, input),
      beside: tab.workspace?.document.graph,
      loadContext: options.loadContext,
      onProgress,
      onPrefixes: (prefixes) => {
        shown.prefixes = { ...prefixes };
      },
    });
    const history = await options.prepare?.(loaded.document);
    signal.throwIfAborted();
    told = tab.setDocument(loaded.document, history);
    return loaded;
  } finally {
    tab.openings--;
    if (arriving && tab.arriving === arriving) {
      tab.arriving = undefined;
      told = tab.publish();
    }
    await told;
  }
}
