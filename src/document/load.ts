import { MAX_TRIPLES, tooLarge } from '../formats/limits.ts';
import { type RdfInput, type ReadOptions, type ReadResult, readRdf } from '../formats/read.ts';
import type { Quad } from '../rdf/terms.ts';
import { Slicer } from '../task/slicer.ts';
import { plural } from '../text/plural.ts';
import { assertRoom } from './capacity.ts';
import { RdfDocument } from './document.ts';
import { Graph } from './graph.ts';

/** What a file holds, told by its writer: its opening lines, and then these quads in the file's order. */
export interface KnownQuads {
  readonly head: Blob;
  readonly quads: readonly Quad[];
}

export interface LoadOptions extends ReadOptions {
  readonly id?: string;
  /** An empty graph to fill, for a caller that shows its rows as they arrive. */
  readonly graph?: Graph;
  /** A graph that stays in memory while this one is read. */
  readonly beside?: Graph;
  /** Leaves `graph.buildIndex` to the caller, so that the document is ready sooner. */
  readonly indexesLater?: boolean;
  /** Spares reading the file. */
  readonly known?: KnownQuads;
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

async function takeAsRead(input: RdfInput, add: (quad: Quad) => void, options: LoadOptions): Promise<ReadResult> {
  const { head, quads } = options.known as KnownQuads;
  if (quads.length > MAX_TRIPLES) throw tooLarge(plural(MAX_TRIPLES, 'triple'));
  const result = await readRdf({ ...input, bytes: head }, add, options);
  const slicer = new Slicer(options.signal);
  for (let done = 0; done < quads.length; done++) {
    add(quads[done]);
    if (done % CHECK_EVERY > 0 || !slicer.due) continue;
    options.onProgress?.({ label: `Opening ${input.name}`, done, total: quads.length });
    await slicer.pause();
  }
  return result;
}

export async function loadDocument(input: RdfInput, options: LoadOptions = {}): Promise<Loaded> {
  const { graph = new Graph(), id = crypto.randomUUID() } = options;
  const read = (add: (quad: Quad) => void): Promise<ReadResult> =>
    (options.known ? takeAsRead : readRdf)(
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
