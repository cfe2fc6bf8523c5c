import { setHeapLimit } from '../document/capacity.ts';
import { launcher, type Relay } from '../net/relay.ts';
import { storedLinks } from '../storage/stored-link.ts';
import { lazy, ofWorkspace, plain, type WorkerCall } from './calls.ts';
import { close, download, open, redo, setLanguages, undo, watch } from './document-api.ts';
import { describe, suggest } from './edit/completion-api.ts';
import * as edit from './edit/edit-api.ts';
import { cancelQuery, watchQueries } from './queries/tracked-query.ts';
import * as resource from './resources/resource-api.ts';
import { retryKeeping, watchStorage } from './storage/keeping.ts';
import { deleteKept, list, reopen, salvage, unsavedAt } from './storage/storage-api.ts';
import type { Tab } from './tab.ts';
import { firstRowOf, indexOf, liftRestriction, rowsIn, tableWindow } from './table/table-api.ts';

function setRelay(relay: Relay | undefined): void {
  launcher.relay = relay;
}

/**
 * Everything that the page can call. `ofWorkspace` binds functions of a `Workspace`, and `plain` those that need
 * nothing. The rest take a `Caller`, as they also work with no document open.
 */
export const api = {
  document: { watch, open, close, setLanguages, ...ofWorkspace({ undo, redo }), ...plain({ download, setHeapLimit }) },
  table: { window: tableWindow, ...ofWorkspace({ indexOf, firstRowOf, rowsIn, liftRestriction }) },
  edit: ofWorkspace(edit),
  completion: { suggest, ...plain({ describe }) },
  resource: ofWorkspace(resource),
  navigator: {
    ...ofWorkspace(lazy(() => import('./navigator/ancestors-api.ts'), ['ancestors'])),
    ...ofWorkspace(lazy(() => import('./navigator/tree-api.ts'), ['firstTree', 'items', 'itemNear', 'locate'])),
    ...ofWorkspace(lazy(() => import('./navigator/tree-api.ts'), ['linkPredicates'])),
    ...ofWorkspace(lazy(() => import('./navigator/find-in-tree.ts'), ['find'])),
    ...ofWorkspace(lazy(() => import('./navigator/tree-edit-api.ts'), ['childForm', 'childOutlook', 'addChild'])),
    ...ofWorkspace(lazy(() => import('./navigator/tree-edit-api.ts'), ['move'])),
    ...ofWorkspace(lazy(() => import('./navigator/neighbourhood-api.ts'), ['neighbourhood'])),
  },
  exports: ofWorkspace(lazy(() => import('./files/export-file.ts'), ['write'])),
  opening: plain(lazy(() => import('./files/opening.ts'), ['members', 'unpack', 'encodings', 'withContext'])),
  source: {
    ...ofWorkspace(lazy(() => import('./files/source-text.ts'), ['text', 'apply'])),
    ...ofWorkspace(lazy(() => import('./files/source-line.ts'), ['lineOfRow'])),
    ...lazy(() => import('./files/source-text.ts'), ['check']),
    ...plain(lazy(() => import('./files/source-draft.ts'), ['draft', 'keepDraft'])),
    ...plain(lazy(() => import('./files/broken-file.ts'), ['inspect', 'withText', 'repairFile'])),
    ...plain(lazy(() => import('./files/source-text.ts'), ['repair'])),
  },
  save: {
    ...ofWorkspace(lazy(() => import('./files/saving.ts'), ['plan', 'prepare', 'mergeGraphs'])),
    ...ofWorkspace(lazy(() => import('./files/saving.ts'), ['changes', 'diff', 'revert'])),
    ...lazy(() => import('./files/saving.ts'), ['markSaved']),
  },
  storage: {
    watch: watchStorage,
    retry: retryKeeping,
    list,
    reopen,
    delete: deleteKept,
    ...plain({ link: storedLinks.get, setLink: storedLinks.set, unsavedAt, salvage }),
  },
  search: {
    ...lazy(() => import('./search/search-run.ts'), ['run', 'plan']),
    ...ofWorkspace(lazy(() => import('./search/search-run.ts'), ['filterTable'])),
    ...ofWorkspace(lazy(() => import('./search/find-resources.ts'), ['findResources'])),
    ...lazy(() => import('./search/search-explain.ts'), ['why', 'whyNot']),
    ...lazy(() => import('./search/search-export.ts'), ['exportResults']),
  },
  sheets: {
    ...lazy(() => import('./sheets/sheet-import.ts'), ['setUp', 'trial', 'asDocument', 'asChange']),
    ...lazy(() => import('./sheets/sheet-import.ts'), ['parseMapping', 'release']),
    ...ofWorkspace(lazy(() => import('./sheets/sheet-export.ts'), ['choices', 'write'])),
  },
  library: plain(lazy(() => import('./fetch/library-contents.ts'), ['starter', 'entries', 'addFile', 'remove'])),
  fetch: {
    ...plain({ setRelay }),
    ...plain(lazy(() => import('./fetch/network.ts'), ['network', 'setNetwork'])),
    ...plain(lazy(() => import('./fetch/presets.ts'), ['presets', 'savePreset', 'importPresets', 'exportPreset'])),
    ...lazy(() => import('./fetch/check-preset.ts'), ['checkPreset']),
    ...plain(lazy(() => import('../fetch/presets/preset-catalog.ts'), ['removePreset'])),
    ...plain(lazy(() => import('../fetch/presets/backend-forms.ts'), ['backendForms'])),
    ...lazy(() => import('./fetch/fetching.ts'), ['search', 'tryHit', 'warmLibrary']),
    ...ofWorkspace(lazy(() => import('./fetch/fetching.ts'), ['offerHit', 'offerAddress', 'offerFromLibrary'])),
  },
  linking: {
    ...ofWorkspace(lazy(() => import('./fetch/text-values.ts'), ['textPredicates', 'textValues', 'ownCandidates'])),
    ...ofWorkspace(lazy(() => import('./fetch/literal-to-uri.ts'), ['lookUp', 'linkTexts'])),
    ...ofWorkspace(lazy(() => import('./fetch/linked-resources.ts'), ['linkedGroups'])),
    ...ofWorkspace(lazy(() => import('./fetch/fetch-facts.ts'), ['gather', 'gathered', 'planFacts'])),
  },
  merge: {
    ...ofWorkspace(lazy(() => import('./fetch/merge-preview.ts'), ['preview', 'lines', 'merge'])),
    ...lazy(() => import('./fetch/merge-preview.ts'), ['discard']),
  },
  compare: {
    ...ofWorkspace(lazy(() => import('./compare/add-file.ts'), ['addFile'])),
    ...ofWorkspace(lazy(() => import('./compare/differences.ts'), ['open', 'close', 'page', 'markdown', 'take'])),
    ...ofWorkspace(lazy(() => import('./compare/take-in.ts'), ['takeIn'])),
    ...lazy(() => import('./compare/marked-file.ts'), ['settleMarkers']),
  },
  preview: {
    ...ofWorkspace(lazy(() => import('./operations/change-preview.ts'), ['lines', 'apply'])),
    ...lazy(() => import('./operations/change-preview.ts'), ['discard']),
  },
  remote: {
    ...plain(lazy(() => import('./stores/remote-connections.ts'), ['connections', 'testConnection', 'graphs'])),
    ...plain(lazy(() => import('../net/connection-store.ts'), ['getConnection', 'saveConnection', 'removeConnection'])),
    ...lazy(() => import('./stores/remote-open.ts'), ['openFromStore']),
    ...lazy(() => import('./stores/remote-write.ts'), ['originSummary']),
    ...ofWorkspace(lazy(() => import('./stores/remote-write.ts'), ['previewUpdate', 'writeBack'])),
    ...ofWorkspace(lazy(() => import('./stores/remote-write.ts'), ['previewUpload', 'upload'])),
    ...ofWorkspace(lazy(() => import('./stores/remote-publish.ts'), ['entityCount', 'leftovers', 'publish'])),
  },
  problems: {
    ...ofWorkspace(lazy(() => import('./checks/problem-list.ts'), ['watch', 'list', 'planFix'])),
    ...ofWorkspace(lazy(() => import('./checks/problem-marks.ts'), ['rowMarks', 'resourceMarks', 'lineMarks'])),
    ...ofWorkspace(lazy(() => import('./checks/problem-marks.ts'), ['ofResource'])),
    ...ofWorkspace(lazy(() => import('./checks/problem-setup.ts'), ['addShapes', 'removeShapes', 'report'])),
    ...ofWorkspace(lazy(() => import('./checks/problem-setup.ts'), ['switchRule', 'accept'])),
    ...ofWorkspace(lazy(() => import('./checks/problem-setup.ts'), ['settingsFile', 'loadSettings'])),
    ...plain(lazy(() => import('./checks/problem-setup.ts'), ['rules'])),
  },
  sparql: {
    ...lazy(() => import('./sparql/sparql-run.ts'), ['run']),
    ...ofWorkspace(lazy(() => import('./sparql/sparql-run.ts'), ['plan'])),
    ...lazy(() => import('./sparql/endpoint-plan.ts'), ['planSupport', 'endpointPlan']),
    ...lazy(() => import('./sparql/sparql-result.ts'), ['lines', 'isStale', 'file', 'sheet', 'offer', 'apply']),
    ...lazy(() => import('./sparql/sparql-assist.ts'), ['check', 'suggest']),
    ...plain(
      lazy(() => import('../sparql/kept-queries.ts'), ['keptQueries', 'clearHistory', 'saveQuery', 'deleteQuery']),
    ),
  },
  queries: {
    ...plain({ watch: watchQueries, cancel: cancelQuery }),
    ...plain(lazy(() => import('./queries/query-log.ts'), ['viewLog', 'loggedProfile', 'clearLog'])),
    ...plain(lazy(() => import('./queries/query-log.ts'), ['clearNotices', 'changeSettings'])),
    ...lazy(() => import('./queries/query-runs.ts'), ['runAgain', 'timeQueries']),
    ...plain(lazy(() => import('./queries/profile-reading.ts'), ['takeIn'])),
    ...plain(lazy(() => import('./queries/profile-download.ts'), ['downloadProfile'])),
  },
  cluster: {
    ...plain(lazy(() => import('./queries/cluster-search.ts'), ['validate', 'profileSearch'])),
    ...plain(
      lazy(() => import('./queries/cluster-insights.ts'), ['readTop', 'readLive', 'nodeStatistics', 'cancelTask']),
    ),
  },
} satisfies Record<string, Record<string, WorkerCall>>;

export type Api = typeof api;

/** The one function that crosses to the page. `documentId` is the document that the page means, if it has one. */
export type Answering = (documentId: string | undefined, area: string, name: string, ...args: unknown[]) => unknown;

export function answerFor(tab: Tab): Answering {
  const areas: Record<string, Record<string, WorkerCall>> = api;
  return (documentId, area, name, ...args) => areas[area][name](tab.callerFor(documentId), ...(args as never[]));
}
