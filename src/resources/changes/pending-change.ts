import { BY_SUBJECT, type Change } from '../../document/change.ts';
import type { Graph } from '../../document/graph.ts';
import { NO_ROW } from '../../document/row-table.ts';
import { NO_TERM, type TermId } from '../../document/term-id.ts';
import { append } from '../../rdf/group-by.ts';
import { factory, type Quad, quadKey, type Term, type TermKey, termKey } from '../../rdf/terms.ts';

/** A quad that goes, and the one that takes its row, if any. */
export type PendingEdit = readonly [before: Quad, after: Quad | undefined];

/** A change in the making, which can be read as the graph that it would leave. The graph itself is not altered. */
export class PendingChange {
  private readonly removed = new Map<number, Quad>();
  private readonly added = new Map<string, { readonly quad: Quad; readonly row: number }>();
  private readonly successors = new Map<number, Quad>();
  private readonly addedByTerm = new Map<TermKey, Quad[]>();

  constructor(
    readonly graph: Graph,
    start?: Pick<Change, 'removed' | 'added' | 'rows'>,
  ) {
    for (const quad of start?.removed ?? []) this.remove(quad);
    for (const [at, quad] of start?.added.entries() ?? []) this.add(quad, start?.rows?.[at]);
  }

  get size(): number {
    return this.removed.size + this.added.size;
  }

  has(quad: Quad): boolean {
    const row = this.graph.rowOf(quad);
    return (row !== NO_ROW && !this.removed.has(row)) || this.added.has(quadKey(quad));
  }

  /** `row` is as in `Change.rows`. */
  add(quad: Quad, row: number = BY_SUBJECT): void {
    if (this.removed.has(row)) this.successors.set(row, quad);
    if (this.has(quad)) return;
    this.added.set(quadKey(quad), { quad, row });
    for (const key of new Set([termKey(quad.subject), termKey(quad.object)])) append(this.addedByTerm, key, quad);
  }

  /** Returns the row that this frees, or `BY_SUBJECT`. */
  remove(quad: Quad): number {
    const key = this.added.size > 0 ? quadKey(quad) : '';
    const pending = this.added.get(key);
    if (pending) {
      this.added.delete(key);
      this.successors.delete(pending.row);
      return pending.row;
    }
    const row = this.graph.rowOf(quad);
    if (row === NO_ROW) return BY_SUBJECT;
    this.removed.set(row, quad);
    return row;
  }

  /** An edit in place. */
  replace(before: Quad, after: Quad): void {
    if (!before.equals(after)) this.add(after, this.remove(before));
  }

  /** An edit whose result stands with the rows of its subject, not where the old quad stood. */
  move(before: Quad, after: Quad): void {
    const row = this.remove(before);
    if (this.removed.has(row)) this.successors.set(row, after);
    this.add(after);
  }

  /** The quads, in any graph, that there would be. Give a subject or an object; the predicate is an IRI. */
  match(subject: Term | undefined, predicate?: string, object?: Term): Quad[] {
    const { index, rows, terms } = this.graph;
    const given = [subject, predicate === undefined ? undefined : factory.namedNode(predicate), object];
    const [s, p, o] = given.map((term) => term && terms.find(term));
    const ids: TermId[] = [];
    if (![s, p, o].includes(NO_TERM))
      for (const graph of index.graphs()) index.match(s ?? 0, p ?? 0, o ?? 0, graph, ids);
    const found: number[] = [];
    for (let at = 0; at < ids.length; at += 4) found.push(rows.find(ids[at], ids[at + 1], ids[at + 2], ids[at + 3]));
    const pending = (this.addedByTerm.get(termKey((subject ?? object) as Term)) ?? []).filter(
      (quad) =>
        [quad.subject, quad.predicate, quad.object].every((term, at) => given[at]?.equals(term) ?? true) &&
        this.added.get(quadKey(quad))?.quad === quad,
    );
    return [...this.graph.quads(found.filter((row) => !this.removed.has(row)).sort(rows.compare)), ...pending];
  }

  /** The graph's quads that would be gone. */
  edits(): PendingEdit[] {
    return [...this.removed]
      .filter(([, quad]) => this.added.size === 0 || !this.added.has(quadKey(quad)))
      .map(([row, quad]) => [quad, this.successors.get(row)]);
  }

  /** The quads that would be new. */
  additions(): Quad[] {
    return [...this.added.values()].map(({ quad }) => quad).filter((quad) => !this.graph.has(quad));
  }

  toChange(label: string): Change {
    // An edit that makes a duplicate adds nothing, but it is no removal either: what followed the old quad follows the new.
    const repeats = [...this.successors].filter(
      ([, quad]) => this.added.get(quadKey(quad))?.quad !== quad && this.has(quad),
    );
    const added = [...this.added.values(), ...repeats.map(([row, quad]) => ({ quad, row }))];
    return {
      label,
      removed: [...this.removed.values()],
      added: added.map(({ quad }) => quad),
      rows: added.map(({ row }) => row),
    };
  }
}
