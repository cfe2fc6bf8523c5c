// What makes one resource the parent of another, for each kind of tree. A rule reads the graph as it is now and keeps
// nothing, so a question about one resource costs only that resource's links.
import type { Graph } from '../../document/graph.ts';
import { NO_TERM, type TermId } from '../../document/term-id.ts';
import { OWL, RDF, RDF_TYPE, RDFS, SKOS } from '../../rdf/namespaces.ts';
import { factory } from '../../rdf/terms.ts';

/** The parent of the nodes at the top. */
export const ROOT: TermId = NO_TERM;

export const STANDARD_TREES = ['concepts', 'classes', 'properties'] as const;
export type StandardTree = (typeof STANDARD_TREES)[number];
/** `up <iri>` is a predicate that leads from child to parent, and `down <iri>` one that leads from parent to child. */
export type TreeName = StandardTree | 'types' | `${'up' | 'down'} ${string}`;

export interface TreeLinks {
  readonly up?: string;
  readonly down?: string;
  /** A resource of such a type is in the tree even with no link. */
  readonly types: readonly string[];
}

const PROPERTY_TYPES = ['Object', 'Datatype', 'Annotation', 'Transitive', 'Symmetric', 'Functional'];
const LINKS: Record<StandardTree | 'types', TreeLinks> = {
  concepts: { up: `${SKOS}broader`, down: `${SKOS}narrower`, types: [`${SKOS}Concept`] },
  classes: { up: `${RDFS}subClassOf`, types: [`${OWL}Class`, `${RDFS}Class`] },
  properties: {
    up: `${RDFS}subPropertyOf`,
    types: [...PROPERTY_TYPES.map((kind) => `${OWL}${kind}Property`), `${RDF}Property`],
  },
  types: { up: RDF_TYPE, types: [] },
};
export const TOP_LINKS = { up: `${SKOS}topConceptOf`, down: `${SKOS}hasTopConcept`, types: [] } satisfies TreeLinks;
export const IN_SCHEME = `${SKOS}inScheme`;
const SCHEME = `${SKOS}ConceptScheme`;
/** Everything is under these, whether it says so or not. */
const UNIVERSAL = new Set([`${OWL}Thing`, `${RDFS}Resource`, `${OWL}topObjectProperty`, `${OWL}topDataProperty`]);

export function linksOf(name: TreeName): TreeLinks {
  const [direction, predicate] = name.split(' ');
  return predicate ? { [direction]: predicate, types: [] } : LINKS[name as StandardTree];
}

export class TreeRule {
  readonly links: TreeLinks;
  private readonly known = new Map<string, TermId>();
  private readonly isStandard: boolean;

  constructor(
    readonly graph: Graph,
    readonly name: TreeName,
  ) {
    this.links = linksOf(name);
    this.isStandard = this.links.types.length > 0;
  }

  /** An IRI's id. An edit may bring the IRI in later, so only a find is remembered. */
  id(iri: string | undefined): TermId {
    if (iri === undefined) return NO_TERM;
    const id = this.known.get(iri) ?? this.graph.terms.find(factory.namedNode(iri));
    if (id !== NO_TERM) this.known.set(iri, id);
    return id;
  }

  /** With `ROOT` for a node at the top. Empty for what is not in the tree. */
  parentsOf(node: TermId): TermId[] {
    if (!this.canHold(node)) return [];
    const parents = this.above(node);
    if (this.name === 'types') return this.below(node) ? [ROOT, ...parents] : parents;
    const isMember = parents.length > 0 || this.links.types.some((type) => this.isA(node, type)) || this.isLinked(node);
    if (this.name === 'concepts') {
      const schemes = this.above(node, TOP_LINKS);
      // A concept heads its scheme if none of its broader concepts is in that scheme, declared top concept or not.
      for (const scheme of isMember ? this.graph.index.objects(node, this.id(IN_SCHEME)) : []) {
        if (scheme !== node && this.canHold(scheme) && !parents.some((parent) => this.isIn(parent, scheme)))
          schemes.push(scheme);
      }
      if (schemes.length > 0) return [...new Set([...parents, ...schemes])];
      if (parents.length === 0 && this.isScheme(node)) return [ROOT];
    }
    return parents.length > 0 ? parents : isMember ? [ROOT] : [];
  }

  /** The parents that a link states, a resource's link to itself aside. */
  above(node: TermId, { up, down }: TreeLinks = this.links): TermId[] {
    const { index } = this.graph;
    const parents = index.objects(node, this.id(up));
    for (const parent of index.subjects(this.id(down), node)) if (!parents.includes(parent)) parents.push(parent);
    return parents.filter((parent) => parent !== node && this.canHold(parent));
  }

  isScheme(node: TermId): boolean {
    if (this.name !== 'concepts') return false;
    const hasMembers = this.graph.index.count('pos', this.id(IN_SCHEME), node) > 0;
    return hasMembers || this.isA(node, SCHEME) || this.below(node, TOP_LINKS);
  }

  isA(node: TermId, type: string): boolean {
    return this.graph.index.has(node, this.id(RDF_TYPE), this.id(type));
  }

  /** A guess at the number of nodes, in constant time. */
  get roughSize(): number {
    const { index } = this.graph;
    const typed = this.memberTypes.reduce((sum, type) => sum + index.count('pos', this.id(RDF_TYPE), this.id(type)), 0);
    return Math.max(typed, index.count('pos', this.id(this.links.up)), index.count('pos', this.id(this.links.down)));
  }

  /** Every node of the tree, some of them twice, among other terms. */
  *candidates(): Generator<TermId> {
    const { index } = this.graph;
    for (const type of this.memberTypes) yield* index.subjects(this.id(RDF_TYPE), this.id(type));
    for (const link of [this.links.up, this.links.down, ...this.schemeLinks]) {
      for (const object of index.ids('pos', this.id(link))) {
        yield object;
        yield* index.subjects(this.id(link), object);
      }
    }
  }

  /** The predicates that can also alter where a resource's children stand. */
  get schemeLinks(): string[] {
    return this.name === 'concepts' ? [IN_SCHEME, TOP_LINKS.up, TOP_LINKS.down] : [];
  }

  private get memberTypes(): readonly string[] {
    return this.name === 'concepts' ? [...this.links.types, SCHEME] : this.links.types;
  }

  private below(node: TermId, { up, down }: TreeLinks = this.links): boolean {
    const { index } = this.graph;
    return index.count('pos', this.id(up), node) > 0 || index.count('spo', node, this.id(down)) > 0;
  }

  private isLinked(node: TermId): boolean {
    return this.below(node) || this.graph.index.count('spo', node, this.id(this.links.up)) > 0;
  }

  private isIn(concept: TermId, scheme: TermId): boolean {
    return this.graph.index.has(concept, this.id(IN_SCHEME), scheme) || this.above(concept, TOP_LINKS).includes(scheme);
  }

  /** Among classes and properties a blank node is an expression, such as a restriction, and no term. */
  private canHold(node: TermId): boolean {
    const key = this.graph.terms.key(node);
    if (key[0] === '"' || key[0] === '[') return false;
    return !this.isStandard || this.name === 'concepts' || !(key.startsWith('_:') || UNIVERSAL.has(key));
  }
}
