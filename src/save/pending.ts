import { type Quad, quadKey, type Term, termKey } from '../rdf/terms.ts';
import { FIRST, NIL, REST } from './terms.ts';

/** The waiting quads of one subject in one graph. */
export interface PendingGroup {
  readonly subject: Term;
  readonly graph: Term;
  readonly quads: Map<string, Quad>;
  /** The part of the file that they were taken from, or should follow. */
  origin?: number;
}

export const groupKey = (subject: Term, graph: Term): string => `${termKey(subject)} ${termKey(graph)}`;

export interface Cell {
  readonly cell: Term;
  readonly first: Quad;
  readonly rest: Quad;
}

/** The cells from `head` to `rdf:nil`, if each has exactly one `rdf:first` and one `rdf:rest` among its quads. */
export function followList(head: Term, quadsOf: (cell: Term) => readonly Quad[] | undefined): Cell[] | undefined {
  const cells: Cell[] = [];
  const seen = new Set<string>();
  for (let cell = head; !cell.equals(NIL); cell = cells[cells.length - 1].rest.object) {
    const quads = cell.termType === 'BlankNode' && !seen.has(cell.value) ? quadsOf(cell) : undefined;
    const [first, rest] = [FIRST, REST].map((verb) => quads?.find((quad) => quad.predicate.equals(verb)));
    if (!first || !rest || quads?.length !== 2) return undefined;
    seen.add(cell.value);
    cells.push({ cell, first, rest });
  }
  return cells;
}

/** The quads that have no place in the text yet: new ones, and those that had to leave where they stood. */
export class PendingQuads {
  readonly groups = new Map<string, PendingGroup>();
  /** By quad key, the comment that ended the line that a quad has left. */
  readonly notes = new Map<string, string>();
  private readonly placed = new Set<string>();
  /** Cells known not to lead to `rdf:nil`, so that a long broken list is followed once and not from each cell. */
  private readonly deadEnds = new Set<string>();

  add(quad: Quad, origin?: number): void {
    if (this.placed.has(quadKey(quad))) return;
    const { subject, graph } = quad;
    const key = groupKey(subject, graph);
    const group: PendingGroup = this.groups.get(key) ?? { subject, graph, quads: new Map() };
    this.groups.set(key, group);
    group.quads.set(quadKey(quad), quad);
    group.origin ??= origin;
  }

  /** The quad has a place after all, whether it was added before or is added later. */
  settle(quad: Quad): void {
    const key = groupKey(quad.subject, quad.graph);
    this.placed.add(quadKey(quad));
    const quads = this.groups.get(key)?.quads;
    if (quads?.delete(quadKey(quad)) && quads.size === 0) this.groups.delete(key);
  }

  /** Each group that is still waiting. A blank node goes last, so that the triple that mentions it can nest it. */
  *outermostFirst(): Generator<PendingGroup> {
    const objects = new Set<string>();
    for (const { quads } of this.groups.values()) {
      for (const { object, graph } of quads.values()) {
        if (object.termType === 'BlankNode') objects.add(groupKey(object, graph));
      }
    }
    for (const [key, group] of this.groups) if (!objects.has(key)) yield group;
    yield* this.groups.values();
  }

  peek(subject: Term, graph: Term): Quad[] {
    return [...(this.groups.get(groupKey(subject, graph))?.quads.values() ?? [])];
  }

  /** Takes the quads of the list that starts at `head`, if there is one whose cells can all go without a label. */
  takeList(head: Term, graph: Term, mayOmit: (label: string) => boolean): Cell[] | undefined {
    const passed: string[] = [];
    const cells = followList(head, (cell) => {
      passed.push(cell.value);
      return mayOmit(cell.value) && !this.deadEnds.has(cell.value) ? this.peek(cell, graph) : undefined;
    });
    if (cells) for (const { cell } of cells) this.take(cell, graph);
    else for (const label of passed) this.deadEnds.add(label);
    return cells;
  }

  take(subject: Term, graph: Term): Quad[] {
    const quads = this.peek(subject, graph);
    this.groups.delete(groupKey(subject, graph));
    return quads;
  }
}
