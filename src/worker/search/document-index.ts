import type { TermId } from '../../document/term-id.ts';
import { FORMATS } from '../../formats/format.ts';
import type { EntityOrigin } from '../../search/request.ts';
import { SearchIndex } from '../../search/search-index.ts';
import { type RowSource, storeRows } from '../../search/segments/row-source.ts';
import { TermKinds } from '../../search/segments/term-kinds.ts';
import type { Workspace } from '../workspace.ts';

/** An entity of the document is dated by its last edit, or else by when the document was opened. */
function watchOrigins(workspace: Workspace): (entity: TermId) => EntityOrigin {
  const { document } = workspace;
  const { graph } = document;
  const { rows } = graph;
  const now = (): EntityOrigin => ({ formats: [FORMATS[document.source.format].label], date: Date.now() });
  const opened = now();
  const edited = new Map<TermId, EntityOrigin>();
  let ofChange: EntityOrigin | undefined;
  const kinds = new TermKinds(graph.terms);
  let source: RowSource | undefined;
  // An edit to a blank node is an edit to every entity above it.
  const note = (row: number): void => {
    ofChange ??= now();
    const climbing = [rows.subjects[row]];
    for (const term of climbing) {
      if (edited.get(term) === ofChange) continue;
      edited.set(term, ofChange);
      if (!kinds.isBlank(term)) continue;
      source ??= storeRows(graph, kinds);
      for (const above of source.pointersTo(term)) climbing.push(above);
    }
  };
  workspace.follow({
    leaving: note,
    arrived: note,
    changed() {
      ofChange = undefined;
      source = undefined;
    },
  });
  return (entity) => edited.get(entity) ?? opened;
}

function makeIndex(workspace: Workspace): SearchIndex {
  const { document } = workspace;
  const index = new SearchIndex(document.graph, {
    name: 'document',
    prefixes: () => document.prefixes,
    languages: () => workspace.languages,
    originOf: watchOrigins(workspace),
    follow: (follower) => workspace.follow(follower),
  });
  workspace.onClose(() => index.dispose());
  return index;
}

/** Made on first use. It stops its work when the document is closed. */
export const indexOfDocument = (workspace: Workspace): SearchIndex => workspace.state(makeIndex);
