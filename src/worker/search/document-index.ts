import type { RdfDocument } from '../../document/document.ts';
import type { TermId } from '../../document/term-id.ts';
import { FORMATS } from '../../formats/format.ts';
import type { EntityOrigin } from '../../search/request.ts';
import { SearchIndex } from '../../search/search-index.ts';
import { type RowSource, storeRows } from '../../search/segments/row-source.ts';
import { TermKinds } from '../../search/segments/term-kinds.ts';
import { workspace } from '../workspace.ts';

const indexes = new WeakMap<RdfDocument, SearchIndex>();

/** An entity of the document is dated by its last edit, or else by when the document was opened. */
function watchOrigins(document: RdfDocument): (entity: TermId) => EntityOrigin {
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
  rows.observers.add({ leaving: note, arrived: note });
  document.subscribe(() => {
    ofChange = undefined;
    source = undefined;
  });
  return (entity) => edited.get(entity) ?? opened;
}

/** Made on first use. */
export function indexOfDocument(document: RdfDocument): SearchIndex {
  let index = indexes.get(document);
  if (!index) {
    index = new SearchIndex(document.graph, {
      name: 'document',
      prefixes: () => document.prefixes,
      languages: () => workspace.languages,
      originOf: watchOrigins(document),
    });
    indexes.set(document, index);
  }
  return index;
}

/** The document's index, which stops its work when `closing` is aborted. */
export function attachIndex(document: RdfDocument, closing: AbortSignal): SearchIndex {
  const index = indexOfDocument(document);
  const detach = (): void => {
    index.dispose();
    if (indexes.get(document) === index) indexes.delete(document);
  };
  if (closing.aborted) detach();
  else closing.addEventListener('abort', detach, { once: true });
  return index;
}
