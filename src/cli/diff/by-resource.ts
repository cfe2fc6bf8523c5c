// Sorts a difference into resources and their statements. A statement is a triple about a named resource, with all the
// blank nodes that hang from it, so an edit deep in a restriction or a list reads as one changed value. A blank node that
// nothing leads to, such as an annotated axiom, is a statement by itself.
import type { GraphDifference } from '../../compare/compare.ts';
import type { Graph } from '../../document/graph.ts';
import { NO_ROW } from '../../document/row-table.ts';
import { groupBy } from '../../rdf/group-by.ts';
import { OWL, RDF } from '../../rdf/namespaces.ts';
import { factory, type Quad, type Term, termKey } from '../../rdf/terms.ts';

export type DiffSide = 'before' | 'after';
export type DiffSides<T> = Record<DiffSide, T>;

/** The top of a statement in one version: a triple, or a blank node. */
export type StatementTop = Quad | Term;

export interface StatementDiff extends Partial<DiffSides<StatementTop>> {
  /** The triples of it that only one version has. */
  readonly quads: DiffSides<Quad[]>;
}

export interface ResourceDiff {
  readonly resource: Term;
  /** The version that has `resource`: the later, unless it was removed. */
  readonly side: DiffSide;
  readonly status: 'added' | 'removed' | 'changed';
  readonly statements: readonly StatementDiff[];
}

/** A row, or the label of a blank node. */
type TopKey = number | string;

const ABOUT = [`${OWL}annotatedSource`, `${RDF}subject`, `${RDF}reifies`];

function topFinder(graph: Graph): (row: number) => TopKey {
  const tops = new Map<string, TopKey>();
  return (row) => {
    const path = new Set<string>();
    let top: TopKey = row;
    while (typeof top === 'number') {
      const { termType, value }: Term = graph.quad(top).subject;
      if (termType !== 'BlankNode') break;
      const isCycle = path.has(value);
      path.add(value);
      top = isCycle ? value : (tops.get(value) ?? graph.rowsWith('object', graph.rows.subjects[top])[0] ?? value);
    }
    for (const label of path) tops.set(label, top);
    return top;
  };
}

function ownerOf(graph: Graph, top: StatementTop): Term {
  if (top.termType === 'Quad') return top.subject;
  const facts = [...graph.quads(graph.rowsWith('subject', graph.terms.find(top)))];
  const about = facts.find(({ predicate }) => ABOUT.includes(predicate.value))?.object;
  const owner = about?.termType === 'Quad' ? about.subject : about;
  return owner?.termType === 'NamedNode' ? owner : top;
}

/** From each top of `after` to the same statement's in `before`. A triple whose object was edited is the same statement. */
function earlierTops(
  { before, after }: DiffSides<Graph>,
  { rows, blanks, edited }: GraphDifference,
): Map<TopKey, TopKey> {
  const earlier = new Map<TopKey, TopKey>(blanks);
  rows.forEach((old, row) => {
    if (old !== NO_ROW && after.terms.key(after.rows.objects[row]).startsWith('_:')) earlier.set(row, old);
  });
  for (const [old, row] of edited) {
    const [was, is] = [before.quad(old), after.quad(row)];
    if (was.subject.equals(is.subject) && was.predicate.equals(is.predicate)) earlier.set(row, old);
  }
  return earlier;
}

/** Resources that are still there come in the later file's order, and then those that were removed. */
export function byResource(graphs: DiffSides<Graph>, difference: GraphDifference): ResourceDiff[] {
  const earlier = earlierTops(graphs, difference);
  const later = new Map(Array.from(earlier, ([after, before]) => [before, after]));
  const statements = new Map<string, StatementDiff>();
  const topAt = (side: DiffSide, key: TopKey | undefined): StatementTop | undefined =>
    key === undefined ? undefined : typeof key === 'number' ? graphs[side].quad(key) : factory.blankNode(key);
  for (const side of ['after', 'before'] as const) {
    const topOf = topFinder(graphs[side]);
    for (const row of side === 'after' ? difference.added : difference.removed) {
      const top = topOf(row);
      const [old, now] = side === 'after' ? [earlier.get(top), top] : [top, later.get(top)];
      const key = JSON.stringify([old, now]);
      const statement = statements.get(key) ?? {
        before: topAt('before', old),
        after: topAt('after', now),
        quads: { before: [], after: [] },
      };
      statement.quads[side].push(graphs[side].quad(row));
      statements.set(key, statement);
    }
  }

  const owned = Array.from(statements.values(), (statement) => {
    const side: DiffSide = statement.after ? 'after' : 'before';
    return { statement, side, resource: ownerOf(graphs[side], statement[side] as StatementTop) };
  });
  const groups = groupBy(
    owned,
    ({ resource, side }) => termKey(resource) + (resource.termType === 'BlankNode' ? side : ''),
  );
  const resources = Array.from(groups.values(), (group): ResourceDiff => {
    const [{ resource, statement }] = group;
    const isIn = (side: DiffSide): boolean =>
      resource.termType === 'BlankNode'
        ? statement[side] !== undefined
        : graphs[side].rowsWith('subject', graphs[side].terms.find(resource)).length > 0;
    const status = isIn('before') === isIn('after') ? 'changed' : isIn('after') ? 'added' : 'removed';
    const side = status === 'removed' ? 'before' : 'after';
    return { resource, side, status, statements: group.map((one) => one.statement) };
  });
  const placeOf = ({ resource, side }: ResourceDiff): number =>
    (side === 'before' ? graphs.after.rows.limit : 0) +
    (graphs[side].rowsWith('subject', graphs[side].terms.find(resource))[0] ?? 0);
  const places = new Map(resources.map((one) => [one, placeOf(one)]));
  return resources.sort((a, b) => (places.get(a) ?? 0) - (places.get(b) ?? 0));
}
