import type { Change } from '../../document/change.ts';
import type { TermId } from '../../document/term-id.ts';
import { OWL, RDF, RDF_TYPE } from '../../rdf/namespaces.ts';
import { factory, type Literal, type NamedNode, type Quad, quadOf, type Term } from '../../rdf/terms.ts';
import { Problem } from '../../task/problem.ts';
import { graphOf, linkQuads, newResourceQuads } from '../changes/builders.ts';
import { completePending } from '../changes/complete-change.ts';
import { PendingChange } from '../changes/pending-change.ts';
import { peersOf, sharedValues } from '../habits/peers.ts';
import { isDescribed, pathDownTo } from './ancestors.ts';
import type { Hierarchy } from './hierarchy.ts';
import { IN_SCHEME, ROOT, TOP_LINKS, type TreeRule } from './rules.ts';

/** A subproperty is of its parent's kind, but need not be transitive or functional as its parent is. */
const PROPERTY_KINDS = [`${OWL}ObjectProperty`, `${OWL}DatatypeProperty`, `${OWL}AnnotationProperty`, `${RDF}Property`];
const SIBLINGS_READ = 50;

/** The quads that put a resource under a parent, as the document would state that. */
function quadsUnder(rule: TreeRule, child: Term, parent: TermId, within: Term): Quad[] {
  const { graph } = rule;
  const above = graph.terms.term(parent);
  const isUsed = (iri: string): boolean => graph.index.count('pos', rule.id(iri)) > 0;
  const isTop = rule.isScheme(parent);
  const { up, down } = isTop ? TOP_LINKS : rule.links;
  const isDownOnly = isTop && isUsed(TOP_LINKS.down) && !isUsed(TOP_LINKS.up);
  return up && !isDownOnly
    ? linkQuads(graph, child, up, above, within)
    : linkQuads(graph, above, down as string, child);
}

function someChildren(tree: Hierarchy, parent: TermId): TermId[] {
  const found: TermId[] = [];
  for (const child of tree.childrenOf(parent)) {
    if (isDescribed(tree.rule.graph, child) && found.push(child) === SIBLINGS_READ) break;
  }
  return found;
}

/** The type of a new child of that parent. `like` is the sibling that it is added beside, if any. */
export function typeOfChild(tree: Hierarchy, parent: TermId, like?: TermId): string | undefined {
  const { rule } = tree;
  const { index, terms } = rule.graph;
  if (rule.name === 'types') return terms.key(parent);
  const kinds = rule.name === 'properties' ? PROPERTY_KINDS : rule.links.types;
  const siblings = someChildren(tree, parent);
  const models = [...(like ? [like] : []), ...(kinds.length > 0 ? [parent, ...siblings] : [...siblings, parent])];
  const typesOf = (node: TermId): string[] =>
    kinds.length > 0
      ? kinds.filter((kind) => rule.isA(node, kind))
      : index.objects(node, rule.id(RDF_TYPE)).map((type) => terms.key(type));
  const inUse = kinds.find((kind) => index.count('pos', rule.id(RDF_TYPE), rule.id(kind)) > 0);
  return models.flatMap(typesOf)[0] ?? inUse ?? kinds[0];
}

export interface NewChild {
  readonly parent: TermId;
  readonly like?: TermId;
  readonly labels: readonly Literal[];
  /** The namespace to use when the document names nothing yet. */
  readonly fallback?: string;
}

export function childQuads(tree: Hierarchy, child: NewChild): { resource: NamedNode; quads: Quad[] } {
  const { rule } = tree;
  const { graph } = rule;
  const { parent, like, labels, fallback } = child;
  const type = typeOfChild(tree, parent, like);
  const isLinked = parent !== ROOT && rule.name !== 'types';
  const isBuiltIn = isLinked && rule.links.types.length > 0 && !rule.isScheme(parent);
  const above = isBuiltIn ? graph.terms.term(parent) : undefined;
  const made = newResourceQuads(graph, { type, labels, fallback, parent: above, parentPredicate: rule.links.up });
  const { resource } = made;
  const within = made.quads[0].graph;
  const say = (predicate: string, object: Term): Quad => quadOf(resource, factory.namedNode(predicate), object, within);
  let quads = made.quads;
  if (isLinked && !isBuiltIn) quads.push(...quadsUnder(rule, resource, parent, within));
  if (rule.name === 'concepts') {
    if (rule.isScheme(parent)) {
      const scheme = graph.terms.term(parent);
      quads = quads.filter(({ predicate }) => predicate.value !== IN_SCHEME);
      if (graph.index.count('pos', rule.id(IN_SCHEME)) > 0) quads.push(say(IN_SCHEME, scheme));
    }
    // A thesaurus often gives its concepts a type of its own as well.
    const siblings = someChildren(tree, parent);
    const others = sharedValues(graph, siblings.length > 0 ? siblings : peersOf(graph, type), RDF_TYPE, 0.6);
    const extra = others.filter(({ value }) => value !== type && !value.endsWith('#ConceptScheme'));
    quads.splice(1, 0, ...extra.map((other) => say(RDF_TYPE, other)));
  }
  const isOwn = ({ subject }: Quad): number => Number(subject.equals(resource));
  return { resource, quads: quads.sort((a, b) => isOwn(b) - isOwn(a)) };
}

export interface TreeMove {
  readonly node: TermId;
  /** The parent that it leaves; absent when it only gains one. */
  readonly from?: TermId;
  /** `ROOT` when it only loses one. */
  readonly to: TermId;
}

function refuseImpossible(rule: TreeRule, { node, to }: TreeMove): void {
  if (rule.isScheme(node)) throw new Problem('A concept scheme has no parent.');
  if (to === ROOT || rule.name === 'types') return;
  const isNode = (at: TermId): boolean => at === node;
  if (isNode(pathDownTo(to, (at) => rule.above(at), isNode)[0])) {
    throw new Problem('That would put it under itself.', { hint: 'Choose a parent outside its own branch.' });
  }
}

/** A concept that goes under one of another scheme joins that scheme, and heads no scheme that its parent is in. */
function followScheme(rule: TreeRule, pending: PendingChange, { node, from, to }: TreeMove): void {
  const { graph } = rule;
  const schemesOf = (id: TermId): TermId[] =>
    rule.isScheme(id) ? [id] : [...graph.index.objects(id, rule.id(IN_SCHEME)), ...rule.above(id, TOP_LINKS)];
  const term = (id: TermId): Term => graph.terms.term(id);
  const [own, wanted] = [graph.index.objects(node, rule.id(IN_SCHEME)), schemesOf(to)];
  for (const scheme of rule.isScheme(to) ? [] : wanted) {
    for (const quad of linksBetween(rule, pending, node, scheme)) pending.remove(quad);
  }
  if (own.length === 0 || wanted.length === 0 || wanted.some((scheme) => own.includes(scheme))) return;
  const joined = quadOf(term(node), factory.namedNode(IN_SCHEME), term(wanted[0]), graphOf(graph, term(node)));
  const kept = rule.above(node).flatMap((parent) => (parent === from ? [] : schemesOf(parent)));
  const left = from ? schemesOf(from).filter((scheme) => !kept.includes(scheme)) : [];
  for (const quad of left.flatMap((scheme) => pending.match(term(node), IN_SCHEME, term(scheme)))) {
    pending.replace(quad, joined);
  }
  pending.add(joined);
}

function linksBetween(rule: TreeRule, pending: PendingChange, child: TermId, parent: TermId): Quad[] {
  const [below, above] = [child, parent].map((id) => rule.graph.terms.term(id));
  return [rule.links, ...(rule.name === 'concepts' ? [TOP_LINKS] : [])].flatMap(({ up, down }) => [
    ...(up ? pending.match(below, up, above) : []),
    ...(down ? pending.match(above, down, below) : []),
  ]);
}

/** A link that is only pointed elsewhere keeps its row and its annotations. */
export function moveChange(rule: TreeRule, move: TreeMove, label: string): Change {
  refuseImpossible(rule, move);
  const { graph } = rule;
  const { node, from, to } = move;
  const pending = new PendingChange(graph);
  if (from === to) return pending.toChange(label);
  const term = graph.terms.term(node);
  const old = from ? linksBetween(rule, pending, node, from) : [];
  const within = old.find(({ subject }) => subject.equals(term))?.graph ?? graphOf(graph, term);
  for (const quad of to === ROOT ? [] : quadsUnder(rule, term, to, within)) {
    const at = old.findIndex(({ predicate }) => predicate.equals(quad.predicate));
    const [before] = at < 0 || pending.has(quad) ? [] : old.splice(at, 1);
    if (!before) pending.add(quad);
    else if (before.subject.equals(quad.subject)) pending.replace(before, quad);
    else pending.move(before, quad);
  }
  for (const quad of old) pending.remove(quad);
  if (rule.name === 'concepts' && to !== ROOT) followScheme(rule, pending, move);
  completePending(pending, { inverses: false, blankNodes: false });
  return pending.toChange(label);
}
