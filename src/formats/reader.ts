import type { Quad } from '../rdf/terms.ts';
import type { BlankNodeLabels } from './blank-nodes.ts';
import type { ReaderChange } from './edition.ts';
import type { Format } from './format.ts';
import type { TermReading } from './odd-terms.ts';
import type { Source } from './source.ts';

/** What the reader of one format is given. */
export interface FileReading extends TermReading {
  /** The decoded text. Taking from it also reports progress, pauses, and stops on cancellation. */
  readonly chunks: AsyncIterable<string>;
  /** The text of some lines, counted from 1, for explaining an error. */
  readonly lines: (first: number, last: number) => Promise<string>;
  /** As declared or recognised. The reader may find that it is a near relative, such as TriG for Turtle. */
  readonly format: Format;
  /** Holds the file to the letter of its format, where otherwise harmless departures are accepted. */
  readonly strict: boolean;
  /** Whether the edition that the file is read by has this change. */
  readonly has: (change: ReaderChange) => boolean;
  readonly base: string;
  /** As an earlier reading found it. */
  readonly lineEnd?: Source['lineEnd'];
  readonly blanks: BlankNodeLabels;
  readonly signal?: AbortSignal;
  readonly loadContext: (url: string) => Promise<unknown>;
  readonly emit: (quad: Quad) => void;
  readonly declarePrefix: (prefix: string, namespace: string) => void;
  readonly notice: (text: string) => void;
}

/** As much as it takes to walk JSON that is parsed already. */
export type JsonReading = Pick<
  FileReading,
  'strict' | 'has' | 'base' | 'blanks' | 'signal' | 'emit' | 'notice' | keyof TermReading
>;

/** What a reader learns about the file. */
export type Findings = Pick<
  Source,
  'format' | 'declaredBase' | 'skippedLines' | 'lineEnd' | 'context' | 'droppedKeys' | 'stretches'
>;

export type Reader = (reading: FileReading) => Promise<Findings>;
