import type { RdfDocument } from '../document/document.ts';
import { writeOptionsOf } from '../formats/write.ts';
import type { WriterStyle } from '../formats/writer.ts';

/** An export has another name than its source, so a base that was only implied is declared, if anything needs it. */
export function exportStyle({ source, prefixes, graph }: RdfDocument): WriterStyle {
  const style = { ...writeOptionsOf(source), prefixes, keepLabels: false };
  if (!style.isBaseImplied) return style;
  let isUsed = source.relativeIris !== undefined;
  for (let id = 1; id < graph.terms.limit && !isUsed; id++) isUsed = graph.terms.key(id).startsWith('file:');
  return { ...style, base: isUsed ? style.base : undefined, isBaseImplied: false };
}
