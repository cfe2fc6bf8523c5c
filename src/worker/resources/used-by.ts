/**
 * What links to a resource, by predicate and a page at a time. The index knows each count without listing anything, so
 * a hub costs no more to open than any other resource: its links are listed only when the user unfolds them.
 */
import type { TermId } from '../../document/term-id.ts';
import { OWL } from '../../rdf/namespaces.ts';
import type { TermView } from '../../rdf/term-view.ts';
import { type Term, type TermKey, termFromKey } from '../../rdf/terms.ts';
import { fieldName } from '../../resources/form/field-names.ts';
import { valuesOf } from '../../resources/habits/peers.ts';
import { idOfIri } from '../../resources/habits/sample.ts';
import { holdersOf, quadsOfSubjectIn, readTree } from '../../resources/nested/tree.ts';
import type { Workspace } from '../workspace.ts';
import { HUB_SIZE, type ShownPiece, shownExpression } from './form-view.ts';

export interface ResourceUse {
  readonly id: TermKey;
  /** For a link from a blank node, the resource that holds the node. */
  readonly user: TermView;
  readonly text?: string;
  /** The field of the user in which that blank node stands. */
  readonly through?: { readonly name: string; readonly expression?: readonly ShownPiece[] };
}

export interface UsePage {
  readonly from: number;
  readonly size: number;
  readonly uses: readonly ResourceUse[];
}

export interface UseGroup {
  readonly predicate: string;
  readonly name: string;
  readonly title: string;
  readonly total: number;
  /** Absent for a hub. */
  readonly first?: UsePage;
}

const PAGE_SIZE = 10;
const NODES_READ = 60;
/** These annotations show with the values that they are about. */
const ANNOTATED_SOURCE = `${OWL}annotatedSource`;

const nameOf = (workspace: Workspace, predicate: Term): string =>
  fieldName(predicate.value, workspace.labelOf(predicate));

function describeUse(workspace: Workspace, subject: Term): ResourceUse {
  const { graph } = workspace.document;
  const holder = holdersOf(graph, subject).at(-1);
  const root = holder?.subject ?? subject;
  const [annotated] = root.termType === 'BlankNode' ? valuesOf(graph, root, ANNOTATED_SOURCE) : [];
  const user = workspace.view(annotated ?? root);
  const use = { id: workspace.view(subject).key, user, text: user.label ?? user.summary };
  if (annotated) return { ...use, through: { name: 'In an annotation' } };
  if (!holder) return use;
  const expression = shownExpression(workspace, readTree(holder.object, quadsOfSubjectIn(graph), NODES_READ));
  return { ...use, through: { name: nameOf(workspace, holder.predicate), expression } };
}

/** The page that starts at `from`, or the last if there are no longer that many. */
export function uses(workspace: Workspace, key: TermKey, predicate: string, from: number): UsePage {
  const { graph } = workspace.document;
  const subjects = graph.index.subjects(idOfIri(graph, predicate), graph.terms.find(termFromKey(key)));
  const start = Math.max(0, Math.min(from, Math.floor((subjects.length - 1) / PAGE_SIZE) * PAGE_SIZE));
  const page = subjects.slice(start, start + PAGE_SIZE).map((id) => describeUse(workspace, graph.terms.term(id)));
  return { from: start, size: PAGE_SIZE, uses: page };
}

export function usesByPredicate(workspace: Workspace, key: TermKey): UseGroup[] {
  const { index, terms } = workspace.document.graph;
  const id = terms.find(termFromKey(key));
  const predicates: Iterable<TermId> =
    index.count('osp', id) > 100
      ? index.ids('pos').filter((predicate) => index.count('pos', predicate, id) > 0)
      : new Set(index.ids('osp', id).flatMap((subject) => index.ids('osp', id, subject)));
  return Array.from(predicates, (predicate) => terms.term(predicate))
    .filter(({ value }) => value !== ANNOTATED_SOURCE)
    .map((predicate): UseGroup => {
      const count = index.count('pos', terms.find(predicate), id);
      const isHub = count > HUB_SIZE;
      return {
        predicate: predicate.value,
        name: nameOf(workspace, predicate),
        title: workspace.view(predicate).short ?? predicate.value,
        // The count has a link once for each graph that states it.
        total: isHub ? count : index.subjects(terms.find(predicate), id).length,
        first: isHub ? undefined : uses(workspace, key, predicate.value, 0),
      };
    })
    .sort((a, b) => a.name.localeCompare(b.name));
}
