import type { Graph } from '../../../document/graph.ts';
import type { IdQuad, TermId } from '../../../document/term-id.ts';
import { LABEL_PREDICATES, OWL, RDF_TYPE, SKOS } from '../../../rdf/namespaces.ts';
import type { Literal } from '../../../rdf/terms.ts';
import { XL_LITERAL_FORM, XL_PREF_LABEL } from '../../../resources/habits/labels.ts';
import { IN_SCHEME, linksOf, TOP_LINKS, type TreeLinks } from '../../../resources/hierarchy/rules.ts';
import { WatchedGraph } from '../../live/watched-graph.ts';
import type { Norms } from './norms.ts';
import type { ResourceKind } from './rule.ts';

export const TREES: Readonly<Record<ResourceKind, TreeLinks>> = {
  concept: linksOf('concepts'),
  class: linksOf('classes'),
  property: linksOf('properties'),
};
const KINDS = new Map(
  Object.entries(TREES).flatMap(([kind, { types }]) => types.map((type) => [type, kind as ResourceKind])),
);
export const DEPRECATED = `${OWL}deprecated`;
export const DEPRECATED_TYPES = [`${OWL}DeprecatedClass`, `${OWL}DeprecatedProperty`];
export const SKOS_LABELS = ['prefLabel', 'altLabel', 'hiddenLabel'].map((name) => SKOS + name);
const RELATIONS = [
  'broader',
  'narrower',
  'related',
  'broaderTransitive',
  'narrowerTransitive',
  'topConceptOf',
  'hasTopConcept',
].map((name) => SKOS + name);

/** The watched graph, with the questions that several rules ask of it. */
export class RuleScene extends WatchedGraph {
  private readonly habits = new Map<string, { value: unknown; learn: () => unknown; of?: TermId }>();

  constructor(
    graph: Graph,
    readonly norms: Norms,
  ) {
    super(graph);
  }

  /**
   * A fact about the whole document, learnt once. It is learnt again after each edit, or with `of`, after each edit
   * that uses or describes that predicate. When it changes, everything is checked again.
   */
  habit<Value extends string | boolean | undefined>(name: string, learn: () => Value, of?: TermId): Value {
    const key = `${name} ${of}`;
    if (!this.habits.has(key)) this.habits.set(key, { value: learn(), learn, of });
    return this.habits.get(key)?.value as Value;
  }

  habitsChanged(triples: readonly IdQuad[]): boolean {
    const touched = new Set(triples.flatMap((triple) => triple.slice(0, 2)));
    let isChanged = false;
    for (const habit of this.habits.values()) {
      const value = habit.of === undefined || touched.has(habit.of) ? habit.learn() : habit.value;
      isChanged ||= value !== habit.value;
      habit.value = value;
    }
    return isChanged;
  }

  values(subject: TermId, predicate: string): TermId[] {
    return this.objects(subject, this.id(predicate));
  }

  texts(subject: TermId, predicate: string): [id: TermId, text: Literal][] {
    return this.values(subject, predicate).flatMap((id) =>
      this.isLiteral(id) ? [[id, this.term(id) as Literal]] : [],
    );
  }

  /** The texts that name it, SKOS-XL's included. */
  labels(subject: TermId): Literal[] {
    const plain = LABEL_PREDICATES.flatMap((predicate) => this.texts(subject, predicate));
    const reified = this.values(subject, XL_PREF_LABEL).flatMap((label) => this.texts(label, XL_LITERAL_FORM));
    return [...plain, ...reified].map(([, text]) => text);
  }

  kindOf(node: TermId): ResourceKind | undefined {
    if (!this.isIri(node)) return undefined;
    const kinds = this.values(node, RDF_TYPE).map((type) => KINDS.get(this.key(type)));
    return kinds.includes('concept') ? 'concept' : kinds.find(Boolean);
  }

  isDeprecated(node: TermId): boolean {
    return (
      this.values(node, DEPRECATED).some((value) => /^"(?:true|1)"/.test(this.key(value))) ||
      DEPRECATED_TYPES.some((type) => this.has(node, this.id(RDF_TYPE), this.id(type)))
    );
  }

  /** Stated from either end. Among classes and properties, a blank node is an expression and no parent. */
  parents(node: TermId, { up, down }: TreeLinks): TermId[] {
    const parents = up ? this.values(node, up) : [];
    if (down)
      for (const parent of this.subjects(this.id(down), node)) if (!parents.includes(parent)) parents.push(parent);
    return parents.filter((parent) => this.isIri(parent) || (down !== undefined && this.isBlank(parent)));
  }

  /** Those nodes, and all their ancestors. */
  upwards(nodes: readonly TermId[], links: TreeLinks): Set<TermId> {
    const reached = new Set(nodes);
    for (const node of reached) for (const parent of this.parents(node, links)) reached.add(parent);
    return reached;
  }

  schemes(concept: TermId): TermId[] {
    return [...this.values(concept, IN_SCHEME), ...this.parents(concept, TOP_LINKS)];
  }

  /** Concepts that name no scheme are taken to be of one. */
  shareScheme(one: TermId, other: TermId): boolean {
    const [mine, theirs] = [this.schemes(one), this.schemes(other)];
    return mine.length + theirs.length === 0 || mine.some((scheme) => theirs.includes(scheme));
  }

  /** Whether a concept has a relation to another, or heads a scheme. */
  isPlaced(concept: TermId): boolean {
    return RELATIONS.some((iri) => this.values(concept, iri).length > 0 || this.isObject(concept, this.id(iri)));
  }

  /** Whether the document defines it, rather than only declaring a term from elsewhere. */
  isOwn(node: TermId): boolean {
    return this.norms.isOwn(this.key(node)) || this.values(node, IN_SCHEME).length > 0;
  }

  /** Another live resource with the same literal, whatever the case of its language tag, that passes the test. */
  sharing(subject: TermId, predicate: TermId, literal: TermId, passes: (other: TermId) => boolean): TermId | undefined {
    return this.graph.terms
      .findEqual(this.term(literal))
      .flatMap((spelling) => this.subjects(predicate, spelling))
      .find((other) => other !== subject && passes(other) && !this.isDeprecated(other));
  }
}
