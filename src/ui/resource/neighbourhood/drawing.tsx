import { type ReactNode, type Ref, useId } from 'react';
import type { TermKey } from '../../../rdf/terms.ts';
import { classes } from '../../kit/classes.ts';
import { type DrawingLayout, type DrawnBox, FONT_SIZE, GO_WIDTH, LINE_HEIGHT } from './layout.ts';
import styles from './neighbourhood.module.css';

interface DrawingProps {
  readonly ref: Ref<SVGSVGElement>;
  readonly layout: DrawingLayout;
  readonly expanded: readonly TermKey[];
  readonly onToggle: (key: TermKey) => void;
  readonly onUnfold: (bundle: string) => void;
  readonly onGo: (key: TermKey) => void;
}

interface PressableProps {
  readonly label: string;
  readonly isExpanded?: boolean;
  readonly className?: string;
  readonly onPress: () => void;
  readonly children: ReactNode;
}

function Pressable({ label, isExpanded, className, onPress, children }: PressableProps): ReactNode {
  return (
    // biome-ignore lint/a11y/useSemanticElements: SVG has no button
    <g
      role="button"
      tabIndex={0}
      aria-label={label}
      aria-expanded={isExpanded}
      className={classes(styles.pressable, className)}
      onClick={onPress}
      onKeyDown={(event) => {
        if (event.key !== 'Enter' && event.key !== ' ') return;
        event.preventDefault();
        onPress();
      }}
    >
      <title>{label}</title>
      {children}
    </g>
  );
}

function Box({
  box,
  expanded,
  onToggle,
  onUnfold,
  onGo,
}: { box: DrawnBox } & Omit<DrawingProps, 'ref' | 'layout'>): ReactNode {
  const { width, height, lines } = box;
  const face = (
    <>
      <rect width={width} height={height} rx={box.kind === 'fold' ? 12 : 6} />
      {lines.map((line, at) => (
        // biome-ignore lint/suspicious/noArrayIndexKey: the lines have no other identity
        <text key={at} x={box.kind === 'predicate' ? 4 : 8} y={16 + at * LINE_HEIGHT}>
          {line}
        </text>
      ))}
    </>
  );
  if ('bundle' in box) {
    const { id, text, isIncoming } = box.bundle;
    if (box.kind === 'predicate') return <g className={styles.predicate}>{face}</g>;
    return (
      <Pressable
        label={`${lines[0]} by ${isIncoming ? 'incoming ' : ''}${text}`}
        className={styles.fold}
        onPress={() => onUnfold(id)}
      >
        {face}
      </Pressable>
    );
  }
  if (box.kind === 'centre') return <g className={styles.centre}>{face}</g>;
  const { key, text, isOutside } = box.resource;
  return (
    <>
      <Pressable
        label={`Links of ${text}`}
        isExpanded={expanded.includes(key)}
        className={classes(styles.resource, isOutside && styles.outside)}
        onPress={() => onToggle(key)}
      >
        {face}
      </Pressable>
      <Pressable label={`Go to ${text}`} className={styles.go} onPress={() => onGo(key)}>
        <rect x={width - GO_WIDTH} y={1} width={GO_WIDTH - 1} height={height - 2} rx={5} />
        <path d={`M${width - 13} ${height / 2 + 3}l6 -6m-5 0h5v5`} />
      </Pressable>
    </>
  );
}

export function Drawing({ ref, layout, ...handlers }: DrawingProps): ReactNode {
  const arrow = `arrow${useId().replace(/\W/g, '')}`;
  const { width, height, boxes, lines } = layout;
  return (
    // biome-ignore lint/a11y/useSemanticElements: SVG has no fieldset
    <svg
      ref={ref}
      role="group"
      aria-label="Drawing of the neighbourhood"
      width={width}
      height={height}
      viewBox={`0 0 ${width} ${height}`}
      fontSize={FONT_SIZE}
      className={styles.drawing}
      style={{ minWidth: width * 0.85 }}
    >
      <marker id={arrow} viewBox="0 0 6 6" refX="6" refY="3" markerWidth="6" markerHeight="6" orient="auto">
        <path d="M0 0l6 3l-6 3z" className={styles.arrow} />
      </marker>
      {lines.map(({ id, path, hasArrow, isDashed }) => (
        <path
          key={id}
          d={path}
          markerEnd={hasArrow ? `url(#${arrow})` : undefined}
          strokeDasharray={isDashed ? '4 3' : undefined}
          className={styles.line}
        />
      ))}
      {boxes.map((box) => (
        <g key={'resource' in box ? box.resource.key : box.id} transform={`translate(${box.x} ${box.y})`}>
          <Box box={box} {...handlers} />
        </g>
      ))}
    </svg>
  );
}
