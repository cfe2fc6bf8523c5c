import { type RefObject, useEffect, useEffectEvent, useLayoutEffect, useState } from 'react';

export const ROW_HEIGHT = 28;
export const HEADER_HEIGHT = 62;
/** Browsers cap an element's height (Firefox at about 17 million pixels), and place things coarsely well before. */
const MAX_BODY_HEIGHT = 8_000_000;

export interface Scroller {
  readonly width: number;
  readonly bodyHeight: number;
  /** The first row in view, and how many fit. */
  readonly first: number;
  readonly pageSize: number;
  readonly topOf: (index: number) => number;
  readonly scrollToRow: (index: number, centre: boolean) => void;
}

/**
 * Virtual scrolling over rows of one height, in constant time and space. When the rows are taller than an element
 * can be, the scroll bar spans them in proportion, while the wheel and the keys still move by exact pixels.
 */
export function useScroller(
  element: RefObject<HTMLElement | null>,
  count: number,
  headerHeight: number = HEADER_HEIGHT,
): Scroller {
  const [size, setSize] = useState({ width: 0, height: 0 });
  /** `offset` is how far the rows are scrolled, and `scrollTop` where the element then stands. */
  const [position, setPosition] = useState({ offset: 0, scrollTop: 0 });

  const height = Math.max(size.height - headerHeight, ROW_HEIGHT);
  const fullHeight = count * ROW_HEIGHT;
  const bodyHeight = Math.min(fullHeight, MAX_BODY_HEIGHT);
  const maxOffset = Math.max(0, fullHeight - height);
  const scale = fullHeight > bodyHeight ? maxOffset / (bodyHeight - height) : 1;
  const offset = Math.min(position.offset, maxOffset);

  const scrollTo = (wanted: number): void => {
    const target = element.current as HTMLElement;
    const clamped = Math.max(0, Math.min(maxOffset, wanted));
    target.scrollTop = clamped / scale;
    setPosition({ offset: clamped, scrollTop: target.scrollTop });
  };

  const onScroll = useEffectEvent(() => {
    const { scrollTop } = element.current as HTMLElement;
    const isAtEnd = scrollTop >= bodyHeight - height - 1;
    const scrolled = { offset: scale > 1 && isAtEnd ? maxOffset : Math.round(scrollTop * scale), scrollTop };
    setPosition((old) => (old.scrollTop === scrollTop ? old : scrolled));
  });

  const onWheel = useEffectEvent((event: WheelEvent) => {
    if (event.ctrlKey || Math.abs(event.deltaX) > Math.abs(event.deltaY)) return;
    event.preventDefault();
    scrollTo(offset + event.deltaY * [1, ROW_HEIGHT, height][event.deltaMode]);
  });

  useLayoutEffect(() => {
    const target = element.current as HTMLElement;
    const measure = (): void => setSize({ width: target.clientWidth, height: target.clientHeight });
    const observer = new ResizeObserver(measure);
    measure();
    observer.observe(target);
    const listener = (): void => onScroll();
    target.addEventListener('scroll', listener, { passive: true });
    return () => {
      observer.disconnect();
      target.removeEventListener('scroll', listener);
    };
  }, [element]);

  const isScaled = scale > 1;
  useEffect(() => {
    if (!isScaled) return;
    const target = element.current as HTMLElement;
    const listener = (event: WheelEvent): void => onWheel(event);
    target.addEventListener('wheel', listener, { passive: false });
    return () => target.removeEventListener('wheel', listener);
  }, [element, isScaled]);

  const shift = isScaled ? position.scrollTop - offset : 0;
  return {
    width: size.width,
    bodyHeight,
    first: Math.floor(offset / ROW_HEIGHT),
    pageSize: Math.floor(height / ROW_HEIGHT),
    topOf: (index) => index * ROW_HEIGHT + shift,
    scrollToRow(index, centre) {
      const top = index * ROW_HEIGHT;
      if (top >= offset && top + ROW_HEIGHT <= offset + height) return;
      scrollTo(centre ? top - Math.round(height / 3) : top < offset ? top : top + ROW_HEIGHT - height);
    },
  };
}
