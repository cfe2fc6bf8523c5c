import { type ReactNode, useCallback, useRef, useState } from 'react';
import { arrangeArea, type ScreenArea } from '../state/panels.ts';
import styles from './panel-area.module.css';

const KEY_STEP = 24;

/** `grows` is the direction on screen in which the area gets larger. */
const EDGES = {
  left: { label: 'Width of the left side', least: 180, grows: 1 },
  right: { label: 'Width of the right side', least: 260, grows: -1 },
  bottom: { label: 'Height of the output', least: 120, grows: -1 },
} as const;

/** The inner edge of an area, which is its parent. A double click gives the area its usual size again. */
export function ResizeHandle({ area }: { area: ScreenArea }): ReactNode {
  const { label, least, grows } = EDGES[area];
  const isBelow = area === 'bottom';
  // The window may leave the area less than it was given.
  const [size, setSize] = useState<number>(least);
  const measure = useCallback(
    (handle: HTMLElement | null) => {
      const parent = handle?.parentElement as HTMLElement;
      const observer = new ResizeObserver(() => setSize(isBelow ? parent.offsetHeight : parent.offsetWidth));
      observer.observe(parent);
      return () => observer.disconnect();
    },
    [isBelow],
  );
  const grip = useRef({ at: 0, size });
  const most = Math.round((isBelow ? innerHeight : innerWidth) * 0.7);
  const resize = (to: number): void => arrangeArea(area, { size: Math.round(Math.max(least, Math.min(most, to))) });
  return (
    <hr
      ref={measure}
      aria-label={label}
      aria-orientation={isBelow ? 'horizontal' : 'vertical'}
      aria-valuenow={size}
      aria-valuemin={least}
      aria-valuemax={most}
      tabIndex={0}
      className={styles.handle}
      onPointerDown={(event) => {
        event.preventDefault();
        event.currentTarget.setPointerCapture(event.pointerId);
        grip.current = { at: isBelow ? event.clientY : event.clientX, size };
      }}
      onPointerMove={({ currentTarget, pointerId, clientX, clientY }) => {
        if (!currentTarget.hasPointerCapture(pointerId)) return;
        resize(grip.current.size + grows * ((isBelow ? clientY : clientX) - grip.current.at));
      }}
      onDoubleClick={() => arrangeArea(area, { size: undefined })}
      onKeyDown={({ key }) => {
        const [back, forth] = isBelow ? ['ArrowUp', 'ArrowDown'] : ['ArrowLeft', 'ArrowRight'];
        const direction = { [back]: -1, [forth]: 1 }[key];
        if (direction) resize(size + grows * direction * KEY_STEP);
      }}
    />
  );
}
