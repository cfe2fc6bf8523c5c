import type { Delta, RowEdits } from '../document/delta.ts';
import type { RdfDocument } from '../document/document.ts';
import { blankNamesOf } from '../formats/blank-names.ts';
import { FORMATS, type Format, isLineFormat, type WrittenFormat } from '../formats/format.ts';
import type { Source } from '../formats/source.ts';
import type { Prefixes } from '../rdf/prefixes.ts';
import { PATCHERS } from './patchers.ts';
import { hasPrefixEdits, prefixEdits } from './prefix-edits.ts';

/** A state of a document, told as how it differs from a file. */
export interface Version {
  readonly source: Source;
  readonly delta: Delta;
  readonly prefixes: Prefixes;
}

export const currentVersion = ({ source, sinceSource, prefixes }: RdfDocument): Version => ({
  source,
  delta: sinceSource,
  prefixes,
});

/** The edits with the labels that the source's text has for their blank nodes, which are all that a patcher knows. */
export function inTextLabels(edits: RowEdits, source: Source): RowEdits {
  if (!source.blankNames) return edits;
  const inText = blankNamesOf(source).toText.quad;
  return {
    replaced: edits.replaced.map(({ row, before, after }) => ({ row, before: inText(before), after: inText(after) })),
    removed: edits.removed.map(({ row, quad }) => ({ row, quad: inText(quad) })),
    added: edits.added.map(({ row, quad }) => ({ row, quad: inText(quad) })),
  };
}

export const isPatchable = (format: Format): boolean => format in PATCHERS;

export const holdsPrefixes = (format: Format): boolean =>
  !isLineFormat(format) && format !== 'rdfjson' && format !== 'html';

/** Whether it saves as the very bytes of its source. */
export function isUnedited({ source, delta, prefixes }: Version): boolean {
  return delta.isEmpty && !(holdsPrefixes(source.format) && hasPrefixEdits(prefixEdits(source.prefixes, prefixes)));
}

/** The nearest format that holds named graphs. Turtle and N-Triples are valid in theirs as they stand. */
export function withGraphs(format: Format): WrittenFormat {
  if (format !== 'html' && FORMATS[format].holdsGraphs) return format;
  return format === 'ntriples' ? 'nquads' : 'trig';
}

/**
 * How a save would go. With `needs-graphs` and `read-only` the file's own format will not do, and the user must choose.
 */
export type Course = 'unedited' | 'patch' | 'needs-graphs' | 'read-only';

export function courseOf(document: RdfDocument): Course {
  const { format } = document.source;
  if (isUnedited(currentVersion(document))) return 'unedited';
  if (format === 'html') return 'read-only';
  if (document.graph.namedGraphQuads > 0 && !FORMATS[format].holdsGraphs) return 'needs-graphs';
  return 'patch';
}
