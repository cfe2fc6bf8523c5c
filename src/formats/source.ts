import type { Prefixes } from '../rdf/prefixes.ts';
import type { BlankNameRun } from './blank-names.ts';
import { editionOf } from './edition.ts';
import type { Format } from './format.ts';
import type { JsonStretch } from './json/stretches.ts';
import type { RdfInput } from './read.ts';

/** A file as it was read, with all that is needed to read it again to the same quads and to write it back alike. */
export interface Source {
  /** The file's own bytes, still compressed if `gzip`. A Blob, so that they stay out of the JavaScript heap. */
  readonly bytes: Blob;
  readonly format: Format;
  /** The edition of the readers that read it. Ask `editionOf`. */
  readonly edition?: number;
  readonly gzip: boolean;
  /** A `TextDecoder` label. */
  readonly encoding: string;
  readonly bom: boolean;
  /** What relative IRIs resolve against until the file declares a base of its own. */
  readonly base: string;
  /** The base that the file declares, if it does. */
  readonly declaredBase?: string;
  /**
   * Present when an RDF/XML or JSON-LD file has IRIs relative to `base`. It holds the spelling of those, such as `/c`,
   * that `relativeIri` would spell otherwise.
   */
  readonly relativeIris?: Readonly<Record<string, string>>;
  /** The prefixes in force at the end of the file. */
  readonly prefixes: Prefixes;
  /**
   * Labelled blank nodes keep their labels. The nth unlabelled one that the parser makes, from 1, is this followed by
   * n. No label in the file has that form.
   */
  readonly blankPrefix: string;
  /** After an edit of the text: where the document's labels for blank nodes differ from those that a reader gives. */
  readonly blankNames?: readonly BlankNameRun[];
  /**
   * The line end of a Turtle or TriG file, going by its first. Inside a long string it is read as a line feed, so that
   * a checkout on Windows holds the same graph as one elsewhere.
   */
  readonly lineEnd?: '\n' | '\r\n' | '\r';
  /** The lines, counted from 1, of a line format that were passed over as unreadable. */
  readonly skippedLines?: readonly number[];
  /** The file has terms that only a lenient reading lets in. */
  readonly hasOddTerms?: boolean;
  /** The bytes were mended before they were opened, so the document is unsaved from the start. */
  readonly isMended?: boolean;
  /** The outermost `@context` of a JSON-LD file, as written. */
  readonly context?: unknown;
  /** The first keys of a JSON-LD file that gave no triple, and so would be missing if the file were written anew. */
  readonly droppedKeys?: readonly string[];
  /** Where the records of a large JSON file are. A save is slower without them, and no different. */
  readonly stretches?: readonly JsonStretch[];
  /** The remote JSON-LD contexts that were fetched, by address, so that the file can be read again offline. */
  readonly remoteContexts?: Readonly<Record<string, unknown>>;
}

/** The input that reads a source again to the same quads, labels and order, without the network. The labels are the text's: see `blankNames`. */
export function inputOf(source: Source, name?: string): RdfInput {
  const { bytes, base, skippedLines, isMended } = source;
  return {
    bytes,
    name,
    base,
    skipBadLines: Boolean(skippedLines),
    isMended,
    readAs: { ...source, edition: editionOf(source) },
  };
}

/** A lone carriage return counts only where there is no line feed: otherwise it is a character in a string. */
export function firstLineEnd(text: string): Source['lineEnd'] {
  const feed = text.indexOf('\n');
  if (feed < 0) return text.includes('\r') ? '\r' : undefined;
  return text[feed - 1] === '\r' ? '\r\n' : '\n';
}
