import { documentApi } from './document-api.ts';
import { completionApi } from './edit/completion-api.ts';
import { editApi } from './edit/edit-api.ts';
import { fetchApi } from './fetch/fetch-api.ts';
import { libraryApi } from './fetch/library-api.ts';
import { mergeApi } from './fetch/merge-api.ts';
import { exportsApi } from './files/exports-api.ts';
import { saveApi } from './files/save-api.ts';
import { sourceApi } from './files/source-api.ts';
import { clusterApi } from './queries/cluster-api.ts';
import { queriesApi } from './queries/queries-api.ts';
import { resourceApi } from './resources/resource-api.ts';
import { searchApi } from './search/search-api.ts';
import { sparqlApi } from './sparql/sparql-api.ts';
import { storageApi } from './storage/storage-api.ts';
import { remoteApi } from './stores/remote-api.ts';
import { tableApi } from './table/table-api.ts';

/** Everything that the page can call. Areas load their heavy code on first use. */
export const api = {
  document: documentApi,
  table: tableApi,
  edit: editApi,
  completion: completionApi,
  resource: resourceApi,
  exports: exportsApi,
  source: sourceApi,
  save: saveApi,
  storage: storageApi,
  search: searchApi,
  library: libraryApi,
  fetch: fetchApi,
  merge: mergeApi,
  remote: remoteApi,
  sparql: sparqlApi,
  queries: queriesApi,
  cluster: clusterApi,
};

export type Api = typeof api;
