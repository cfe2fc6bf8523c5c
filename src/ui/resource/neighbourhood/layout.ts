// The drawing grows from left to right: a resource, then the name of each bundle of its links, then their other ends.
// Incoming links run the same way and differ by their arrow, which keeps the drawing as narrow as its panel.
import { Graph, layout } from '@dagrejs/dagre';
import { grouped } from '../../../text/plural.ts';
import type { DrawnBundle, DrawnResource, Surroundings } from '../../../worker/navigator/neighbourhood-api.ts';

export const FONT_SIZE = 12;
export const LINE_HEIGHT = 14;
/** The room at a resource's right end for its "go to" button. */
export const GO_WIDTH = 18;

interface BoxShape {
  readonly id: string;
  readonly lines: readonly string[];
  readonly width: number;
  readonly height: number;
}
type BoxRole =
  | { readonly kind: 'centre' | 'resource'; readonly resource: DrawnResource }
  | { readonly kind: 'predicate' | 'fold'; readonly bundle: DrawnBundle };
export type DrawnBox = BoxShape & BoxRole & { readonly x: number; readonly y: number };

export interface DrawnLine {
  readonly id: string;
  readonly path: string;
  readonly hasArrow: boolean;
  readonly isDashed: boolean;
}

export interface DrawingLayout {
  readonly width: number;
  readonly height: number;
  readonly boxes: readonly DrawnBox[];
  readonly lines: readonly DrawnLine[];
}

const ruler = document.createElement('canvas').getContext('2d') as CanvasRenderingContext2D;

/** Up to three lines, broken at spaces. What still does not fit ends in an ellipsis. */
function wrap(text: string, limit: number): string[] {
  const fits = (line: string): boolean => ruler.measureText(line).width <= limit;
  const lines: string[] = [];
  for (const word of text.slice(0, 200).split(/\s+/)) {
    const joined = `${lines.at(-1)} ${word}`;
    if (lines.length > 0 && (lines.length === 3 || fits(joined))) lines[lines.length - 1] = joined;
    else lines.push(word);
  }
  return lines.map((line) => {
    const letters = [...line];
    if (fits(line)) return line;
    // The end of an address tells it from its neighbours.
    const keepsEnd = line.includes('://');
    while (letters.length > 1 && !fits(`${letters.join('')}…`)) letters.splice(keepsEnd ? 0 : -1, 1);
    return keepsEnd ? `…${letters.join('')}` : `${letters.join('')}…`;
  });
}

export function layOut({ resources, bundles }: Surroundings, isRoomy: boolean): DrawingLayout {
  const graph = new Graph();
  graph.setGraph({ rankdir: 'LR', nodesep: 6, edgesep: 4, ranksep: isRoomy ? 44 : 24, marginx: 8, marginy: 8 });
  const shapes: (BoxShape & BoxRole)[] = [];
  const addBox = (id: string, text: string, limit: number, padding: number, role: BoxRole): void => {
    ruler.font = `${role.kind === 'centre' ? 600 : 400} ${FONT_SIZE}px ${getComputedStyle(document.body).fontFamily}`;
    const lines = wrap(text, isRoomy ? limit * 1.8 : limit);
    const width = Math.ceil(Math.max(...lines.map((line) => ruler.measureText(line).width))) + padding;
    const height = lines.length * LINE_HEIGHT + 10;
    shapes.push({ id, lines, width, height, ...role });
    graph.setNode(id, { width, height });
  };
  const ids = new Map(resources.map(({ key }, at) => [key, `resource ${at}`]));
  resources.forEach((resource, at) => {
    if (at === 0) addBox('resource 0', resource.text, 80, 16, { kind: 'centre', resource });
    else addBox(`resource ${at}`, resource.text, 110, 10 + GO_WIDTH, { kind: 'resource', resource });
  });
  const links: (readonly [from: string, to: string, bundle: DrawnBundle, isFirstHalf: boolean])[] = [];
  for (const bundle of bundles) {
    const { id, owner, ends, folded } = bundle;
    addBox(id, bundle.text, 84, 8, { kind: 'predicate', bundle });
    links.push([ids.get(owner) as string, id, bundle, true]);
    for (const end of ends) links.push([id, ids.get(end) as string, bundle, false]);
    if (folded === 0) continue;
    addBox(`${id} fold`, `${grouped(folded)} ${ends.length > 0 ? 'more' : 'resources'}`, 120, 16, {
      kind: 'fold',
      bundle,
    });
    links.push([id, `${id} fold`, bundle, false]);
  }
  for (const [from, to] of links) graph.setEdge(from, to, {});
  layout(graph);
  const { width = 0, height = 0 } = graph.graph();

  // Dagre centres the boxes of a rank. Their left edges are lined up instead, which reads as a list.
  // It also puts the first box at the bottom, so the drawing is turned over.
  const lefts = new Map<number, number>();
  for (const { id, width } of shapes) {
    const { x } = graph.node(id);
    lefts.set(x, Math.min(lefts.get(x) ?? Infinity, x - width / 2));
  }
  const boxes = new Map(
    shapes.map((shape): [string, DrawnBox] => {
      const { x, y } = graph.node(shape.id);
      return [shape.id, { ...shape, x: lefts.get(x) ?? 0, y: height - y - shape.height / 2 }];
    }),
  );
  const lines = links.map(([from, to, bundle, isFirstHalf]): DrawnLine => {
    const pair = [from, to].map((id) => boxes.get(id) as DrawnBox);
    const [a, b] = bundle.isIncoming ? pair.reverse() : pair;
    const [x1, x2] = a.x < b.x ? [a.x + a.width, b.x] : [a.x, b.x + b.width];
    const [y1, y2] = [a.y + a.height / 2, b.y + b.height / 2];
    const hasArrow = isFirstHalf === bundle.isIncoming;
    // The last stretch is level, so that an arrowhead sits on its line.
    const end = x2 - Math.sign(x2 - x1) * (hasArrow ? 6 : 0);
    const middle = (x1 + end) / 2;
    const path = `M${x1} ${y1}C${middle} ${y1} ${middle} ${y2} ${end} ${y2}H${x2}`;
    return { id: `${from} ${to}`, path, hasArrow, isDashed: bundle.isRestriction };
  });
  return { width, height, boxes: [...boxes.values()], lines };
}
