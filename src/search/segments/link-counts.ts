import type { Graph } from '../../document/graph.ts';
import { NO_TERM, type TermId } from '../../document/term-id.ts';
import { IntList } from '../postings/int-list.ts';

/** How many triples have each term as their object. It is kept outside the segments, so a new link alters none of them. */
export class LinkCounts {
  private readonly counts = new IntList();

  constructor(private readonly graph: Graph) {}

  countAll(): void {
    const { subjects, objects, limit } = this.graph.rows;
    this.counts.reserve(this.graph.terms.limit);
    const counts = this.counts.data.fill(0);
    for (let row = 0; row < limit; row++) if (subjects[row] !== NO_TERM) counts[objects[row]]++;
  }

  note(row: number, change: 1 | -1): void {
    const object = this.graph.rows.objects[row];
    this.counts.reserve(object + 1);
    this.counts.data[object] += change;
  }

  to(term: TermId): number {
    const { data } = this.counts;
    return term < data.length ? data[term] : 0;
  }
}
