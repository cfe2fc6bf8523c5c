import type { Source } from '../formats/source.ts';
import type { Prefixes } from '../rdf/prefixes.ts';
import type { Slicer } from '../task/slicer.ts';
import type { Fates } from './fates.ts';

/** What a file's text can hold as it is. */
export interface Alphabet {
  readonly lineEnd: string;
  /** What stands for a line feed in a long string: `Source.lineEnd`. */
  readonly stringLineEnd?: string;
  /** Asked only about characters beyond ASCII. */
  holds(char: string): boolean;
}

/** All that a patch is made from. It never sees the graph, so it can patch for an earlier state just as well. */
export interface PatchJob {
  readonly text: string;
  readonly source: Omit<Source, 'bytes'>;
  readonly fates: Fates;
  /** The prefixes that the saved text must declare. */
  readonly prefixes: Prefixes;
  readonly alphabet: Alphabet;
  readonly slicer: Slicer;
}

/** All that is needed to find the statements that the fates concern. */
export type OutlineJob = Pick<PatchJob, 'text' | 'source' | 'fates' | 'slicer'>;
