// Checks look at one node at a time, and read the graph only through this class, which notes what each of them read.
// After an edit, the nodes to check again are the two ends of each changed triple, and those whose last check read
// that predicate at either end. So no rule says what it depends on, and none can get that wrong.
//
// A check's reads of its own node, which are most reads, need no note. A check that reads far and wide is noted by
// predicate alone from some point on, which bounds the memory for each node.
import type { Graph } from '../../document/graph.ts';
import { type IdQuad, NO_TERM, type TermId } from '../../document/term-id.ts';
import { factory, type Term, type TermKey, termKey } from '../../rdf/terms.ts';
import { ANY_PREDICATE, ReadLog } from './read-log.ts';

/** A term that a check names. Its id is negative until the document has it, since checks never add terms. */
export interface TermRef {
  readonly term: Term;
  id: TermId;
}

const [OUTGOING, INCOMING, ANYWHERE] = [0, 1, 2];
const placeOf = (node: TermId, side: number): number => node * 3 + side;
/** In place of a predicate: the reader asked only whether the node has any triple. No term has this id. */
const EXISTENCE: TermId = 2;
const EXACT_READS = 128;

export class WatchedGraph {
  private readonly log = new ReadLog();
  private readonly refs = new Map<TermKey, TermRef>();
  private readonly absent: TermRef[] = [];
  private readonly formerIds = new Map<TermId, TermId>();
  private focus: TermId = NO_TERM;

  constructor(readonly graph: Graph) {}

  ref(term: Term): TermRef {
    const key = termKey(term);
    let ref = this.refs.get(key);
    if (!ref) {
      ref = { term, id: this.graph.terms.findEqual(term)[0] ?? NO_TERM };
      if (ref.id === NO_TERM) ref.id = -this.absent.push(ref);
      this.refs.set(key, ref);
    }
    return ref;
  }

  id(iri: string): TermId {
    return (this.refs.get(iri) ?? this.ref(factory.namedNode(iri))).id;
  }

  term(id: TermId): Term {
    return id > 0 ? this.graph.terms.term(id) : this.absent[-id - 1].term;
  }

  key(id: TermId): TermKey {
    return id > 0 ? this.graph.terms.key(id) : termKey(this.term(id));
  }

  isLiteral(id: TermId): boolean {
    return this.key(id)[0] === '"';
  }

  isBlank(id: TermId): boolean {
    return this.key(id)[0] === '_';
  }

  isIri(id: TermId): boolean {
    const first = this.key(id)[0];
    return first !== '"' && first !== '_' && first !== '[';
  }

  /** Runs the check of one node. What is read outside of this is not noted. */
  watch<Result>(focus: TermId, check: () => Result): Result {
    this.focus = focus;
    this.log.begin(focus);
    try {
      return check();
    } finally {
      this.focus = NO_TERM;
    }
  }

  objects(subject: TermId, predicate: TermId): TermId[] {
    this.note(subject, OUTGOING, predicate);
    return subject < 0 || predicate < 0 ? [] : this.graph.index.objects(subject, predicate);
  }

  subjects(predicate: TermId, object: TermId): TermId[] {
    this.note(object, INCOMING, predicate);
    return object < 0 || predicate < 0 ? [] : this.graph.index.subjects(predicate, object);
  }

  has(subject: TermId, predicate: TermId, object: TermId): boolean {
    this.note(subject, OUTGOING, predicate);
    return predicate > 0 && this.graph.index.has(subject, predicate, object);
  }

  predicates(subject: TermId): TermId[] {
    this.note(subject, OUTGOING, ANY_PREDICATE);
    return this.graph.index.predicates(subject);
  }

  /** The nodes that point to this one. */
  pointers(object: TermId): TermId[] {
    this.note(object, INCOMING, ANY_PREDICATE);
    return this.graph.index.ids('osp', object);
  }

  isSubject(node: TermId): boolean {
    this.note(node, OUTGOING, EXISTENCE);
    return this.graph.index.count('spo', node) > 0;
  }

  isObject(node: TermId, predicate: TermId = ANY_PREDICATE): boolean {
    this.note(node, INCOMING, predicate);
    const { index } = this.graph;
    return (predicate === ANY_PREDICATE ? index.count('osp', node) : index.count('pos', predicate, node)) > 0;
  }

  /** Makes the current check depend on every triple with this predicate; by default, on every triple. */
  dependOn(predicate: TermId = ANY_PREDICATE): void {
    if (this.focus !== NO_TERM) this.log.add(placeOf(predicate, ANYWHERE), ANY_PREDICATE);
  }

  /** Adds to `found` the nodes whose checks could come out otherwise, now that these triples have come or gone. */
  affected(triples: readonly IdQuad[], found: Set<TermId>): void {
    const { terms, index } = this.graph;
    for (const ref of this.absent) {
      const id = ref.id < 0 && terms.findEqual(ref.term)[0];
      if (!id) continue;
      this.formerIds.set(id, ref.id);
      found.add(ref.id).add(id);
      ref.id = id;
    }
    const places = new Map<number, Set<TermId>>();
    const touch = (node: TermId, side: number, predicate: TermId): void => {
      const predicates = places.get(placeOf(node, side)) ?? new Set();
      places.set(placeOf(node, side), predicates.add(predicate).add(this.formerIds.get(predicate) ?? predicate));
      const former = this.formerIds.get(node);
      if (former) touch(former, side, predicate);
    };
    const counts = new Map<TermId, number>();
    for (const [subject, predicate, object] of triples) {
      found.add(subject).add(object);
      counts.set(subject, (counts.get(subject) ?? 0) + 1);
      touch(subject, OUTGOING, predicate);
      for (const spelling of terms.findEqual(terms.term(object))) touch(spelling, INCOMING, predicate);
      touch(predicate, ANYWHERE, predicate);
      touch(ANY_PREDICATE, ANYWHERE, predicate);
    }
    // A node with more predicates than changed triples had a triple before, and has one now.
    for (const [node, count] of counts) {
      if (index.predicates(node).length > count) continue;
      touch(node, OUTGOING, EXISTENCE);
      touch(EXISTENCE, ANYWHERE, EXISTENCE);
    }
    for (const [place, predicates] of places) this.log.collect(place, predicates, found);
  }

  private note(node: TermId, side: number, predicate: TermId): void {
    if (node === this.focus || this.focus === NO_TERM) return;
    if (this.log.count < EXACT_READS) this.log.add(placeOf(node, side), predicate);
    else this.dependOn(predicate);
  }
}
