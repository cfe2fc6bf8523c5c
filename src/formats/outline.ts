// Turtle, RDF/XML and JSON-LD all write a blank node inside the one description that mentions it. The outline decides
// that for them. It groups the quads by graph and subject while counting each blank node's mentions, and then marks
// which descriptions nest where, which are well-formed lists, and which need no label. A writer has only to walk the
// result.

import { RDF } from '../rdf/namespaces.ts';
import { type NamedNode, type Quad, type Term, termKey } from '../rdf/terms.ts';

/** All that one graph says about one subject. */
export interface Description {
  readonly subject: Term;
  readonly graph: OutlineGraph;
  /** Side by side, in the order given. */
  readonly predicates: NamedNode[];
  readonly objects: Term[];
  /** The description that this one is written inside, and the index of the object there that it belongs to. */
  parent: Description | undefined;
  position: number;
  /** It describes the triple at that position, not its object. */
  isAnnotation: boolean;
  /** It is a well-formed list from here to the end. */
  isList: boolean;
  /** Nothing else mentions its blank node, and its label need not be kept. */
  isAnonymous: boolean;
}

export interface OutlineGraph {
  readonly name: Term;
  /** By term key, in order of first appearance. */
  readonly descriptions: Map<string, Description>;
}

export interface BlankUse {
  /** How often it is an object, and where last. */
  references: number;
  holder?: Description;
  position: number;
  /** In how many graphs it is a subject. */
  graphs: number;
  /** It names a graph or is inside a triple term, so it needs a label. */
  isPinned: boolean;
}

export const REIFIES = `${RDF}reifies`;

/** Quads grouped by graph and subject, in their order, as all the writers of nested formats need them. */
export class GraphOutline {
  readonly graphs = new Map<string, OutlineGraph>();
  readonly blankUses = new Map<string, BlankUse>();
  /** Every predicate, by IRI, also those inside triple terms. */
  readonly predicates = new Map<string, NamedNode>();
  /** One quad for each predicate, class and datatype: enough to choose prefixes by. */
  readonly samples = new Map<string, Quad>();
  readonly reifiers = new Set<Description>();
  /** The schemes of IRIs such as `geo:1,2`, which look like prefixed names. */
  readonly bareSchemes = new Set<string>();
  hasTripleTerms = false;
  hasDirections = false;

  /** The chain of descriptions in which each began right after the one before named it. */
  private chain: Description[] = [];
  private readonly chainIndexes = new Map<Description, number>();
  private last: Description | undefined;

  /** `keepsEmbedding` nests a named resource where the order of the quads shows that the file had it nested. */
  constructor(private readonly keepsEmbedding: boolean = false) {}

  add(quad: Quad): void {
    const { object } = quad;
    const description = this.describe(quad);
    const predicate = this.notePredicate(quad);
    description.predicates.push(predicate);
    description.objects.push(object);
    if (object.termType === 'BlankNode') {
      const use = this.blankUse(object);
      use.references++;
      use.holder = description;
      use.position = description.objects.length - 1;
    } else if (object.termType === 'Quad') {
      this.hasTripleTerms = true;
      this.pin(object);
      if (predicate.value === REIFIES) this.reifiers.add(description);
    } else {
      this.noteTerm(object);
      const isClass = predicate.value === `${RDF}type` && object.termType === 'NamedNode';
      const sampled = object.termType === 'Literal' ? object.datatype : isClass ? object : undefined;
      if (sampled && !this.samples.has(sampled.value)) this.samples.set(sampled.value, quad);
    }
  }

  *descriptions(): Generator<Description> {
    for (const graph of this.graphs.values()) yield* graph.descriptions.values();
  }

  /** The description to write in place of that object. */
  nestedAt(holder: Description, position: number): Description | undefined {
    const object = holder.objects[position];
    if (object.termType !== 'BlankNode' && !(this.keepsEmbedding && object.termType === 'NamedNode')) return undefined;
    const found = holder.graph.descriptions.get(termKey(object));
    return found?.parent === holder && found.position === position && !found.isAnnotation ? found : undefined;
  }

  /** The place of each item of a list, as a cell and a position in it. */
  *items(list: Description): Generator<readonly [Description, number]> {
    for (let cell: Description | undefined = list; cell; ) {
      const first: number = cell.predicates[0].value === `${RDF}first` ? 0 : 1;
      yield [cell, first];
      cell = this.nestedAt(cell, 1 - first);
    }
  }

  /** The description of a subject in a graph, begun if there is none. */
  open(subject: Term, graph: OutlineGraph): Description {
    const key = termKey(subject);
    const known = graph.descriptions.get(key);
    if (known) return known;
    const description: Description = {
      subject,
      graph,
      predicates: [],
      objects: [],
      parent: undefined,
      position: 0,
      isAnnotation: false,
      isList: false,
      isAnonymous: false,
    };
    graph.descriptions.set(key, description);
    if (subject.termType === 'BlankNode') this.blankUse(subject).graphs++;
    else this.noteTerm(subject);
    return description;
  }

  private describe({ subject, graph: name }: Quad): Description {
    const { last } = this;
    if (last?.subject.equals(subject) && last.graph.name.equals(name)) return last;
    let graph = this.graphs.get(termKey(name));
    if (!graph) {
      graph = { name, descriptions: new Map() };
      this.graphs.set(termKey(name), graph);
      this.pin(name);
    }
    this.last = this.open(subject, graph);
    if (this.keepsEmbedding) this.follow(this.last, last);
    return this.last;
  }

  /** Coming back to a subject shows that those which came between, each named by the one before, were inside it. */
  private follow(current: Description, previous: Description | undefined): void {
    const index = this.chainIndexes.get(current);
    if (index !== undefined) {
      while (this.chain.length > index + 1) {
        const inner = this.chain.pop() as Description;
        this.chainIndexes.delete(inner);
        inner.parent = this.chain.at(-1);
      }
      return;
    }
    const isNamedByPrevious =
      current.objects.length === 0 &&
      previous?.graph === current.graph &&
      current.subject.equals(previous.objects.at(-1));
    if (isNamedByPrevious) {
      current.position = previous.objects.length - 1;
    } else {
      this.chain = [];
      this.chainIndexes.clear();
    }
    this.chainIndexes.set(current, this.chain.push(current) - 1);
  }

  private notePredicate(quad: Quad): NamedNode {
    const predicate = quad.predicate as NamedNode;
    const known = this.predicates.get(predicate.value);
    if (known) return known;
    this.predicates.set(predicate.value, predicate);
    this.samples.set(predicate.value, quad);
    this.noteTerm(predicate);
    return predicate;
  }

  private noteTerm(term: Term): void {
    if (term.termType === 'Literal') {
      if (term.direction) this.hasDirections = true;
      this.noteTerm(term.datatype);
    } else if (term.termType === 'NamedNode') {
      const colon = term.value.indexOf(':');
      if (!term.value.startsWith('//', colon + 1)) this.bareSchemes.add(term.value.slice(0, colon));
    }
  }

  private pin(term: Term): void {
    if (term.termType === 'BlankNode') this.blankUse(term).isPinned = true;
    if (term.termType !== 'Quad') {
      this.noteTerm(term);
      return;
    }
    this.notePredicate(term as Quad);
    this.pin(term.subject);
    this.pin(term.object);
  }

  private blankUse({ value }: Term): BlankUse {
    let use = this.blankUses.get(value);
    if (!use) {
      use = { references: 0, holder: undefined, position: 0, graphs: 0, isPinned: false };
      this.blankUses.set(value, use);
    }
    return use;
  }
}

/** The positions of a description's objects, grouped by predicate in order of first appearance. */
export function byPredicate({ predicates }: Description): Map<NamedNode, number[]> {
  const groups = new Map<NamedNode, number[]>();
  predicates.forEach((predicate, position) => {
    const group = groups.get(predicate);
    if (group) group.push(position);
    else groups.set(predicate, [position]);
  });
  return groups;
}
