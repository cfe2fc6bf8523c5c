import type { Change } from '../../document/change.ts';
import type { Graph } from '../../document/graph.ts';
import { DEFAULT_GRAPH, type IdQuad, type TermId } from '../../document/term-id.ts';
import type { Slicer } from '../../task/slicer.ts';
import type { CheckFinding } from '../finding.ts';

/** Past this many changed triples, starting again in slices costs less than working out what they affect. */
const MOST_FOLLOWED = 10_000;

/** Findings that are kept in step with a graph. Hearing of a change costs nothing; the work is done in `settle`. */
export abstract class LiveCheck {
  /** By focus node. They are whole and current only while `isSettled`. */
  readonly findings = new Map<TermId, readonly CheckFinding[]>();
  /** How many times a node has been checked. */
  checked = 0;

  protected readonly pending = new Set<TermId>();
  private changes: Change[] = [];
  private isStarted = false;
  private isWorking = false;
  private isAbandoned = false;

  constructor(protected readonly graph: Graph) {}

  get isSettled(): boolean {
    return this.isStarted && !this.isWorking && !this.isOvertaken;
  }

  /** An edit has come in that the work under way knows nothing of. */
  protected get isOvertaken(): boolean {
    return this.changes.length > 0 || this.isAbandoned;
  }

  note(change: Change): void {
    if (change.added.length + change.removed.length > 0) this.changes.push(change);
  }

  /** Makes the work under way end at its next pause. */
  abandon(): void {
    this.isAbandoned = true;
  }

  /** Works until the findings are current, taking in edits as they come. Only one call may run at a time. */
  async settle(slicer: Slicer): Promise<void> {
    this.isWorking = true;
    do {
      const quads = this.changes.flatMap(({ added, removed }) => [added, removed]);
      this.changes = [];
      if (!this.isStarted || quads.reduce((sum, { length }) => sum + length, 0) > MOST_FOLLOWED) {
        this.start();
      } else {
        const { terms } = this.graph;
        const triples = quads
          .flat()
          .map(
            ({ subject: s, predicate: p, object: o }): IdQuad => [
              terms.find(s),
              terms.find(p),
              terms.find(o),
              DEFAULT_GRAPH,
            ],
          );
        if (triples.length > 0) this.absorb(triples);
      }
      this.isStarted = true;
      await this.work(slicer);
    } while (this.isOvertaken && !this.isAbandoned);
    this.isWorking = false;
  }

  /** Takes nodes off the set and visits them, until it is empty or an edit has come in. */
  protected async drain(nodes: Set<TermId>, slicer: Slicer, visit: (node: TermId) => void): Promise<void> {
    for (const node of nodes) {
      if (this.isOvertaken) return;
      nodes.delete(node);
      visit(node);
      if (slicer.due) await slicer.pause();
    }
  }

  protected record(focus: TermId, found: readonly CheckFinding[]): void {
    this.checked++;
    if (found.length > 0) this.findings.set(focus, found);
    else this.findings.delete(focus);
  }

  /** Forgets everything, and queues every node. */
  protected abstract start(): void;
  /** Queues what these triples, added or removed, can affect. */
  protected abstract absorb(triples: readonly IdQuad[]): void;
  /** Works through the queue, and returns early when overtaken. */
  protected abstract work(slicer: Slicer): Promise<void>;
}
