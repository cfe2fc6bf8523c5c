import { NO_TERM, type TermId } from '../../document/term-id.ts';
import type { RowSource } from './row-source.ts';
import type { TermKinds } from './term-kinds.ts';

/** A node on the way up. `at` numbers the nodes as they are met, and `low` is the least number that it climbs back to. */
interface Climb {
  readonly at: number;
  low: number;
  readonly pointers: TermId[];
}

/**
 * Tells which blank nodes are entities: one that nothing points to, and, of a cycle that nothing outside it points to,
 * the one that the graph met first. Every other blank node lies under one of these or under an IRI.
 */
export class BlankRoots {
  private readonly verdicts = new Map<TermId, boolean>();

  constructor(
    private readonly kinds: TermKinds,
    private readonly source: RowSource,
  ) {}

  has(blank: TermId): boolean {
    if (!this.verdicts.has(blank)) {
      const pointers = this.source.pointersTo(blank);
      if (pointers.length === 0) return true;
      if (pointers.some((pointer) => !this.kinds.isBlank(pointer))) return false;
      this.settle(blank, pointers);
    }
    return this.verdicts.get(blank) === true;
  }

  /**
   * Tarjan's search for strongly connected components, against the links. It ends at the first component, IRI or settled
   * node, since all else that it has met lies under that. So no node is climbed twice, however long a list is.
   */
  private settle(start: TermId, pointers: TermId[]): void {
    const met = new Map([[start, 0]]);
    const path: Climb[] = [{ at: 0, low: 0, pointers }];
    let root = NO_TERM;
    for (;;) {
      const top = path[path.length - 1];
      const pointer = top.pointers.pop();
      if (pointer === undefined && top.low === top.at) {
        root = [...met.keys()].slice(top.at).reduce((a, b) => Math.min(a, b));
        break;
      }
      if (pointer === undefined) {
        path.pop();
        const below = path[path.length - 1];
        below.low = Math.min(below.low, top.low);
      } else if (!this.kinds.isBlank(pointer) || this.verdicts.has(pointer)) {
        break;
      } else if (met.has(pointer)) {
        top.low = Math.min(top.low, met.get(pointer) as number);
      } else {
        path.push({ at: met.size, low: met.size, pointers: this.source.pointersTo(pointer) });
        met.set(pointer, met.size);
      }
    }
    for (const node of met.keys()) this.verdicts.set(node, node === root);
  }
}
