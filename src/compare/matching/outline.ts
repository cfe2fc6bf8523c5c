import { isPause, type Steps } from '../steps.ts';
import { FIRST_CODE, REST_CODE } from '../term-codes.ts';
import { mix, NO_NODE, type NodeGraph, OBJECT, PREDICATE, SUBJECT } from './node-graph.ts';

/** The place of a node that nothing links to, or that only a cycle leads to. */
export const NOWHERE = 0;

/** Where the unmatched nodes hang, and the lists that they form. */
export interface NodeOutline {
  /** By node, a hash of the paths that lead to it. All cells of a list have the place of its first. */
  readonly places: Int32Array;
  /** By first cell, the cells of each list. */
  readonly lists: Map<number, number[]>;
  /** By cell, its `rdf:first` quad. */
  readonly items: Map<number, number>;
}

export function* outlineOf(nodes: NodeGraph, free: readonly number[]): Steps<NodeOutline> {
  const { quads } = nodes;
  const places = new Int32Array(nodes.size);
  const links = new Int32Array(nodes.size);
  const waiting = new Int32Array(nodes.size);
  const items = new Map<number, number>();
  const nexts = new Map<number, number>();
  for (const node of free) {
    for (const quad of nodes.quadsOf(node)) {
      if (nodes.nodeAt(quad, OBJECT) === node) {
        links[node]++;
        if (quads[quad] < 0) waiting[node]++;
        else places[node] += nodes.hashQuad(quad, node);
      } else if (nodes.nodeAt(quad, SUBJECT) === node && nodes.labels[node]) {
        if (quads[quad + PREDICATE] === FIRST_CODE) items.set(node, quad);
        if (quads[quad + PREDICATE] === REST_CODE) nexts.set(node, nodes.nodeAt(quad, OBJECT));
      }
    }
    if (isPause(node)) yield;
  }

  const ready = free.filter((node) => waiting[node] === 0);
  for (const node of ready) {
    nodes.forNeighbours(node, (child, quad) => {
      if (quads[quad] !== ~node || quads[quad + OBJECT] !== ~child) return;
      const isRest = quads[quad + PREDICATE] === REST_CODE;
      places[child] += isRest ? places[node] : mix(places[node], quads[quad + PREDICATE]);
      if (--waiting[child] === 0) ready.push(child);
    });
    if (isPause(node)) yield;
  }

  // A tail that several nodes link to is a list of its own. A ring has no first cell, and so is no list.
  const nextOf = (cell: number): number => {
    const next = nexts.get(cell) ?? NO_NODE;
    return items.has(next) && links[next] === 1 ? next : NO_NODE;
  };
  const followers = new Set(Array.from(items.keys(), nextOf));
  const lists = new Map<number, number[]>();
  for (const head of items.keys()) {
    if (followers.has(head)) continue;
    const cells: number[] = [];
    for (let cell = head; cell !== NO_NODE; cell = nextOf(cell)) cells.push(cell);
    lists.set(head, cells);
    if (isPause(lists.size)) yield;
  }
  return { places, lists, items };
}
