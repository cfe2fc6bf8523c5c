import { type RdfInput, type ReadOptions, type ReadResult, readRdf } from '../formats/read.ts';
import type { Quad } from '../rdf/terms.ts';
import { assertRoom } from './capacity.ts';
import { RdfDocument } from './document.ts';
import { Graph } from './graph.ts';

export interface LoadOptions extends ReadOptions {
  readonly id?: string;
  /** An empty graph to fill, for a caller that shows its rows as they arrive. */
  readonly graph?: Graph;
  /** A graph that stays in memory while this one is read. */
  readonly beside?: Graph;
  /** Leaves `graph.buildIndex` to the caller, so that the document is ready sooner. */
  readonly indexesLater?: boolean;
}

export interface Loaded {
  readonly document: RdfDocument;
  readonly notices: readonly string[];
}

const CHECK_EVERY = 256;

/** A `File` becomes unreadable once it changes on disk, as our own Save makes it do, so its bytes are copied. */
async function detached(bytes: Blob): Promise<Blob> {
  return bytes instanceof File ? new Blob([await bytes.arrayBuffer()]) : bytes;
}

export async function loadDocument(input: RdfInput, options: LoadOptions = {}): Promise<Loaded> {
  const { graph = new Graph(), id = crypto.randomUUID() } = options;
  const read = (add: (quad: Quad) => void): Promise<ReadResult> =>
    readRdf(
      input,
      (quad) => {
        add(quad);
        if (graph.size % CHECK_EVERY === 0) assertRoom(graph, { beside: options.beside });
      },
      options,
    );
  const [{ source, notices }, bytes] = await Promise.all([graph.fill(read), detached(input.bytes)]);
  if (!options.indexesLater) await graph.buildIndex(options);
  const kept = { ...source, bytes, ...(input.isMended && { isMended: true }) };
  return { document: new RdfDocument(id, input.name ?? 'untitled.ttl', graph, kept), notices };
}
