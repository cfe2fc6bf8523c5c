/** A range of the text. */
export interface TextSpan {
  readonly start: number;
  readonly end: number;
}

/** Puts `text` in the place of a span. */
export interface Splice extends TextSpan {
  readonly text: string;
}

/** What a save does to the source text. */
export interface Patch {
  /** In order, and never overlapping. */
  readonly splices: readonly Splice[];
  /** Parts of the text that are a valid file by themselves, and hold every splice. Without it, all is read back. */
  readonly excerpt?: readonly TextSpan[];
  /**
   * The document's names for the unlabelled blank nodes, in the order that a reader will meet them. Without it, all is
   * read back into a second graph, and the nodes are matched by structure, which is much slower.
   */
  unlabelled?(state: 'before' | 'after', extent: 'whole' | 'excerpt'): readonly string[];
}

/** The patched text of each span, which must be in order and cut through no splice. */
export function splicedSpans(text: string, splices: readonly Splice[], spans: readonly TextSpan[]): string[] {
  let next = 0;
  return spans.map(({ start, end }) => {
    let result = '';
    let at = start;
    while (next < splices.length && splices[next].start < start) next++;
    for (; next < splices.length && splices[next].end <= end; next++) {
      result += text.slice(at, splices[next].start) + splices[next].text;
      at = splices[next].end;
    }
    return result + text.slice(at, end);
  });
}

export function spliced(text: string, splices: readonly Splice[]): string {
  return splicedSpans(text, splices, [{ start: 0, end: text.length }])[0];
}

/** Sorted, with those that touch or overlap made one. */
export function mergeSpans(spans: readonly TextSpan[]): TextSpan[] {
  const merged: { start: number; end: number }[] = [];
  for (const { start, end } of spans.toSorted((a, b) => a.start - b.start)) {
    const last = merged.at(-1);
    if (last && start <= last.end) last.end = Math.max(last.end, end);
    else merged.push({ start, end });
  }
  return merged;
}
