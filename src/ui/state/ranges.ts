import type { Ranges } from '../../worker/table/table-state.ts';

export const between = (a: number, b: number): Ranges => [[Math.min(a, b), Math.max(a, b) + 1]];
export const contains = (ranges: Ranges, index: number): boolean =>
  ranges.some(([start, end]) => index >= start && index < end);
export const sizeOf = (ranges: Ranges): number => ranges.reduce((sum, [start, end]) => sum + end - start, 0);

export function toggled(ranges: Ranges, index: number): Ranges {
  if (!contains(ranges, index)) return [...ranges, ...between(index, index)].sort((a, b) => a[0] - b[0]);
  return ranges
    .flatMap(
      ([start, end]): Ranges => [
        [start, Math.min(end, index)],
        [Math.max(start, index + 1), end],
      ],
    )
    .filter(([start, end]) => start < end);
}
