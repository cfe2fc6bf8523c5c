import { Parser } from 'n3';
import type { TaskOptions } from '../../task/slicer.ts';
import type { Prefixes } from '../prefixes.ts';
import { factory, type Quad } from '../terms.ts';
import type { Format } from './format.ts';
import type { Source } from './source.ts';

export interface RdfInput {
  readonly bytes: Blob;
  readonly name?: string;
  readonly contentType?: string;
  readonly base: string;
  /** Set to skip recognition by content. */
  readonly format?: Format;
  readonly skipBadLines?: boolean;
}

export interface ReadOptions extends TaskOptions {
  /** Called with the prefixes so far whenever one is declared, so that early rows can be shown shortened. */
  readonly onPrefixes?: (prefixes: Prefixes) => void;
  /** Fetches a remote JSON-LD context. Without it, only the bundled contexts are known. */
  readonly loadContext?: (url: string, signal?: AbortSignal) => Promise<unknown>;
}

export interface ReadResult {
  readonly source: Source;
  /** What the user should know although the file opened, such as a guessed encoding. */
  readonly notices: readonly string[];
}

/** Reads a file and hands over its quads in file order. Bad input rejects with a `Problem`. */
export async function readRdf(
  input: RdfInput,
  onQuad: (quad: Quad) => void,
  _options: ReadOptions = {},
): Promise<ReadResult> {
  const prefixes: Record<string, string> = {};
  const parser = new Parser({ baseIRI: input.base, factory, blankNodePrefix: '' });
  const quads = parser.parse(await input.bytes.text(), null, (prefix, iri) => {
    prefixes[prefix] = iri.value;
  });
  for (const quad of quads) onQuad(quad);
  const { bytes, base, format = 'turtle' } = input;
  return {
    source: { bytes, format, gzip: false, encoding: 'utf-8', bom: false, base, prefixes, blankPrefix: 'n3-' },
    notices: [],
  };
}
