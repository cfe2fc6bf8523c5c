import type { TermDictionary } from '../../document/term-dictionary.ts';
import type { TermId } from '../../document/term-id.ts';
import type { HitCollector } from '../match/execution.ts';
import type { FacetCount, FacetName, Facets } from '../request.ts';
import type { Segment } from '../segments/segment.ts';

/** How many values of each facet a reply lists. */
const MOST_VALUES = 50;

function add<Key>(counts: Map<Key, number>, key: Key, count: number): void {
  counts.set(key, (counts.get(key) ?? 0) + count);
}

/** Counts the matches of one collection by shape. */
export class ShapeCounter implements HitCollector {
  readonly bySegment = new Map<Segment, Int32Array>();
  private segment: Segment | undefined;
  private counts: Int32Array = new Int32Array(0);

  constructor(readonly terms: TermDictionary) {}

  collect(segment: Segment, doc: number): void {
    if (segment !== this.segment) {
      this.segment = segment;
      this.counts = new Int32Array(segment.data.shapes.count);
      this.bySegment.set(segment, this.counts);
    }
    this.counts[segment.data.shapeOf[doc]]++;
  }
}

function countFacet(name: FacetName, counters: readonly ShapeCounter[]): FacetCount[] {
  const byValue = new Map<string, number>();
  for (const { bySegment, terms } of counters) {
    const byTerm = new Map<TermId, number>();
    for (const [{ data }, counts] of bySegment) {
      counts.forEach((count, shape) => {
        if (count === 0) return;
        if (name !== 'domain') for (const term of data.shapes.termsOf(shape, name)) add(byTerm, term, count);
        else if (data.shapes.hosts[shape]) add(byValue, data.shapes.hosts[shape], count);
      });
    }
    for (const [term, count] of byTerm) add(byValue, terms.key(term), count);
  }
  const all = Array.from(byValue, ([value, count]) => ({ value, count }));
  return all.sort((a, b) => b.count - a.count || (a.value < b.value ? -1 : 1)).slice(0, MOST_VALUES);
}

export function facetsOf(counters: readonly ShapeCounter[]): Facets {
  return {
    class: countFacet('class', counters),
    predicate: countFacet('predicate', counters),
    domain: countFacet('domain', counters),
  };
}
