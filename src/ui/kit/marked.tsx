import type { ReactNode } from 'react';
import type { Highlighted } from '../../search/request.ts';

/** Text with what a search matched in it marked. */
export function Marked({ text, marks }: Highlighted): ReactNode {
  const pieces = marks.flatMap(([start, end], index) => [
    text.slice(marks[index - 1]?.[1] ?? 0, start),
    <mark key={start}>{text.slice(start, end)}</mark>,
  ]);
  return (
    <bdi>
      {pieces}
      {text.slice(marks.at(-1)?.[1] ?? 0)}
    </bdi>
  );
}
