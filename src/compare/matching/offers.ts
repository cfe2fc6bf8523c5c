/** Two nodes that may be partners. */
export interface NodeOffer {
  readonly before: number;
  readonly after: number;
  readonly rank: number;
}

const isBetter = (a: NodeOffer, b: NodeOffer): boolean =>
  (a.rank - b.rank || b.before - a.before || b.after - a.after) > 0;

/** A binary heap: the highest rank first, and then in file order. */
export class NodeOffers {
  private readonly heap: NodeOffer[] = [];

  add(offer: NodeOffer): void {
    const { heap } = this;
    let at = heap.length;
    for (; at > 0 && isBetter(offer, heap[(at - 1) >> 1]); at = (at - 1) >> 1) heap[at] = heap[(at - 1) >> 1];
    heap[at] = offer;
  }

  takeBest(): NodeOffer | undefined {
    const { heap } = this;
    const best = heap[0];
    const last = heap.pop();
    if (!last || heap.length === 0) return best;
    let at = 0;
    for (let child = 1; child < heap.length; child = at * 2 + 1) {
      if (child + 1 < heap.length && isBetter(heap[child + 1], heap[child])) child++;
      if (!isBetter(heap[child], last)) break;
      heap[at] = heap[child];
      at = child;
    }
    heap[at] = last;
    return best;
  }
}
