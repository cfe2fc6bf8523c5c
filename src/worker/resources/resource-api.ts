import type { Graph } from '../../document/graph.ts';
import { bestText } from '../../document/labels.ts';
import type { TermId } from '../../document/term-id.ts';
import { DESCRIPTION_PREDICATES, RDF_TYPE } from '../../rdf/namespaces.ts';
import type { TermView } from '../../rdf/term-view.ts';
import { type TermKey, termFromKey } from '../../rdf/terms.ts';
import { workspace } from '../workspace.ts';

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

function linkGroups(graph: Graph, rows: readonly number[], ends: Int32Array, perGroup: number): LinkGroup[] {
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

export const resourceApi = {
  /** `perGroup` caps the values listed under each predicate. */
  describe(key: TermKey, perGroup: number): Resource {
    const { graph } = workspace.requireDocument();
    const term = termFromKey(key);
    const id = graph.terms.find(term);
    const outgoing = linkGroups(graph, graph.rowsWith('subject', id), graph.rows.objects, perGroup);
    const types = outgoing.find(({ predicate }) => predicate.value === RDF_TYPE)?.values ?? [];
    return {
      term: workspace.view(term),
      description: bestText(graph, term, workspace.languages, DESCRIPTION_PREDICATES),
      types: [...new Map(types.map((type) => [type.term.key, type.term])).values()],
      outgoing,
      incoming: linkGroups(graph, graph.rowsWith('object', id), graph.rows.subjects, perGroup),
    };
  },
};
