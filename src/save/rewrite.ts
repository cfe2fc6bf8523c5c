import { blankNamesOf } from '../formats/blank-names.ts';
import { textChunks } from '../formats/decoding/decode.ts';
import type { WrittenFormat } from '../formats/format.ts';
import { isTurtleFamily } from '../formats/format.ts';
import type { Source } from '../formats/source.ts';
import { writeChunks, writeOptionsOf } from '../formats/write.ts';
import type { Prefixes } from '../rdf/prefixes.ts';
import type { Quad } from '../rdf/terms.ts';
import type { TaskOptions } from '../task/slicer.ts';
import { lineEndOf } from './lines.ts';

async function usesCrLf(source: Source): Promise<boolean> {
  for await (const chunk of textChunks(source)) return lineEndOf(chunk) === '\r\n';
  return false;
}

function* relabelled(quads: Iterable<Quad>, source: Source): Generator<Quad> {
  const { toText } = blankNamesOf(source);
  for (const quad of quads) yield toText.quad(quad);
}

/** The text of a file written anew, with the prefixes, base, context and labels of its source. */
export async function* rewrite(
  quads: Iterable<Quad>,
  { source, prefixes }: { source: Source; prefixes: Prefixes },
  format: WrittenFormat,
  options: TaskOptions & { total?: number },
): AsyncGenerator<string> {
  // In a long Turtle string a line end is data; in XML and JSON it never is.
  const isCrLf = !isTurtleFamily(format) && format === source.format && (await usesCrLf(source));
  const written = source.blankNames ? relabelled(quads, source) : quads;
  for await (const chunk of writeChunks(written, format, { ...writeOptionsOf(source), prefixes, ...options })) {
    yield isCrLf ? chunk.replaceAll('\n', '\r\n') : chunk;
  }
}
