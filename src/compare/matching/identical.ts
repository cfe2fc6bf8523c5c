// Pairs the clusters of nodes that did not change. A cluster is all the nodes that quads join to one another, so
// what it is matched with affects no other. Clusters are sorted by a hash that ignores labels and order. Where the
// nodes of one all differ in colour, they pair by colour; otherwise `Symmetries` searches for a pairing.
import { append } from '../../rdf/group-by.ts';
import { isPause, type Steps } from '../steps.ts';
import { mix, type NodeGraph } from './node-graph.ts';
import { Symmetries } from './symmetries.ts';

/** Unlike clusters with one hash are rare, but trying each against each would be quadratic. */
const MOST_RIVALS = 32;

function* coloursOf(nodes: NodeGraph): Steps<Int32Array> {
  let colours = nodes.contents;
  for (let round = 0; round < 2; round++) {
    const next = new Int32Array(nodes.size);
    for (let node = 0; node < nodes.size; node++) {
      next[node] = mix(colours[node], nodes.hashAround(node, colours) + (nodes.labels[node] ? 0 : 1));
      if (isPause(node)) yield;
    }
    colours = next;
  }
  return colours;
}

/** Each cluster's nodes, sorted by colour. */
function* clustersOf(nodes: NodeGraph, colours: Int32Array): Steps<number[][]> {
  const isSeen = new Uint8Array(nodes.size);
  const clusters: number[][] = [];
  let cluster: number[] = [];
  const reach = (node: number): void => {
    if (!isSeen[node]) cluster.push(node);
    isSeen[node] = 1;
  };
  for (let start = 0, turn = 0; start < nodes.size; start++) {
    if (isSeen[start]) continue;
    cluster = [];
    reach(start);
    for (const node of cluster) {
      nodes.forNeighbours(node, reach);
      if (isPause(turn++)) yield;
    }
    clusters.push(cluster.sort((a, b) => colours[a] - colours[b] || a - b));
  }
  return clusters;
}

export function* matchIdentical(nodes: NodeGraph): Steps {
  const colours = yield* coloursOf(nodes);
  const groups = [new Map<number, number[][]>(), new Map<number, number[][]>()];
  let turn = 0;
  for (const cluster of yield* clustersOf(nodes, colours)) {
    const hash = cluster.reduce((sum, node) => mix(sum, colours[node]), 1);
    append(groups[nodes.sideOf(cluster[0])], hash >> 1, cluster);
    if (isPause(turn++)) yield;
  }

  const symmetries = new Symmetries(nodes, colours);
  const places = new Int32Array(nodes.size);
  function* tryPair(before: number[], after: number[]): Steps<boolean> {
    if (before.length !== after.length || before.some((node, at) => colours[node] !== colours[after[at]])) return false;
    const hasTies = before.some((node, at) => at > 0 && colours[node] === colours[before[at - 1]]);
    const orders = hasTies ? yield* symmetries.search(before, after) : [before, after];
    if (!orders) return false;
    for (const order of orders) for (let at = 0; at < order.length; at++) places[order[at]] = at;
    const [a, b] = orders;
    if (a.some((node, at) => nodes.hashAround(node, places) !== nodes.hashAround(b[at], places))) return false;
    for (let at = 0; at < a.length; at++) nodes.pair(a[at], b[at]);
    return true;
  }
  const nameOf = (cluster: number[]): string => cluster.map((node) => nodes.labels[node]).sort()[cluster.length - 1];

  for (const [hash, afters] of groups[1]) {
    let befores = groups[0].get(hash) ?? [];
    if (befores.length > 0 && befores.length + afters.length > 2) {
      const named = new Map(befores.map((cluster) => [nameOf(cluster), cluster]));
      for (const after of afters) {
        const namesake = named.get(nameOf(after));
        if (namesake && nodes.isFree(namesake[0])) yield* tryPair(namesake, after);
        if (isPause(turn++)) yield;
      }
      befores = befores.filter(([node]) => nodes.isFree(node)).reverse();
    }
    for (const after of afters) {
      const last = Math.max(0, befores.length - MOST_RIVALS);
      for (let at = befores.length - 1; at >= last && nodes.isFree(after[0]); at--) {
        if (yield* tryPair(befores[at], after)) befores.splice(at, 1);
      }
      if (isPause(turn++)) yield;
    }
  }
}
