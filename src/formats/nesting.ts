import { RDF } from '../rdf/namespaces.ts';
import { factory, type Quad, type Term, termKey } from '../rdf/terms.ts';
import { type Description, type GraphOutline, REIFIES } from './outline.ts';

export interface NestingRules {
  /** Whether a blank node may lose its label. */
  readonly mayUnlabel: (label: string) => boolean;
  /** Whether the format's list syntax can hold this item. */
  readonly fitsList: (item: Term) => boolean;
  readonly hasAnnotations: boolean;
}

/** Deeper than this, indentation hides the data, and a node starts again at the margin under its label. */
const MAX_DEPTH = 24;

/** These passes yield now and then, with nothing, so that their caller can pause. */
type Work = Generator<string>;

function* nestBlankNodes(outline: GraphOutline, rules: NestingRules): Work {
  for (const [label, use] of outline.blankUses) {
    yield '';
    const { holder } = use;
    if (!holder || use.references > 1 || use.isPinned || use.graphs > 1 || !rules.mayUnlabel(label)) continue;
    if (use.graphs === 1 && !holder.graph.descriptions.has(`_:${label}`)) continue;
    const nested = outline.open(factory.blankNode(label), holder.graph);
    nested.parent = holder;
    nested.position = use.position;
  }
}

/** Puts each reifier of just one triple after that triple, where the graph asserts it. */
function* nestAnnotations(outline: GraphOutline): Work {
  const positions = new Map<Description, Map<string, number>>();
  const keyOf = (predicate: Term, object: Term): string => `${predicate.value} ${termKey(object)}`;
  for (const reifier of outline.reifiers) {
    yield '';
    const reified = reifier.objects.filter((_, index) => reifier.predicates[index].value === REIFIES);
    if (reified.length > 1 || reifier.parent) continue;
    const triple = reified[0] as Quad;
    const holder = reifier.graph.descriptions.get(termKey(triple.subject));
    if (!holder) continue;
    if (!positions.has(holder)) {
      positions.set(holder, new Map(holder.objects.map((object, at) => [keyOf(holder.predicates[at], object), at])));
    }
    const position = positions.get(holder)?.get(keyOf(triple.predicate, triple.object));
    // An annotation does not write its own rdf:reifies, so nothing can hang on that triple.
    if (position === undefined || triple.predicate.value === REIFIES) continue;
    Object.assign(reifier, { parent: holder, position, isAnnotation: true });
  }
}

function unnest(description: Description): void {
  description.parent = undefined;
  description.isAnnotation = false;
}

/** The nested descriptions, each after its parent. A cycle is cut at its first member, which goes to the margin. */
function* parentsFirst(outline: GraphOutline): Generator<string, Description[]> {
  const ordered = new Set<Description>();
  for (const start of outline.descriptions()) {
    if (!start.parent) continue;
    yield '';
    const path = new Set<Description>();
    let at = start;
    for (; at.parent && !ordered.has(at) && !path.has(at); at = at.parent) path.add(at);
    if (path.delete(at)) unnest(at);
    // After a cut, the members beyond it hang from it by way of one another; they get their own turn below.
    const upward: Description[] = [];
    for (const member of [start, ...path]) {
      for (let node = member; node.parent && !ordered.has(node); node = node.parent) upward.push(node);
      while (upward.length > 0) ordered.add(upward.pop() as Description);
    }
  }
  return [...ordered];
}

function isListCell(outline: GraphOutline, cell: Description, rules: NestingRules): boolean {
  const { predicates, objects } = cell;
  if (predicates.length !== 2 || !cell.isAnonymous) return false;
  const first = predicates[0].value === `${RDF}first` ? 0 : 1;
  if (predicates[first].value !== `${RDF}first` || predicates[1 - first].value !== `${RDF}rest`) return false;
  const rest = objects[1 - first];
  const isEnd = rest.termType === 'NamedNode' && rest.value === `${RDF}nil`;
  return rules.fitsList(objects[first]) && (isEnd || outline.nestedAt(cell, 1 - first)?.isList === true);
}

function isAnonymous(outline: GraphOutline, description: Description, rules: NestingRules): boolean {
  const { subject, parent, isAnnotation } = description;
  const use = subject.termType === 'BlankNode' ? outline.blankUses.get(subject.value) : undefined;
  if (!use || use.isPinned || use.graphs > 1 || !rules.mayUnlabel(subject.value)) return false;
  return use.references === (parent && !isAnnotation ? 1 : 0);
}

/** Decides what is written inside what, which blank nodes need no label, and which are lists. */
export function* planNesting(outline: GraphOutline, rules: NestingRules): Work {
  yield* nestBlankNodes(outline, rules);
  if (rules.hasAnnotations) yield* nestAnnotations(outline);
  const nested = yield* parentsFirst(outline);
  for (const description of outline.descriptions()) description.isAnonymous = isAnonymous(outline, description, rules);
  for (const cell of nested.toReversed()) {
    cell.isList = isListCell(outline, cell, rules);
    yield '';
  }

  const depths = new Map<Description, number>();
  for (const description of nested) {
    const parent = description.parent as Description;
    const isTail = parent.isList && parent.predicates[description.position].value === `${RDF}rest`;
    const depth = (depths.get(parent) ?? 0) + (isTail ? 0 : 1);
    if (depth <= MAX_DEPTH || description.objects.length === 0) {
      depths.set(description, depth);
    } else {
      unnest(description);
      description.isList = false;
      description.isAnonymous = isAnonymous(outline, description, rules);
    }
    yield '';
  }
}
