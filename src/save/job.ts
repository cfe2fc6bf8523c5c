import type { Source } from '../formats/source.ts';
import type { Prefixes } from '../rdf/prefixes.ts';
import type { Slicer } from '../task/slicer.ts';
import type { Fates } from './fates.ts';
import type { Alphabet } from './turtle/spell-string.ts';

/** All that a patch is made from. It never sees the graph, so it can patch for an earlier state just as well. */
export interface PatchJob {
  readonly text: string;
  readonly source: Pick<Source, 'base' | 'lineEnd' | 'prefixes' | 'blankPrefix' | 'skippedLines'>;
  readonly fates: Fates;
  /** The prefixes that the saved text must declare. */
  readonly prefixes: Prefixes;
  readonly alphabet: Alphabet;
  readonly slicer: Slicer;
}
