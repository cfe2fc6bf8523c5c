import { bestText } from '../../document/labels.ts';
import type { TermId } from '../../document/term-id.ts';
import { DESCRIPTION_PREDICATES, RDF_TYPE } from '../../rdf/namespaces.ts';
import type { TermView } from '../../rdf/term-view.ts';
import { type TermKey, termFromKey } from '../../rdf/terms.ts';
import type { Workspace } from '../workspace.ts';

/** One predicate and the terms at its other end. */
export interface LinkGroup {
  readonly predicate: TermView;
  readonly total: number;
  readonly values: readonly { readonly row: number; readonly term: TermView }[];
}

export interface Resource {
  readonly term: TermView;
  readonly description?: string;
  readonly types: readonly TermView[];
  readonly outgoing: readonly LinkGroup[];
  readonly incoming: readonly LinkGroup[];
}

function linkGroups(workspace: Workspace, rows: readonly number[], ends: Int32Array, perGroup: number): LinkGroup[] {
  const { graph } = workspace.document;
  const byPredicate = new Map<TermId, number[]>();
  for (const row of rows) {
    const predicate = graph.rows.predicates[row];
    if (!byPredicate.get(predicate)?.push(row)) byPredicate.set(predicate, [row]);
  }
  const view = (id: TermId): TermView => workspace.view(graph.terms.term(id));
  return Array.from(byPredicate, ([predicate, members]) => ({
    predicate: view(predicate),
    total: members.length,
    values: members.slice(0, perGroup).map((row) => ({ row, term: view(ends[row]) })),
  }));
}

/** `perGroup` caps the values listed under each predicate. */
export function describe(workspace: Workspace, key: TermKey, perGroup: number): Resource {
  const { graph } = workspace.document;
  const term = termFromKey(key);
  const id = graph.terms.find(term);
  const outgoing = linkGroups(workspace, graph.rowsWith('subject', id), graph.rows.objects, perGroup);
  const types = outgoing.find(({ predicate }) => predicate.value === RDF_TYPE)?.values ?? [];
  return {
    term: workspace.view(term),
    description: bestText(graph, term, workspace.languages, DESCRIPTION_PREDICATES),
    types: [...new Map(types.map((type) => [type.term.key, type.term])).values()],
    outgoing,
    incoming: linkGroups(workspace, graph.rowsWith('object', id), graph.rows.subjects, perGroup),
  };
}
