import { useVirtualizer, type Virtualizer } from '@tanstack/react-virtual';
import { type RefObject, useRef } from 'react';
import { useAnswer } from '../kit/use-answer.ts';

const LINE_HEIGHT = 29;
/** Lines are asked for in blocks, so that scrolling a little asks for nothing. */
const BLOCK = 100;

export interface PagedLines<Line> {
  readonly scroller: RefObject<HTMLDivElement | null>;
  readonly list: Virtualizer<HTMLDivElement, Element>;
  readonly lineAt: (index: number) => Line | undefined;
  readonly error?: string;
}

/** A preview's lines, of which only those near the screen are drawn or fetched from the worker. */
export function usePagedLines<Line>(
  preview: { readonly firstLines: readonly Line[] },
  count: number,
  load: (start: number, end: number) => Promise<readonly Line[]>,
): PagedLines<Line> {
  const scroller = useRef<HTMLDivElement>(null);
  const list = useVirtualizer({
    count,
    getScrollElement: () => scroller.current,
    estimateSize: () => LINE_HEIGHT,
    overscan: 30,
    initialRect: { width: 860, height: 400 },
  });
  const items = list.getVirtualItems();
  const start = Math.floor((items[0]?.index ?? 0) / BLOCK) * BLOCK;
  const end = Math.ceil(((items.at(-1)?.index ?? 0) + 1) / BLOCK) * BLOCK;
  const { value: loaded, error } = useAnswer(
    async () =>
      Math.min(end, count) <= preview.firstLines.length ? undefined : { preview, start, lines: await load(start, end) },
    [preview, start, end],
  );
  const lineAt = (index: number): Line | undefined =>
    preview.firstLines[index] ?? (loaded?.preview === preview ? loaded.lines[index - loaded.start] : undefined);
  return { scroller, list, lineAt, error };
}
