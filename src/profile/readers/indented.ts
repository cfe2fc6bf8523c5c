import { checkSize } from './limits.ts';

/** Makes trees of lines, each of which belongs to the nearest one above it that starts further left. */
export function nestByIndent<T extends { children: T[] }>(lines: Iterable<readonly [indent: number, node: T]>): T[] {
  const roots: T[] = [];
  const open: (readonly [number, T])[] = [];
  let count = 0;
  for (const line of lines) {
    while ((open.at(-1)?.[0] ?? -1) >= line[0]) open.pop();
    (open.at(-1)?.[1].children ?? roots).push(line[1]);
    checkSize(++count, open.push(line));
  }
  return roots;
}
