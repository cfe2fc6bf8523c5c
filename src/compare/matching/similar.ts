// Pairs the nodes of clusters that changed. Each node has traits: facts, one for each of its quads, and hints, such
// as its place and its whole content. Nodes that share a rare trait are offered to each other, and the most alike are
// paired first. A pairing gives the neighbours of both nodes a new fact in common, so matching spreads outwards from
// what is certain. A list counts as one node until it is paired, and its cells are then aligned by their items.
import { isPause, type Steps } from '../steps.ts';
import { REST_CODE } from '../term-codes.ts';
import { alignItems } from './align.ts';
import { mix, NO_NODE, type NodeGraph, OBJECT, PREDICATE, SUBJECT } from './node-graph.ts';
import { NodeOffers } from './offers.ts';
import { NOWHERE, type NodeOutline, outlineOf } from './outline.ts';

/** A trait's kind is in its two lowest bits. A link is a quad from a named or paired subject. */
const [FACT, LINK, PLACE, HINT] = [0, 1, 2, 3];
const WEIGHTS = [1, 1, 0.05, 0.01];
const traitOf = (kind: number, hash: number): number => ((hash >> 1) & ~3) | kind;

/** A trait that many nodes have offers each only to so many, and only so many traits of a node are compared. */
const MOST_OFFERS = 6;
const MOST_TRAITS = 200;
/** Each round offers the nodes that are left anew, when fewer share each trait. */
const MOST_ROUNDS = 8;

interface Profile {
  readonly traits: Set<number>;
  /** How many quads it has. */
  size: number;
  /** Its last certain offer, and how many traits the two had then. Most of a node's traits lead to the same one. */
  offered: number;
  offeredWith: number;
}

class SimilarNodes {
  private readonly profiles = new Map<number, Profile>();
  /** By trait, the nodes of each side that have it. */
  private readonly holders = new Map<number, [number[], number[]]>();
  private readonly changed = new Set<number>();
  private hasPaired = false;
  private readonly offers = new NodeOffers();
  /** By node: the first cell of its list, or itself. */
  private readonly owners: Int32Array;
  /** By node: one number for both nodes of a pair, and 0 for the unpaired. */
  private readonly pairIds: Int32Array;

  constructor(
    private readonly nodes: NodeGraph,
    private readonly outline: NodeOutline,
  ) {
    this.owners = nodes.partners.map((_, node) => node);
    this.pairIds = new Int32Array(nodes.size);
    for (const [head, cells] of outline.lists) for (const cell of cells) this.owners[cell] = head;
  }

  *match(free: readonly number[]): Steps {
    for (const node of free) {
      this.describe(node);
      if (isPause(node)) yield;
    }
    for (let round = 0, left = -1; round < MOST_ROUNDS && left !== this.profiles.size; round++) {
      left = this.profiles.size;
      let turn = 0;
      for (const trait of this.holders.keys()) {
        yield* this.offer(trait);
        if (isPause(turn++)) yield;
      }
      for (let best = this.offers.takeBest(); best; best = this.offers.takeBest()) {
        if (isPause(turn++)) yield;
        if (!this.profiles.has(best.before) || !this.profiles.has(best.after)) continue;
        yield* this.accept(best.before, best.after);
        for (const trait of this.changed) {
          yield* this.offer(trait);
          if (isPause(turn++)) yield;
        }
        this.changed.clear();
      }
    }
  }

  private describe(node: number): void {
    const { nodes } = this;
    const { places, lists } = this.outline;
    const owner = this.owners[node];
    const profile = this.profiles.get(owner) ?? { traits: new Set(), size: 0, offered: NO_NODE, offeredWith: 0 };
    this.profiles.set(owner, profile);
    const place = places[node];
    let shape = 0;
    for (const quad of nodes.quadsOf(node)) {
      const predicate = nodes.quads[quad + PREDICATE];
      const [subject, object] = [nodes.nodeAt(quad, SUBJECT), nodes.nodeAt(quad, OBJECT)];
      if (predicate === REST_CODE && lists.has(owner) && this.owners[subject] === owner) continue;
      profile.size++;
      const seen = nodes.hashQuad(quad, node);
      if (object === node && subject === NO_NODE) this.give(owner, LINK, seen);
      else if (object === node) this.give(owner, FACT, mix(seen, places[subject] || nodes.contents[subject]));
      else {
        const fact = object === NO_NODE ? seen : mix(seen, nodes.contents[object]);
        this.give(owner, FACT, fact);
        if (place !== NOWHERE) this.give(owner, HINT, mix(fact, place));
        shape = (shape + mix(1, predicate)) | 0;
      }
    }
    if (owner !== node) return;
    this.give(node, HINT, shape);
    this.give(node, HINT, nodes.contents[node]);
    this.give(node, HINT, nodes.hashAround(node, nodes.contents));
    if (place === NOWHERE) return;
    this.give(node, PLACE, place);
    this.give(node, PLACE, mix(place, shape));
    this.give(node, PLACE, mix(place, nodes.contents[node]));
  }

  private give(node: number, kind: number, hash: number): void {
    const trait = traitOf(kind, hash);
    const traits = this.profiles.get(node)?.traits;
    if (!traits || traits.has(trait)) return;
    traits.add(trait);
    const side = this.nodes.sideOf(node);
    const holders = this.holders.get(trait) ?? [[], []];
    // An array that has been pushed to keeps room for many more, and most traits have one holder on each side.
    if (holders[side].length === 0) holders[side] = [node];
    else holders[side].push(node);
    this.holders.set(trait, holders);
    if (this.hasPaired && holders[1 - side].length > 0) this.changed.add(trait);
  }

  private *offer(trait: number): Steps {
    const holders = this.holders.get(trait) ?? [[], []];
    if (holders[0].length === 0 || holders[1].length === 0) return;
    for (const side of [0, 1]) holders[side] = holders[side].filter((node) => this.profiles.has(node));
    const [befores, afters] = holders;
    if (befores.length + afters.length === 0) this.holders.delete(trait);
    // A trait that singles out one node on each side goes before every choice between several.
    const certainty = befores.length === 1 && afters.length === 1 ? 10 : 0;
    if (certainty > 0) {
      const [a, b] = [this.profiles.get(befores[0]), this.profiles.get(afters[0])] as Profile[];
      if (a.offered === afters[0] && a.offeredWith === a.traits.size + b.traits.size) return;
      a.offered = afters[0];
      a.offeredWith = a.traits.size + b.traits.size;
    }
    const reach = Math.min(befores.length, afters.length) <= MOST_OFFERS ? Number.POSITIVE_INFINITY : 0;
    for (let a = 0; a < befores.length; a++) {
      for (let b = Math.max(0, a - reach); b < afters.length && b <= a + reach; b++) {
        const likeness = this.likeness(befores[a], afters[b]);
        if (likeness > 0) this.offers.add({ before: befores[a], after: afters[b], rank: likeness + certainty });
        if (isPause(b)) yield;
      }
    }
  }

  /** About the share of their quads that two nodes have in common, or 0 when one is no version of the other. */
  private likeness(before: number, after: number): number {
    const { labels, contents } = this.nodes;
    const { lists, places } = this.outline;
    if (!labels[before] !== !labels[after] || lists.has(before) !== lists.has(after)) return 0;
    const [a, b] = [this.profiles.get(before), this.profiles.get(after)] as Profile[];
    const [fewer, more] = a.traits.size < b.traits.size ? [a.traits, b.traits] : [b.traits, a.traits];
    const shared = [0, 0, 0, 0];
    let looked = 0;
    for (const trait of fewer) {
      if (more.has(trait)) shared[trait & 3] += Math.max(1, fewer.size / MOST_TRAITS);
      if (++looked === MOST_TRAITS) break;
    }
    const size = Math.max(a.size, b.size);
    const isLoose = places[before] === NOWHERE && places[after] === NOWHERE;
    const isVersion =
      shared[LINK] + shared[PLACE] > 0 ||
      shared[FACT] * 2 > size ||
      contents[before] === contents[after] ||
      (isLoose && (shared[FACT] * 2 >= Math.min(a.size, b.size) || shared[FACT] + 1 >= size));
    if (!isVersion) return 0;
    const weight = shared.reduce((sum, count, kind) => sum + count * WEIGHTS[kind], 0);
    return (weight * 2) / (a.size + b.size) + (labels[before] === labels[after] ? 1e-9 : 0);
  }

  private *accept(before: number, after: number): Steps {
    const { nodes, pairIds } = this;
    this.hasPaired = true;
    this.profiles.delete(before);
    this.profiles.delete(after);
    const [cellsBefore, cellsAfter] = [before, after].map((node) => this.outline.lists.get(node));
    const pairs =
      cellsBefore && cellsAfter
        ? alignItems(this.itemsOf(cellsBefore), this.itemsOf(cellsAfter)).map(([a, b]) => [
            cellsBefore[a],
            cellsAfter[b],
          ])
        : [[before, after]];
    for (const [a, b] of pairs) {
      nodes.pair(a, b);
      pairIds[a] = pairIds[b] = a + 1;
    }
    // What links to a list links to its first cell, whichever that now is.
    const heads = pairIds[before] !== pairIds[after] || pairIds[before] === 0 ? [before, after] : [];
    for (const head of heads) {
      nodes.forNeighbours(head, (parent, quad) => {
        if (nodes.nodeAt(quad, OBJECT) === head) this.give(this.owners[parent], FACT, mix(before, -1));
      });
    }
    let turn = 0;
    for (const node of pairs.flat()) {
      nodes.forNeighbours(node, (neighbour, quad) => {
        const isLink = nodes.nodeAt(quad, SUBJECT) === node;
        this.give(this.owners[neighbour], isLink ? LINK : FACT, ~nodes.hashQuad(quad, neighbour, pairIds));
      });
      if (isPause(turn++)) yield;
    }
  }

  private itemsOf(cells: readonly number[]): number[] {
    const { nodes, pairIds } = this;
    return cells.map((cell) => {
      const code = nodes.quads[(this.outline.items.get(cell) as number) + OBJECT];
      return code > 0 ? code : mix(pairIds[~code], pairIds[~code] ? 0 : nodes.contents[~code]);
    });
  }
}

export function* matchSimilar(nodes: NodeGraph): Steps {
  const free: number[] = [];
  for (let node = 0; node < nodes.size; node++) if (nodes.isFree(node)) free.push(node);
  if (free.length === 0 || nodes.sideOf(free[0]) === nodes.sideOf(free[free.length - 1])) return;
  yield* new SimilarNodes(nodes, yield* outlineOf(nodes, free)).match(free);
}
