import type { Change } from '../../document/change.ts';
import type { Graph } from '../../document/graph.ts';
import { NO_ROW } from '../../document/row-table.ts';
import { groupBy } from '../../rdf/group-by.ts';
import { OWL, RDF } from '../../rdf/namespaces.ts';
import { type Quad, type Term, type TermKey, termKey } from '../../rdf/terms.ts';
import { PendingChange } from './pending-change.ts';

export interface OutlinedEdit {
  readonly mark: 'added' | 'removed' | 'changed';
  readonly quad: Quad;
  /** What stood in its row, when it is `changed`. */
  readonly before?: Quad;
}

export interface OutlinedResource {
  readonly resource: Term;
  readonly edits: readonly OutlinedEdit[];
}

/** Finds the named resource that a blank node belongs to, before or after the change. */
function ownerFinder(views: readonly PendingChange[]): (term: Term) => Term {
  const owners = new Map<TermKey, Term>();
  const above = (view: PendingChange, node: Term): Term | undefined => {
    const [about] = [`${OWL}annotatedSource`, `${RDF}subject`, `${RDF}reifies`].flatMap((iri) => view.match(node, iri));
    if (about) return about.object.termType === 'Quad' ? about.object.subject : about.object;
    return view.match(undefined, undefined, node)[0]?.subject;
  };
  return (term) => {
    const path = new Set<TermKey>();
    let owner = term;
    while (owner.termType === 'BlankNode' && !path.has(termKey(owner))) {
      const node = owner;
      path.add(termKey(node));
      owner = owners.get(termKey(node)) ?? above(views[0], node) ?? above(views[1], node) ?? node;
    }
    for (const key of path) owners.set(key, owner);
    return owner;
  };
}

/** What a change would really do, by resource, in the order in which it first touches each. */
export function outlineChange(graph: Graph, change: Change): OutlinedResource[] {
  const pending = new PendingChange(graph, change);
  const additions = new Set(pending.additions());
  const edits = pending.edits().map(([before, after]): OutlinedEdit => {
    const isInPlace = after !== undefined && graph.rowOf(after) === NO_ROW && additions.delete(after);
    return isInPlace ? { mark: 'changed', quad: after, before } : { mark: 'removed', quad: before };
  });
  for (const quad of additions) edits.push({ mark: 'added', quad });
  const ownerOf = ownerFinder([pending, new PendingChange(graph)]);
  return [...groupBy(edits, ({ quad }) => termKey(ownerOf(quad.subject))).values()].map((group) => {
    const resource = ownerOf(group[0].quad.subject);
    const bySubject = groupBy(group, ({ quad }) => termKey(quad.subject));
    const own = bySubject.get(termKey(resource)) ?? [];
    return { resource, edits: [own, ...[...bySubject.values()].filter((others) => others !== own)].flat() };
  });
}
