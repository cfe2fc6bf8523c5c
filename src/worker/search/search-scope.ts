import type { SearchRequest } from '../../search/request.ts';
import type { SearchIndex } from '../../search/search-index.ts';
import type { TaskOptions } from '../../task/slicer.ts';
import type { Caller } from '../tab.ts';
import { indexOfDocument } from './document-index.ts';

export type SearchScope = 'document' | 'library' | 'both';

/** A search as the Search panel asks for it, and as the query log stores it. */
export interface Inquiry {
  readonly scope: SearchScope;
  readonly request: SearchRequest;
  readonly timeLimitMs?: number;
}

/** The scope's indexes, up to date, the document's first. With no document open, both is the library alone. */
export async function indexesIn(caller: Caller, scope: SearchScope, options: TaskOptions): Promise<SearchIndex[]> {
  const indexes: SearchIndex[] = [];
  if (scope === 'document' || (scope === 'both' && caller.tab.shown)) {
    indexes.push(indexOfDocument(caller.requireWorkspace()));
  }
  if (scope !== 'document')
    indexes.push((await (await import('../fetch/open-library.ts')).openLibrary(caller.tab, options)).index);
  for (const index of indexes) await index.build(options);
  return indexes;
}
