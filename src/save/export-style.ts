import type { RdfDocument } from '../document/document.ts';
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
