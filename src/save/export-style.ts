import type { RdfDocument } from '../document/document.ts';
import { isTurtleFamily, type WrittenFormat } from '../formats/format.ts';
import type { FitOptions } from '../formats/losses.ts';
import type { Source } from '../formats/source.ts';
import { writeOptionsOf } from '../formats/write.ts';
import type { WriterStyle } from '../formats/writer.ts';

/**
 * An export has another name than its source, so a base that was only implied is declared. A file: base is one that we
 * made up, and IRIs under it stay relative instead.
 */
export function exportStyle({ source, prefixes }: RdfDocument): WriterStyle {
  const style = { ...writeOptionsOf(source), prefixes, keepLabels: false };
  return source.base.startsWith('file:') ? style : { ...style, isBaseImplied: false };
}

/** Odd terms stay in the syntax that they came in, where the result is no less valid than the user's own file. */
export function exportFit(source: Source, format: WrittenFormat): FitOptions {
  const isAlike = format === source.format || (isTurtleFamily(format) && isTurtleFamily(source.format));
  return { barsOddTerms: !(source.hasOddTerms && isAlike) };
}
