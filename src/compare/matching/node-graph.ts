import { isPause, type Steps } from '../steps.ts';
import type { CodedGraph, TermCodes } from '../term-codes.ts';

export const NO_NODE = -1;
export const [SUBJECT, PREDICATE, OBJECT, GRAPH] = [0, 1, 2, 3];

export function mix(hash: number, value: number): number {
  let mixed = Math.imul(hash, 0x9e3779b1) + Math.imul(value ^ (value >>> 15), 0x85ebca6b);
  mixed = Math.imul(mixed ^ (mixed >>> 16), 0x7feb352d);
  mixed = Math.imul(mixed ^ (mixed >>> 15), 0x846ca68b);
  return mixed ^ (mixed >>> 16);
}

/**
 * The nodes of two graphs, the quads that mention them, and the matching so far. A quad is known by its offset in
 * `quads`. A triple term that is a node has one more quad: its parts, with itself in the graph's place.
 */
export class NodeGraph {
  readonly size: number;
  readonly labels: readonly string[];
  readonly partners: Int32Array;
  /** By node, a hash of all that hangs from it. It sees only one step into a cycle. */
  readonly contents: Int32Array;
  quads: Int32Array = new Int32Array(0);
  /** The quads of node n are `mentions[starts[n]]` up to `mentions[starts[n + 1]]`. */
  private readonly starts: Int32Array;
  private mentions: Int32Array = new Int32Array(0);

  /** Nodes below `split` are the first graph's. */
  private constructor(
    codes: TermCodes,
    readonly split: number,
  ) {
    this.labels = codes.labels;
    this.size = codes.labels.length;
    this.partners = new Int32Array(this.size).fill(NO_NODE);
    this.contents = new Int32Array(this.size);
    this.starts = new Int32Array(this.size + 1);
  }

  static *of(codes: TermCodes, split: number, graphs: readonly CodedGraph[]): Steps<NodeGraph> {
    const nodes = new NodeGraph(codes, split);
    const all = new Int32Array(graphs.reduce((sum, { quads }) => sum + quads.length, codes.parts.size * 4));
    let end = 0;
    for (const { quads } of graphs) {
      for (let at = 0; at < quads.length; at += 4) {
        if ((quads[at] | quads[at + 1] | quads[at + 2] | quads[at + 3]) >= 0) continue;
        for (let position = 0; position < 4; position++) all[end++] = quads[at + position];
      }
      yield;
    }
    for (const [node, parts] of codes.parts) for (const code of [...parts, ~node]) all[end++] = code;
    nodes.quads = all.slice(0, end);
    yield* nodes.index();
    yield* nodes.hashContents();
    return nodes;
  }

  quadsOf(node: number): Int32Array {
    return this.mentions.subarray(this.starts[node], this.starts[node + 1]);
  }

  /** `NO_NODE` where the quad has a term without blank nodes. */
  nodeAt(quad: number, position: number): number {
    const code = this.quads[quad + position];
    return code < 0 ? ~code : NO_NODE;
  }

  sideOf(node: number): number {
    return node < this.split ? 0 : 1;
  }

  isFree(node: number): boolean {
    return this.partners[node] === NO_NODE;
  }

  pair(a: number, b: number): void {
    this.partners[a] = b;
    this.partners[b] = a;
  }

  /** The quad as `self` sees it, with each other node standing for its colour. */
  hashQuad(quad: number, self: number, colours?: Int32Array): number {
    let hash = 1;
    for (let at = quad; at < quad + 4; at++) {
      const code = this.quads[at];
      hash = code > 0 ? mix(hash, code) : ~code === self ? mix(hash, 0) : mix(~hash, colours ? colours[~code] : 0);
    }
    return hash;
  }

  /** All the node's quads as it sees them, in any order. */
  hashAround(node: number, colours?: Int32Array): number {
    let sum = 0;
    for (let at = this.starts[node]; at < this.starts[node + 1]; at++) {
      sum = (sum + this.hashQuad(this.mentions[at], node, colours)) | 0;
    }
    return sum;
  }

  /** The other nodes in the node's quads, with repeats. */
  forNeighbours(node: number, visit: (neighbour: number, quad: number) => void): void {
    for (let at = this.starts[node]; at < this.starts[node + 1]; at++) {
      const quad = this.mentions[at];
      for (let position = 0; position < 4; position++) {
        if (this.isFirstMention(quad + position) && ~this.quads[quad + position] !== node) {
          visit(~this.quads[quad + position], quad);
        }
      }
    }
  }

  private isFirstMention(at: number): boolean {
    const code = this.quads[at];
    for (let earlier = at & ~3; code < 0 && earlier < at; earlier++) if (this.quads[earlier] === code) return false;
    return code < 0;
  }

  private *index(): Steps {
    const { quads, starts, size } = this;
    for (let at = 0; at < quads.length; at++) if (this.isFirstMention(at)) starts[~quads[at] + 1]++;
    for (let node = 0; node < size; node++) starts[node + 1] += starts[node];
    yield;
    const next = starts.slice();
    this.mentions = new Int32Array(starts[size]);
    for (let at = 0; at < quads.length; at++) if (this.isFirstMention(at)) this.mentions[next[~quads[at]]++] = at & ~3;
  }

  /** From the leaves up, so that a long list needs no recursion. */
  private *hashContents(): Steps {
    const { quads, contents, size } = this;
    const waiting = new Int32Array(size);
    for (let quad = 0; quad < quads.length; quad += 4) {
      if (quads[quad] < 0 && quads[quad + OBJECT] < 0) waiting[~quads[quad]]++;
      else if (quads[quad] < 0) contents[~quads[quad]] += this.hashQuad(quad, ~quads[quad]);
    }
    const ready: number[] = [];
    for (let node = 0; node < size; node++) if (waiting[node] === 0) ready.push(node);
    for (let turn = 0; turn < ready.length; turn++) {
      const node = ready[turn];
      this.forNeighbours(node, (parent, quad) => {
        if (quads[quad] !== ~parent || quads[quad + OBJECT] !== ~node) return;
        contents[parent] += mix(this.hashQuad(quad, parent), contents[node]);
        if (--waiting[parent] === 0) ready.push(parent);
      });
      if (isPause(turn)) yield;
    }
  }
}
