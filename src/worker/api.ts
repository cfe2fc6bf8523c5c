import { clusterApi } from './cluster-api.ts';
import { completionApi } from './completion-api.ts';
import { documentApi } from './document-api.ts';
import { editApi } from './edit-api.ts';
import { exportsApi } from './exports-api.ts';
import { fetchApi } from './fetch-api.ts';
import { libraryApi } from './library-api.ts';
import { mergeApi } from './merge-api.ts';
import { queriesApi } from './queries-api.ts';
import { remoteApi } from './remote-api.ts';
import { resourceApi } from './resource-api.ts';
import { saveApi } from './save-api.ts';
import { searchApi } from './search-api.ts';
import { sourceApi } from './source-api.ts';
import { sparqlApi } from './sparql-api.ts';
import { storageApi } from './storage-api.ts';
import { tableApi } from './table-api.ts';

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
