import type { TextSpan } from '../turtle/syntax/tree.ts';

export type Bytes = Uint8Array<ArrayBuffer>;

/** A splice of a file's content, counted in bytes. */
export interface ByteSplice extends TextSpan {
  readonly bytes: Bytes;
}

/** The pieces that a span comes to hold. The splices must all lie inside it. */
export function splicedParts<Part>(
  span: TextSpan,
  splices: readonly ByteSplice[],
  cut: (start: number, end: number) => Part,
): (Part | Bytes)[] {
  const parts = splices.flatMap(({ start, bytes }, index) => [
    cut(splices[index - 1]?.end ?? span.start, start),
    bytes,
  ]);
  return [...parts, cut(splices.at(-1)?.end ?? span.start, span.end)];
}
