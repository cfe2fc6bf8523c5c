import { NO_TERM } from '../../document/term-id.ts';
import type { TermView } from '../../rdf/term-view.ts';
import { type TermKey, termFromKey } from '../../rdf/terms.ts';
import { ancestorsOf } from '../../resources/hierarchy/ancestors.ts';
import type { Workspace } from '../workspace.ts';

/** A breadcrumb: the topmost ancestor first, without the resource itself. Empty for what is in no hierarchy. */
export function ancestors(workspace: Workspace, key: TermKey): TermView[] {
  const { graph } = workspace.document;
  const id = graph.terms.find(termFromKey(key));
  return id === NO_TERM ? [] : ancestorsOf(graph, id).map((ancestor) => workspace.view(graph.terms.term(ancestor)));
}
