import { termText } from '../rdf/term-text.ts';
import type { Quad } from '../rdf/terms.ts';
import { Problem } from '../task/problem.ts';
import { Slicer, type TaskOptions } from '../task/slicer.ts';
import { FORMATS, type Format, isLineFormat, type WrittenFormat } from './format.ts';
import { type FitOptions, lossyFitter, strictFitter } from './losses.ts';
import { GraphOutline } from './outline.ts';
import type { Source } from './source.ts';
import type { Pieces, Writer, WriterStyle } from './writer.ts';

export interface WriteOptions extends WriterStyle, TaskOptions, FitOptions {
  /** Accepts what `findLosses` lists. Otherwise any loss is a `Problem` with the code 'cannot-hold'. */
  readonly lossy?: boolean;
  /** How many quads there are, for progress. */
  readonly total?: number;
}

const CHUNK_CHARACTERS = 500_000;

/** The options that write a file anew as it was: its base, relative IRIs, context and blank-node labels. */
export function writeOptionsOf(source: Source): WriterStyle {
  const { prefixes, context, edition, remoteContexts, blankPrefix, declaredBase, relativeIris } = source;
  const kept = { prefixes, context, edition, remoteContexts, blankPrefix, address: source.base, keepLabels: true };
  if (declaredBase) return { ...kept, base: declaredBase };
  // A file: base is one that we made up, so an IRI under it can only have been relative.
  const wasRelative = relativeIris !== undefined || source.base.startsWith('file:');
  return wasRelative ? { ...kept, base: source.base, isBaseImplied: true, relativeIris } : kept;
}

async function writerOf(format: WrittenFormat): Promise<Writer> {
  if (format === 'rdfxml') return (await import('./rdfxml/rdfxml-writer.ts')).writeRdfXml;
  if (format === 'jsonld') return (await import('./jsonld/jsonld-writer.ts')).writeJsonLd;
  if (format === 'rdfjson') return (await import('./json/rdfjson-writer.ts')).writeRdfJson;
  return (await import('./turtle/turtle-writer.ts')).writeTurtle;
}

function lineOf({ subject, predicate, object, graph }: Quad): string {
  const name = graph.termType === 'DefaultGraph' ? '' : ` ${termText(graph)}`;
  return `${termText(subject)} <${predicate.value}> ${termText(object)}${name} .\n`;
}

/** The text of a file in chunks, made in slices. */
export async function* writeChunks(
  quads: Iterable<Quad>,
  format: Format,
  options: WriteOptions = {},
): AsyncGenerator<string> {
  const { label } = FORMATS[format];
  if (format === 'html') {
    throw new Problem('HTML can be read but not written.', { code: 'cannot-hold', hint: 'Export it as Turtle.' });
  }
  const fit = options.lossy ? lossyFitter(format, options) : strictFitter(format, options);
  const isLines = isLineFormat(format);
  const outline = new GraphOutline(options.keepLabels && (format === 'rdfxml' || format === 'jsonld'));
  const slicer = new Slicer(options.signal);
  let total = options.total;
  let done = 0;

  function* take(): Pieces {
    for (const quad of quads) {
      const fitted = fit(quad);
      done++;
      if (fitted && !isLines) outline.add(fitted);
      yield fitted && isLines ? lineOf(fitted) : '';
    }
  }

  async function* gather(pieces: Pieces, activity: string): AsyncGenerator<string> {
    let chunk = '';
    let turns = 0;
    for (const piece of pieces) {
      chunk += piece;
      if (chunk.length >= CHUNK_CHARACTERS) {
        yield chunk;
        chunk = '';
      }
      if (++turns % 128 !== 0 || !slicer.due) continue;
      options.onProgress?.({ label: activity, done, total });
      await slicer.pause();
    }
    if (chunk) yield chunk;
  }

  options.signal?.throwIfAborted();
  yield* gather(take(), isLines ? `Writing ${label}` : 'Grouping triples');
  if (isLines) return;
  total = undefined;
  yield* gather(await (await writerOf(format))(outline, options), `Writing ${label}`);
}

/** Writes quads, in their order, as a UTF-8 file. */
export async function writeRdf(quads: Iterable<Quad>, format: Format, options?: WriteOptions): Promise<Blob> {
  const parts: Blob[] = [];
  for await (const chunk of writeChunks(quads, format, options)) parts.push(new Blob([chunk]));
  return new Blob(parts, { type: FORMATS[format].mediaType });
}

export async function writeText(quads: Iterable<Quad>, format: Format, options?: WriteOptions): Promise<string> {
  let text = '';
  for await (const chunk of writeChunks(quads, format, options)) text += chunk;
  return text;
}
