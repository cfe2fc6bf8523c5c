import { blankedOut, indentOf } from '../lines.ts';
import { type Gap, parseGap, shapeOf } from './gaps.ts';

/** Counts choices, to find the usual one. The first to be seen wins a tie. */
export class Tally<Choice> {
  private readonly scores = new Map<string, { choice: Choice; score: number }>();

  add(choice: Choice, weight: number = 1): void {
    const key = JSON.stringify(choice);
    this.scores.set(key, { choice, score: (this.scores.get(key)?.score ?? 0) + weight });
  }

  get usual(): Choice | undefined {
    let best: { choice: Choice; score: number } | undefined;
    for (const entry of this.scores.values()) if (!best || entry.score > best.score) best = entry;
    return best?.choice;
  }
}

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
