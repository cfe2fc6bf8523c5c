import type { Prefixes } from '../rdf/prefixes.ts';
import type { Quad } from '../rdf/terms.ts';
import { Problem } from '../task/problem.ts';
import { Slicer, type TaskOptions } from '../task/slicer.ts';
import { plural } from '../text/plural.ts';
import { BlankNodeLabels, freeBlankPrefix } from './blank-nodes.ts';
import { headBytes, isGzip } from './decoding/bytes.ts';
import { isUtf8, type PackedText, readLines, textChunks, wholeLines } from './decoding/decode.ts';
import { detectEncoding, ENCODING_GUESSED, WINDOWS_1252 } from './decoding/encoding.ts';
import { editionHas, LATEST_EDITION } from './edition.ts';
import { type Format, formatOfContentType, formatOfName, isLineFormat } from './format.ts';
import { MAX_TRIPLES, tooLarge } from './limits.ts';
import { type OddTerm, OddTerms } from './odd-terms.ts';
import type { Reader } from './reader.ts';
import { relativeIri } from './relative-iri.ts';
import { hasPlainLines, sniffFormat } from './sniff.ts';
import type { Source } from './source.ts';
import { readGoodLines, readTurtle } from './turtle/turtle-reader.ts';

export interface RdfInput {
  readonly bytes: Blob;
  readonly name?: string;
  readonly contentType?: string;
  readonly base: string;
  /** Set to skip recognition by content, and to hold the file to the letter of this format: no odd terms. */
  readonly format?: Format;
  readonly skipBadLines?: boolean;
  /** That of an earlier version of this file. It is taken if this one names none, and is not valid UTF-8. */
  readonly formerEncoding?: string;
  /** The bytes are a broken file with the user's repairs, and so are nowhere on disk. */
  readonly isMended?: boolean;
  /** What an earlier reading found, to be taken as given. */
  readonly readAs?: Partial<
    Pick<Source, 'format' | 'edition' | 'encoding' | 'lineEnd' | 'blankPrefix' | 'remoteContexts'>
  >;
}

export interface ReadOptions extends TaskOptions {
  /** Called with the prefixes so far whenever one is declared, so that early rows can be shown shortened. */
  readonly onPrefixes?: (prefixes: Prefixes) => void;
  /** Makes the reader take one line at a time, which is slow, and is called before each. */
  readonly onLine?: () => void;
  /** Fetches a remote JSON-LD context. Without it, only the bundled contexts are known. */
  readonly loadContext?: (url: string, signal?: AbortSignal, notice?: (text: string) => void) => Promise<unknown>;
}

export interface ReadResult {
  readonly source: Source;
  /** What the user should know although the file opened, such as a guessed encoding. */
  readonly notices: readonly string[];
  /** The first terms that only a lenient reading lets in. A notice tells of them too. */
  readonly oddTerms: readonly OddTerm[];
}

const HEAD_BYTES = 16_384;

/** How a file is packed and what it seems to hold, from its first bytes. */
export async function recognise(input: RdfInput): Promise<PackedText & { readonly format: Format }> {
  const { bytes, readAs } = input;
  const gzip = await isGzip(bytes);
  const head = await headBytes(bytes, gzip, HEAD_BYTES + 1);
  const detected = detectEncoding(head, input.contentType);
  const { formerEncoding = 'utf-8' } = input;
  const mayBeFormer = !/^(?:utf-|windows-1252)/.test(formerEncoding) && detected.encoding === 'utf-8' && !detected.bom;
  const encoding =
    readAs?.encoding ?? (mayBeFormer && !(await isUtf8(bytes, gzip)) ? formerEncoding : detected.encoding);
  const text = new TextDecoder(encoding).decode(head.subarray(0, HEAD_BYTES), { stream: true });
  const claimed = formatOfContentType(input.contentType) ?? formatOfName(input.name);
  let format = input.format ?? readAs?.format ?? sniffFormat(text, head.length <= HEAD_BYTES, claimed);
  // DBpedia’s dumps are N-Triples under the name of Turtle. An open document, which has an edition, stays Turtle.
  const isOpenToLines = input.skipBadLines && !input.format && !readAs?.format && !readAs?.edition;
  if (isOpenToLines && (format === 'turtle' || format === 'trig') && hasPlainLines(text)) format = 'ntriples';
  return { bytes, gzip, encoding, bom: detected.bom, format };
}

async function readerOf(format: Format, skipBadLines: boolean = false): Promise<Reader> {
  if (format === 'rdfxml') return (await import('./rdfxml/rdfxml-reader.ts')).readRdfXml;
  if (format === 'jsonld' || format === 'rdfjson') return (await import('./json/json-reader.ts')).readJson;
  if (format === 'html') return (await import('./html/html-reader.ts')).readHtml;
  return skipBadLines && isLineFormat(format) ? readGoodLines : readTurtle;
}

async function* lineByLine(chunks: AsyncIterable<string>, onLine: () => void): AsyncGenerator<string> {
  for await (const piece of wholeLines(chunks)) {
    for (const line of piece.split(/(?<=\n)/)) {
      onLine();
      yield line;
    }
  }
}

/** Reads a file and hands over its quads in file order. Bad input rejects with a `Problem`. */
export async function readRdf(
  input: RdfInput,
  onQuad: (quad: Quad) => void,
  options: ReadOptions = {},
): Promise<ReadResult> {
  const { signal } = options;
  signal?.throwIfAborted();
  let file = await recognise(input);
  const blankPrefix = input.readAs?.blankPrefix ?? (await freeBlankPrefix(file));
  const edition = input.readAs?.edition ?? LATEST_EDITION;
  const notices = new Set<string>();
  const prefixes: Record<string, string> = {};
  const remoteContexts: Record<string, unknown> = { ...input.readAs?.remoteContexts };
  let relativeIris: Record<string, string> | undefined;
  const strict = input.format !== undefined;
  const odd = new OddTerms(strict, input.base);
  let count = 0;

  async function* chunks(): AsyncGenerator<string> {
    const slicer = new Slicer(signal);
    let done = 0;
    const onRead = (bytes: number): void => {
      done = bytes;
    };
    const onWindows1252 = (): void => {
      file = { ...file, encoding: WINDOWS_1252 };
      notices.add(ENCODING_GUESSED);
    };
    const pieces = textChunks(file, { onRead, onWindows1252 });
    for await (const chunk of options.onLine ? lineByLine(pieces, options.onLine) : pieces) {
      yield chunk;
      options.onProgress?.({ label: `Reading ${input.name ?? 'the file'}`, done, total: input.bytes.size });
      signal?.throwIfAborted();
      if (slicer.due) await slicer.pause();
    }
  }

  const read = await readerOf(file.format, input.skipBadLines);
  const findings = await read({
    ...odd.reading,
    chunks: chunks(),
    lines: async (first, last) => (await readLines(file, first, last)).join('\n'),
    format: file.format,
    strict,
    has: (change) => editionHas(edition, change),
    base: input.base.split('#', 1)[0],
    lineEnd: input.readAs?.lineEnd,
    blanks: new BlankNodeLabels(blankPrefix),
    signal,
    async loadContext(url) {
      if (Object.hasOwn(remoteContexts, url)) return remoteContexts[url];
      if (!options.loadContext) throw new Problem('It is not one of the built-in contexts.');
      remoteContexts[url] = await options.loadContext(url, signal, (text) => notices.add(text));
      return remoteContexts[url];
    },
    iri(reference, base) {
      const node = odd.reading.iri(reference, base);
      if (node.value !== reference && base === input.base.split('#', 1)[0]) {
        relativeIris ??= {};
        if (relativeIri(node.value, base) !== reference) relativeIris[node.value] = reference;
      }
      return node;
    },
    emit(quad) {
      if (++count > MAX_TRIPLES) throw tooLarge(plural(MAX_TRIPLES, 'triple'));
      onQuad(quad);
    },
    declarePrefix(prefix, namespace) {
      prefixes[prefix] = namespace;
      options.onPrefixes?.(prefixes);
    },
    notice: (text) => notices.add(text),
  });

  if (input.bytes.size === 0 && !input.format && !input.readAs) notices.add('The file is empty.');
  const oddNotice = odd.notice();
  if (oddNotice) notices.add(oddNotice);
  const fetched = Object.keys(remoteContexts).length > 0 ? remoteContexts : undefined;
  return {
    source: {
      ...file,
      ...findings,
      edition,
      base: input.base,
      prefixes,
      blankPrefix,
      relativeIris,
      ...(oddNotice && { hasOddTerms: true }),
      remoteContexts: fetched,
    },
    notices: [...notices],
    oddTerms: odd.first,
  };
}
