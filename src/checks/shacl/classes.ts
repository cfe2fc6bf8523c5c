import { DEFAULT_GRAPH, type IdQuad, type TermId } from '../../document/term-id.ts';
import { RDF_TYPE, RDFS } from '../../rdf/namespaces.ts';
import type { TermRef, WatchedGraph } from '../live/watched-graph.ts';

const SUBCLASS_OF = `${RDFS}subClassOf`;

/** Membership of classes. The subclasses of each class that was asked about are kept, so checks read only types. */
export class ClassMembers {
  private readonly below = new Map<TermRef, Set<TermId>>();

  constructor(private readonly data: WatchedGraph) {}

  /** The class and its subclasses. */
  of(type: TermRef): ReadonlySet<TermId> {
    let classes = this.below.get(type);
    if (!classes) {
      classes = new Set([type.id]);
      const [{ index }, subClassOf] = [this.data.graph, this.data.id(SUBCLASS_OF)];
      for (const each of classes) for (const next of index.subjects(subClassOf, each)) classes.add(next);
      this.below.set(type, classes);
    }
    return classes;
  }

  typesOf(node: TermId): TermId[] {
    return this.data.objects(node, this.data.id(RDF_TYPE));
  }

  has(type: TermRef, node: TermId): boolean {
    const classes = this.of(type);
    return this.typesOf(node).some((each) => classes.has(each));
  }

  members(classes: Iterable<TermId>): TermId[] {
    return [...classes].flatMap((type) => this.data.graph.index.subjects(this.data.id(RDF_TYPE), type));
  }

  /** Takes in changed triples. A class that moved alters what its members' types mean, so those triples are returned. */
  update(triples: readonly IdQuad[]): IdQuad[] {
    const isMoved = triples.some(([, predicate]) => predicate === this.data.id(SUBCLASS_OF));
    const moved = new Set<TermId>();
    for (const [type, before] of [...this.below]) {
      if (!isMoved && before.has(type.id)) continue;
      this.below.delete(type);
      const after = this.of(type);
      for (const id of [...before, ...after]) if (before.has(id) !== after.has(id)) moved.add(id);
    }
    const typePredicate = this.data.id(RDF_TYPE);
    return [...moved].flatMap((type) =>
      this.members([type]).map((node): IdQuad => [node, typePredicate, type, DEFAULT_GRAPH]),
    );
  }
}
