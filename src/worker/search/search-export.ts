import { atomResults } from '../../search/export/atom.ts';
import { jsonResults } from '../../search/export/json.ts';
import { rdfResults } from '../../search/export/rdf.ts';
import { resultPage } from '../../search/export/result-page.ts';
import { LIMITS } from '../../search/limits.ts';
import { search } from '../../search/search.ts';
import type { Caller } from '../tab.ts';
import { type Inquiry, indexesIn } from './search-scope.ts';

const FORMATS = {
  json: { write: jsonResults, type: 'application/json' },
  atom: { write: atomResults, type: 'application/atom+xml' },
  rdf: { write: rdfResults, type: 'application/rdf+xml' },
};
export type SearchResultFormat = keyof typeof FORMATS;

export interface ExportedResults {
  readonly file: Blob;
  readonly written: number;
  readonly total: number;
}

/** The whole result as one page, as far as pages go. */
export async function exportResults(
  caller: Caller,
  inquiry: Inquiry,
  format: SearchResultFormat,
  signal: AbortSignal,
): Promise<ExportedResults> {
  const { field } = inquiry.request;
  const request = { ...inquiry.request, page: 1, pageSize: LIMITS.hits, field: field?.length ? field : undefined };
  const reply = await search(await indexesIn(caller, inquiry.scope, { signal }), request, { signal });
  signal.throwIfAborted();
  const { write, type } = FORMATS[format];
  const text = await write(resultPage(request, { ...reply, pageSize: Math.max(reply.hits.length, 1) }, new Date()));
  return { file: new Blob([text], { type }), written: reply.hits.length, total: reply.total };
}
