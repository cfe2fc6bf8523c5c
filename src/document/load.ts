import { type RdfInput, type ReadOptions, readRdf } from '../rdf/formats/read.ts';
import { RdfDocument } from './document.ts';
import { Graph } from './graph.ts';

export interface LoadOptions extends ReadOptions {
  readonly id?: string;
  /** An empty graph to fill, for a caller that shows its rows as they arrive. */
  readonly graph?: Graph;
}

export interface Loaded {
  readonly document: RdfDocument;
  readonly notices: readonly string[];
}

/** A `File` becomes unreadable once it changes on disk, as our own Save makes it do, so its bytes are copied. */
async function detached(bytes: Blob): Promise<Blob> {
  return bytes instanceof File ? new Blob([await bytes.arrayBuffer()]) : bytes;
}

export async function loadDocument(input: RdfInput, options: LoadOptions = {}): Promise<Loaded> {
  const { graph = new Graph(), id = crypto.randomUUID() } = options;
  const [{ source, notices }, bytes] = await Promise.all([
    readRdf(input, (quad) => graph.add(quad), options),
    detached(input.bytes),
  ]);
  return { document: new RdfDocument(id, input.name ?? 'untitled.ttl', graph, { ...source, bytes }), notices };
}
