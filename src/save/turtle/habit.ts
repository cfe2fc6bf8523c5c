import { blankedOut, indentOf } from '../lines.ts';
import { Tally } from '../tally.ts';
import { type Gap, parseGap, shapeOf } from './gaps.ts';

/** What a line's indentation may be measured from. */
export interface Margins {
  /** The indentation of the enclosing line; absent when it tells nothing. */
  readonly indent?: string;
  /** The text before the token that the line might be aligned with. */
  readonly column?: string;
}

/** Its foot is relative: to the column, shifted by `hang`, or else to the indentation. */
interface Pattern {
  readonly gap: Gap;
  readonly hang?: number;
}

const PLAIN_INDENT = /^(?:\t*| {2}| {4}| {8})$/;

/** How a file lays out one kind of gap. Each sample votes for every rule that would have produced it. */
export class Habit {
  private readonly patterns = new Tally<Pattern>();

  learn(raw: string, { indent, column }: Margins): void {
    const gap = shapeOf(parseGap(raw));
    if (gap.foot === undefined) {
      this.patterns.add({ gap });
      return;
    }
    const own = indentOf(gap.foot);
    const extra = indent !== undefined && own.startsWith(indent) ? own.slice(indent.length) : undefined;
    const rest = gap.foot.slice(own.length);
    if (extra !== undefined) this.patterns.add({ gap: { ...gap, foot: extra + rest } });
    // Protégé's continuation lines fall one short of the column.
    const hang = column === undefined ? Number.NaN : gap.foot.length - blankedOut(column).length;
    if (hang === 0 || hang === -1) {
      const isChance = extra !== undefined && (PLAIN_INDENT.test(extra) || (hang !== 0 && extra.length < 8));
      this.patterns.add({ gap: { ...gap, foot: rest }, hang }, isChance ? 0.99 : 1.01);
    }
  }

  gap({ indent = '', column }: Margins): Gap | undefined {
    const pattern = this.patterns.usual;
    if (pattern?.gap.foot === undefined) return pattern?.gap;
    const { foot } = pattern.gap;
    if (pattern.hang === undefined) return { ...pattern.gap, foot: indent + foot };
    const margin = blankedOut(column ?? `${indent}    `);
    return { ...pattern.gap, foot: margin.slice(0, margin.length + pattern.hang - foot.length) + foot };
  }
}
