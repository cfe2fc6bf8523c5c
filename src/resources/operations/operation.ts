import type { Change } from '../../document/change.ts';
import type { Graph } from '../../document/graph.ts';
import { RDF, SKOS } from '../../rdf/namespaces.ts';
import { factory, type Quad, quadOf, type Term, termKey } from '../../rdf/terms.ts';
import type { PendingChange } from '../changes/pending-change.ts';
import { SKOSXL } from '../habits/labels.ts';
import { idOfIri } from '../habits/sample.ts';
import { linksOf, STANDARD_TREES, type TreeLinks } from '../hierarchy/rules.ts';

export interface PlannedOperation {
  readonly change: Change;
  /** Sentences on the decisions that it took for the user. */
  readonly notes: readonly string[];
  /** The resource to look at afterwards. */
  readonly result?: Term;
}

export const OBO = 'http://purl.obolibrary.org/obo/';
export const OBO_IN_OWL = 'http://www.geneontology.org/formats/oboInOwl#';
export const [FIRST, REST] = [`${RDF}first`, `${RDF}rest`];
export const XL_LABELS = ['prefLabel', 'altLabel', 'hiddenLabel'].map((name) => SKOSXL + name);
/** The links that lead from a parent down to its child. */
export const DOWNWARD = [`${SKOS}narrower`, `${SKOS}narrowerTransitive`, `${SKOS}hasTopConcept`];
export const HIERARCHIES: readonly TreeLinks[] = STANDARD_TREES.map(linksOf);

export const usesOf = (graph: Graph, predicate: string): number => graph.index.count('pos', idOfIri(graph, predicate));

export const withPredicate = ({ subject, object, graph }: Quad, predicate: string): Quad =>
  quadOf(subject, factory.namedNode(predicate), object, graph);

/** A step in a hierarchy, whichever way round its triple is stated. */
export interface HierarchyStep {
  readonly other: Term;
  readonly quad: Quad;
}

/** The links to a resource's parents, or with `up` and `down` swapped, to its children. Class expressions are neither. */
export function stepsUp(view: PendingChange, resource: Term, { up, down }: Partial<TreeLinks>): HierarchyStep[] {
  return [
    ...(up ? view.match(resource, up) : []).map((quad) => ({ other: quad.object, quad })),
    ...(down ? view.match(undefined, down, resource) : []).map((quad) => ({ other: quad.subject, quad })),
  ].filter(({ other }) => other.termType === 'NamedNode' && !other.equals(resource));
}

export const stepsDown = (view: PendingChange, resource: Term, { up, down }: TreeLinks): HierarchyStep[] =>
  stepsUp(view, resource, { up: down, down: up });

export const distinct = (terms: readonly Term[]): Term[] => [
  ...new Map(terms.map((term) => [termKey(term), term])).values(),
];

/** Whether `lower` is `upper`, or anywhere under it. */
export function isAtOrUnder(view: PendingChange, lower: Term, upper: Term, links: TreeLinks): boolean {
  const seen = new Map([[termKey(lower), lower]]);
  for (const term of seen.values()) {
    if (term.equals(upper)) return true;
    for (const { other } of stepsUp(view, term, links)) seen.set(termKey(other), other);
  }
  return false;
}

/** The triples that hold the list of which this is a cell. */
export function holdersOfList(view: PendingChange, cell: Term): Quad[] {
  const cells = new Map([[termKey(cell), cell]]);
  const holders: Quad[] = [];
  for (const at of cells.values()) {
    for (const quad of view.match(undefined, undefined, at)) {
      if (quad.predicate.value === REST) cells.set(termKey(quad.subject), quad.subject);
      else holders.push(quad);
    }
  }
  return holders;
}
