import type { RowTable } from '../../document/row-table.ts';
import type { TermId } from '../../document/term-id.ts';
import { LIMITS } from '../limits.ts';
import { IntList } from '../postings/int-list.ts';
import { BlankRoots } from './blank-roots.ts';
import type { RowSource } from './row-source.ts';
import type { TermKinds } from './term-kinds.ts';

const ROOT = 0;
export const PREDICATE = 1;
export const VALUE = 2;
/** A literal under one of the root's label predicates. */
export const LABEL = 3;
/** An IRI under the root's rdf:type. */
export const CLASS = 4;
/** A literal that is another name of the root. */
export const ALIAS = 5;

/** A resource whose rows are being read. */
interface Frame {
  readonly node: number;
  readonly rows: readonly number[];
  next: number;
  predicateNode: number;
}

/**
 * One entity's nodes in preorder: the root, its predicates, under each its values, and under a blank value that
 * node's predicates. The lists are filled anew by each `read`.
 */
export class EntityTree {
  readonly terms = new IntList();
  readonly roles = new IntList();
  /** How many nodes each subtree has, itself included. */
  readonly spans = new IntList();
  readonly rows = new IntList();
  /** A blank node is unfolded once in an entity. Each later mention is a leaf, listed here with the first. */
  aliases: [node: number, first: number][] = [];

  private readonly unfolded = new Map<TermId, number>();
  private readonly unfoldedEarlier = new Set<TermId>();
  private readonly blankRoots: BlankRoots;
  private sharedTriples = 0;

  constructor(
    private readonly table: RowTable,
    private readonly kinds: TermKinds,
    private readonly source: RowSource,
  ) {
    this.blankRoots = new BlankRoots(kinds, source);
  }

  /** False when the term is no entity. */
  read(subject: TermId): boolean {
    if (this.kinds.isBlank(subject) && !this.blankRoots.has(subject)) return false;
    const rows = this.sortedRows(subject);
    if (rows.length === 0) return false;
    this.terms.length = 0;
    this.rows.length = 0;
    if (this.unfolded.size > 0) {
      this.unfolded.clear();
      this.aliases = [];
    }
    this.sharedTriples = 0;
    if (this.kinds.isBlank(subject)) this.unfolded.set(subject, 0);
    // A stack rather than recursion, because an RDF list nests once for each of its items.
    const stack: Frame[] = [{ node: this.push(subject, ROOT), rows, next: 0, predicateNode: 0 }];
    while (stack.length > 0) {
      const below = this.readOn(stack[stack.length - 1]);
      if (below) stack.push(below);
      else stack.pop();
    }
    return true;
  }

  /** Reads the frame's rows to their end, or up to a blank node that has to be unfolded. */
  private readOn(frame: Frame): Frame | undefined {
    const { kinds } = this;
    const { predicates, objects } = this.table;
    const { rows } = frame;
    while (frame.next < rows.length) {
      const row = rows[frame.next++];
      const predicate = predicates[row];
      const object = objects[row];
      const previous = frame.next > 1 ? rows[frame.next - 2] : -1;
      this.rows.push(row);
      if (previous < 0 || predicates[previous] !== predicate) {
        if (previous >= 0) this.close(frame.predicateNode);
        frame.predicateNode = this.push(predicate, PREDICATE);
      } else if (objects[previous] === object) {
        continue; // The same triple in another graph is the same value.
      }
      const node = this.push(object, frame.node === 0 ? this.roleUnderRoot(predicate, object) : VALUE);
      const below = kinds.isBlank(object) ? this.unfold(object, node) : undefined;
      if (below) return below;
    }
    this.close(frame.predicateNode);
    this.close(frame.node);
    return undefined;
  }

  private roleUnderRoot(predicate: TermId, object: TermId): number {
    const { kinds } = this;
    if (kinds.isLiteral(object)) return kinds.isLabel(predicate) ? LABEL : kinds.isAlias(predicate) ? ALIAS : VALUE;
    return kinds.isType(predicate) && kinds.isIri(object) ? CLASS : VALUE;
  }

  private unfold(blank: TermId, node: number): Frame | undefined {
    const first = this.unfolded.get(blank);
    if (first !== undefined) {
      this.aliases.push([node, first]);
      return undefined;
    }
    // Without a limit, many entities that point into one web of blank nodes would each hold all of it.
    const isShared = this.unfoldedEarlier.has(blank);
    if (isShared && this.sharedTriples >= LIMITS.sharedTriples) return undefined;
    const rows = this.sortedRows(blank);
    if (rows.length === 0) return undefined;
    if (isShared) this.sharedTriples += rows.length;
    this.unfolded.set(blank, node);
    this.unfoldedEarlier.add(blank);
    return { node, rows, next: 0, predicateNode: 0 };
  }

  private sortedRows(subject: TermId): number[] {
    const { predicates, objects } = this.table;
    const rows = this.source.rowsOf(subject);
    if (rows.length > 48) return rows.sort((a, b) => predicates[a] - predicates[b] || objects[a] - objects[b]);
    // On the few rows of a usual entity, insertion is several times quicker than the built-in sort.
    for (let index = 1; index < rows.length; index++) {
      const row = rows[index];
      let at = index;
      for (; at > 0; at--) {
        const other = rows[at - 1];
        if ((predicates[other] - predicates[row] || objects[other] - objects[row]) <= 0) break;
        rows[at] = other;
      }
      rows[at] = row;
    }
    return rows;
  }

  private push(term: TermId, role: number): number {
    const { terms, roles, spans } = this;
    const node = terms.length;
    if (node === terms.data.length) for (const list of [terms, roles, spans]) list.reserve(node + 1);
    terms.data[node] = term;
    roles.data[node] = role;
    spans.data[node] = 1;
    terms.length = node + 1;
    roles.length = node + 1;
    return node;
  }

  private close(node: number): void {
    this.spans.data[node] = this.terms.length - node;
  }
}
