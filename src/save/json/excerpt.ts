import { BlankNodeLabels } from '../../formats/blank-nodes.ts';
import { type JsonStretch, STRETCHED_FROM, termMark } from '../../formats/json/stretches.ts';
import type { Source } from '../../formats/source.ts';
import { type Quad, quadTerms, termKey } from '../../rdf/terms.ts';
import { sortedPlaces } from '../sorted.ts';
import type { Splice, TextSpan } from '../splice.ts';

/** The stretches that may state these quads, describe their subjects, or mention their blank nodes. */
function stretchesAbout(quads: readonly Quad[], stretches: readonly JsonStretch[], blankPrefix: string): boolean[] {
  const labels = new BlankNodeLabels(blankPrefix);
  const [marks, numbers] = [new Set<number>(), new Set<number>()];
  const named = stretches.filter(({ first }) => !first.startsWith('_:'));
  const placeOf = sortedPlaces(
    named.map(({ first }) => first),
    4,
  );
  const places = new Set<JsonStretch>();
  for (const quad of quads) {
    for (const term of [quad.subject, ...quadTerms(quad).filter(({ termType }) => termType === 'BlankNode')]) {
      marks.add(termMark(term));
      if (term.termType === 'BlankNode') numbers.add(labels.numberOf(term.value) ?? 0);
    }
    if (placeOf) places.add(named[placeOf(termKey(quad.subject)) - 1]);
  }
  const sorted = [...numbers].sort((a, b) => b - a);
  return stretches.map((stretch) => {
    while ((sorted.at(-1) ?? Number.POSITIVE_INFINITY) <= stretch.blanks[0]) sorted.pop();
    const hasNumber = (sorted.at(-1) ?? Number.POSITIVE_INFINITY) <= stretch.blanks[1];
    return hasNumber || places.has(stretch) || stretch.marks.some((mark) => marks.has(mark));
  });
}

/**
 * A large JSON text without the stretches of records that have nothing to do with some quads. It is patched as if it
 * were the file. The stretches next to those that matter stay in as guards: an edit that reaches into one may have
 * altered what is left out too.
 */
export class JsonExcerpt {
  readonly text: string;
  readonly spans: TextSpan[] = [];
  readonly omitted: readonly JsonStretch[];
  private readonly guards: readonly JsonStretch[];

  /** Without `quads`, it is the whole text. */
  constructor(whole: string, source: Pick<Source, 'stretches' | 'blankPrefix'>, quads?: readonly Quad[]) {
    const stretches = (quads && whole.length > STRETCHED_FROM && source.stretches) || [];
    const matters = stretches.length > 0 ? stretchesAbout(quads ?? [], stretches, source.blankPrefix) : [];
    const isOuter = ({ start, end }: JsonStretch, at: number): boolean =>
      stretches[at - 1]?.end !== start || stretches[at + 1]?.start !== end;
    const isOpen = stretches.map((stretch, at) => matters[at] || isOuter(stretch, at));
    this.guards = stretches.filter((_, at) => !isOpen[at] && (isOpen[at - 1] || isOpen[at + 1]));
    this.omitted = stretches.filter((_, at) => !isOpen[at] && !isOpen[at - 1] && !isOpen[at + 1]);
    let start = 0;
    for (const stretch of this.omitted) {
      if (stretch.start > start) this.spans.push({ start, end: stretch.start });
      start = stretch.end;
    }
    this.spans.push({ start, end: whole.length });
    this.text = this.spans.map((span) => whole.slice(span.start, span.end)).join('');
  }

  /** Where a place of the excerpt is in the whole text. */
  positionOf(position: number): number {
    let rest = position;
    for (const { start, end } of this.spans) {
      if (rest < end - start) return start + rest;
      rest -= end - start;
    }
    return this.spans[this.spans.length - 1].end;
  }

  /** The same splices for the whole text; nothing if one of them strays into a guard. */
  inWhole(splices: readonly Splice[]): Splice[] | undefined {
    const moved = splices.map(({ start, end, text }) => ({
      start: this.positionOf(start),
      end: this.positionOf(end),
      text,
    }));
    const strays = ({ start, end }: Splice): boolean =>
      start < end && this.guards.some((guard) => end > guard.start && (end < guard.end || start <= guard.start));
    return moved.some(strays) ? undefined : moved;
  }
}
