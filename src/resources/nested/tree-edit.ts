/**
 * Turns one tree into another by altering only the triples that differ. Parts that say the same are paired first and
 * left alone. What remains is paired in order and altered in place, so a blank node keeps its identity, and a triple
 * its row and its place in the file:
 *
 *     p some (A or B)  ->  p some (A or C or B)      one new list cell, and one rdf:rest that points to it
 *     p some A         ->  p only A                  one predicate
 */
import { diffArrays } from 'diff';
import { BY_SUBJECT, type Change } from '../../document/change.ts';
import type { Graph } from '../../document/graph.ts';
import { NO_TERM } from '../../document/term-id.ts';
import { RDF_TYPE } from '../../rdf/namespaces.ts';
import { factory, type Quad, quadOf, type Term } from '../../rdf/terms.ts';
import {
  childrenOf,
  FIRST,
  type NestedFact,
  type NestedItem,
  type NestedTree,
  NIL,
  REST,
  structureOf,
} from './tree.ts';

/** Takes the first member that passes out of the array. */
function take<T>(pool: T[], passes: (member: T) => boolean): T | undefined {
  const at = pool.findIndex(passes);
  return at < 0 ? undefined : pool.splice(at, 1)[0];
}

/** Collects edits, and gives them as one `Change`. */
export class TreeEdit {
  private readonly removed: Quad[];
  private readonly added: Quad[];
  private readonly rows: number[];
  private readonly labels: Set<string>;

  /** `meaningOf` is the same for trees that count as the same. The edits come on top of `start`. */
  constructor(
    private readonly graph: Graph,
    private readonly meaningOf: (tree: NestedTree) => string = structureOf,
    start?: Change,
  ) {
    this.removed = [...(start?.removed ?? [])];
    this.added = [...(start?.added ?? [])];
    this.rows = this.added.map((_, at) => start?.rows?.[at] ?? BY_SUBJECT);
    this.labels = new Set(this.added.flatMap(({ subject, object }) => [subject.value, object.value]));
  }

  change(label: string): Change {
    return { label, removed: this.removed, added: this.added, rows: this.rows };
  }

  add(quad: Quad, row: number = BY_SUBJECT): void {
    this.added.push(quad);
    this.rows.push(row);
  }

  replace(old: Quad, object: Term, predicate: Term = old.predicate): void {
    if (object.equals(old.object) && predicate.equals(old.predicate)) return;
    this.removed.push(old);
    this.add(quadOf(old.subject, predicate, object, old.graph), this.graph.rowOf(old));
  }

  /** Removes a triple, and with it the tree that is its object. */
  remove(quad: Quad, tree?: NestedTree): void {
    this.removed.push(quad);
    if (tree) this.drop(tree);
  }

  /** Removes the triples of a tree, but for the parts that something else points to as well. */
  drop({ term, facts, items }: NestedTree): void {
    if (!term || this.isShared(term)) return;
    for (const { quad, value } of facts ?? []) if (quad) this.remove(quad, value);
    for (const { cell, value } of items ?? []) {
      if (!cell || this.isShared(cell.first.subject)) return;
      this.removed.push(...cell.quads);
      this.drop(value);
    }
  }

  /** States `subject predicate tree`, making the blank nodes that the tree lacks. */
  attach(subject: Term, predicate: Term, tree: NestedTree, inGraph: Term): void {
    const { term, facts, items } = tree;
    const object = term ?? (items?.length === 0 ? NIL : this.blank());
    this.add(quadOf(subject, predicate, object, inGraph));
    if (!term) this.fill(object, { facts, items }, inGraph);
  }

  /** Makes `wanted` the object of a triple whose object is the tree `old`. */
  set(quad: Quad, old: NestedTree, wanted: NestedTree, predicate?: Term): void {
    this.replace(quad, this.alter(old, wanted, quad.graph), predicate);
  }

  make(tree: NestedTree, inGraph: Term): Term {
    const term = tree.term ?? (tree.items?.length === 0 ? NIL : this.blank());
    if (!tree.term) this.fill(term, tree, inGraph);
    return term;
  }

  private fill(node: Term, { facts, items = [] }: NestedTree, inGraph: Term): void {
    for (const { predicate, value } of facts ?? []) this.attach(node, factory.namedNode(predicate), value, inGraph);
    let cell = node;
    items.forEach(({ value }, at) => {
      const next = at === items.length - 1 ? NIL : this.blank();
      this.attach(cell, FIRST, value, inGraph);
      this.add(quadOf(cell, REST, next, inGraph));
      cell = next;
    });
  }

  private alter(old: NestedTree, wanted: NestedTree, inGraph: Term): Term {
    if (old.term && this.meaningOf(old) === this.meaningOf(wanted)) return old.term;
    if (old.items && wanted.items && !wanted.term) return this.alterList(old.items, childrenOf(wanted), inGraph);
    if (old.term && old.facts && wanted.facts && !wanted.term) {
      this.alterFacts(old.term, [...old.facts], wanted.facts, inGraph);
      return old.term;
    }
    this.drop(old);
    return this.make(wanted, inGraph);
  }

  private alterFacts(node: Term, pool: NestedFact[], wanted: readonly NestedFact[], inGraph: Term): void {
    const isAlike = (a: NestedFact, b: NestedFact): boolean => this.meaningOf(a.value) === this.meaningOf(b.value);
    const pairings: ((old: NestedFact, fact: NestedFact) => boolean)[] = [
      (old, fact) => old.predicate === fact.predicate && isAlike(old, fact),
      (old, fact) => old.predicate === fact.predicate,
      isAlike,
      (old, fact) => old.predicate !== RDF_TYPE && fact.predicate !== RDF_TYPE,
    ];
    let unpaired = wanted;
    for (const pairs of pairings) {
      unpaired = unpaired.filter((fact) => {
        const old = take(pool, (candidate) => pairs(candidate, fact));
        if (!old?.quad) return true;
        // Files spell a cardinality with various datatypes, and the syntax has none.
        const isSameCount = /ardinality$/.test(fact.predicate) && old.value.term?.value === fact.value.term?.value;
        this.set(old.quad, old.value, isSameCount ? old.value : fact.value, factory.namedNode(fact.predicate));
        return false;
      });
    }
    for (const { quad, value } of pool) if (quad) this.remove(quad, value);
    for (const { predicate, value } of unpaired) this.attach(node, factory.namedNode(predicate), value, inGraph);
  }

  private alterList(old: readonly NestedItem[], wanted: readonly NestedTree[], inGraph: Term): Term {
    const [before, after] = [old.map(({ value }) => this.meaningOf(value)), wanted.map(this.meaningOf)];
    // For each wanted item, the index of the old cell that will hold it.
    const places: (number | undefined)[] = [];
    let free: number[] = [];
    let next = 0;
    const runs = old.length === wanted.length ? [] : diffArrays(before, after);
    if (old.length === wanted.length) places.push(...old.keys());
    for (const { added, removed, value } of runs) {
      if (!added) free = value.map(() => next++);
      if (!removed) for (const _ of value) places.push(free.shift());
    }

    const displaced = [...old.keys()].filter((at) => after[places.indexOf(at)] !== before[at]);
    const sources = after.map((meaning, at) => {
      const place = places[at];
      return place !== undefined && before[place] === meaning ? place : take(displaced, (i) => before[i] === meaning);
    });
    const values = wanted.map((tree, at) => {
      const source = sources[at] ?? take(displaced, (index) => index === places[at]);
      return source === undefined ? this.make(tree, inGraph) : this.alter(old[source].value, tree, inGraph);
    });
    for (const at of displaced) this.drop(old[at].value);
    const kept = new Set(places);
    for (const [at, { cell }] of old.entries()) if (cell && !kept.has(at)) this.removed.push(...cell.quads);

    const cells = places.map((place) => (place === undefined ? undefined : old[place].cell));
    const nodes = [...cells.map((cell) => cell?.first.subject ?? this.blank()), NIL];
    cells.forEach((cell, at) => {
      if (cell) {
        this.replace(cell.first, values[at]);
        this.replace(cell.rest, nodes[at + 1]);
      } else {
        this.add(quadOf(nodes[at], FIRST, values[at], inGraph));
        this.add(quadOf(nodes[at], REST, nodes[at + 1], inGraph));
      }
    });
    return nodes[0];
  }

  private isShared(term: Term): boolean {
    return this.graph.index.count('osp', this.graph.terms.find(term)) > 1;
  }

  /** Term ids only grow, so a label made from the highest is nearly always free. */
  blank(): Term {
    for (let number = this.graph.terms.limit + this.labels.size; ; number++) {
      const node = factory.blankNode(`n${number}`);
      if (this.labels.has(node.value) || this.graph.terms.find(node) !== NO_TERM) continue;
      this.labels.add(node.value);
      return node;
    }
  }
}
