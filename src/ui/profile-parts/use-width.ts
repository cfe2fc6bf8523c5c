import { type RefObject, useLayoutEffect, useState } from 'react';

export function useWidth(element: RefObject<HTMLElement | null>): number {
  const [width, setWidth] = useState(0);
  useLayoutEffect(() => {
    const target = element.current as HTMLElement;
    const observer = new ResizeObserver(() => setWidth(target.offsetWidth));
    setWidth(target.offsetWidth);
    observer.observe(target);
    return () => observer.disconnect();
  }, [element]);
  return width;
}
