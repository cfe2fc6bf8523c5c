import type { RdfDocument } from '../../document/document.ts';
import type { Connection } from '../../net/connection.ts';
import { getConnection, listConnections } from '../../net/connection-store.ts';
import { termText } from '../../rdf/term-text.ts';
import { graphStoreAddress, sendUploads, sizeInStore, uploadsOf } from '../../stores/protocol/graph-store.ts';
import { graphIri } from '../../stores/read/slice.ts';
import { baselineOf, pendingChanges } from '../../stores/write-back/baseline.ts';
import { origins, type StoreOrigin } from '../../stores/write-back/origin.ts';
import { applyUpdate, planUpdate, type UpdatePlan, type WriteTarget } from '../../stores/write-back/write-back.ts';
import { Problem } from '../../task/problem.ts';
import type { OnProgress, TaskOptions } from '../../task/slicer.ts';
import type { Caller } from '../tab.ts';
import type { Revision, Workspace } from '../workspace.ts';

const MISSING_SHOWN = 50;

export interface OriginSummary extends Pick<StoreOrigin, 'url' | 'graph' | 'query' | 'writtenAt'> {
  /** Absent when the connection has been removed. */
  readonly connection?: Pick<Connection, 'id' | 'name'>;
}

/** A connection that has been pointed elsewhere since is another store, which the baseline says nothing about. */
async function connectionOf({ connectionId, url }: StoreOrigin): Promise<Connection | undefined> {
  const atAddress = (await listConnections()).filter((connection) => connection.url === url);
  return atAddress.find(({ id }) => id === connectionId) ?? atAddress[0];
}

export async function originSummary({ workspace }: Caller): Promise<OriginSummary | undefined> {
  const origin = workspace && (await origins.get(workspace.document.id));
  if (!origin) return undefined;
  const { url, graph, query, writtenAt } = origin;
  const found = await connectionOf(origin);
  return { url, graph, query, writtenAt, connection: found && { id: found.id, name: found.name } };
}

export interface WriteBackPreview {
  readonly update: string;
  readonly removed: number;
  readonly added: number;
  /** How many triples to remove the store no longer has, and the first of them. */
  readonly missing: number;
  readonly missingTriples: readonly string[];
  /** Where the store's default graph is the union of all: the named graphs that change. */
  readonly graphs: readonly string[];
}

interface Planned {
  readonly origin: StoreOrigin;
  readonly target: WriteTarget;
  readonly plan: UpdatePlan;
  readonly preview: WriteBackPreview;
}

async function planFor(document: RdfDocument, options: TaskOptions): Promise<Planned> {
  const origin = await origins.get(document.id);
  if (!origin)
    throw new Problem('This document did not come from a store.', { hint: 'Send it to a graph store first.' });
  const connection = await connectionOf(origin);
  if (!connection) {
    const hint = 'Add one under Settings, Connections.';
    throw new Problem(`There is no longer a connection to ${origin.url}, where this document came from.`, { hint });
  }
  const { graph, query, hasTypedStrings } = origin;
  const target = { connection, graph, hasTypedStrings, isWholeGraph: query === undefined };
  options.onProgress?.({ label: 'Finding what has changed', done: 0 });
  const pending = await pendingChanges(document.graph, origin.baseline, options.signal);
  const plan = await planUpdate(target, pending, document.prefixes, options);
  const preview = {
    update: plan.update,
    removed: pending.removed.length - plan.missing.length,
    added: pending.added.length,
    graphs: plan.graphs,
    missing: plan.missing.length,
    missingTriples: plan.missing
      .slice(0, MISSING_SHOWN)
      .map((quad) =>
        [quad.subject, quad.predicate, quad.object].map((term) => termText(term, document.prefixes)).join(' '),
      ),
  };
  return { origin, target, plan, preview };
}

export async function previewUpdate(
  workspace: Workspace,
  signal: AbortSignal,
  onProgress: OnProgress,
): Promise<WriteBackPreview> {
  return (await planFor(workspace.document, { signal, onProgress })).preview;
}

/** Runs a write of the document as it is now, then records that the store has that state. */
async function write(
  workspace: Workspace,
  revision: Revision,
  origin: Omit<StoreOrigin, 'baseline'>,
  send: () => Promise<string | undefined>,
): Promise<string | undefined> {
  const { document } = workspace;
  const baseline = await baselineOf(document.graph);
  workspace.requireCurrent(revision);
  const doubt = await send();
  await origins.set(document.id, { ...origin, baseline, writtenAt: Date.now() });
  // For a document that came from a file, that file is still behind.
  if (origin.wasOpened) await workspace.markSaved(revision);
  return doubt;
}

export type WriteOutcome =
  { readonly written: true; readonly doubt?: string } | { readonly written: false; readonly preview: WriteBackPreview };

/** Checks the store again, and writes only if that gives the update that the user has seen. */
export async function writeBack(
  workspace: Workspace,
  seen: WriteBackPreview,
  onProgress: OnProgress,
): Promise<WriteOutcome> {
  const { document, revision } = workspace;
  const { origin, target, plan, preview } = await planFor(document, { onProgress });
  if (preview.update !== seen.update || preview.missing !== seen.missing) return { written: false, preview };
  onProgress({ label: `Writing to ${target.connection.name}`, done: 0 });
  return { written: true, doubt: await write(workspace, revision, origin, () => applyUpdate(target, plan)) };
}

export interface UploadRequest {
  readonly connectionId: string;
  /** As typed; empty for the default graph. */
  readonly graph: string;
  readonly mode: 'replace' | 'add';
}

export interface UploadPreview {
  readonly graph?: string;
  readonly size: number;
  readonly sizeInStore: number;
}

export interface UploadPlan {
  readonly graphs: readonly UploadPreview[];
  readonly revision: Revision;
}

export async function previewUpload(
  workspace: Workspace,
  { connectionId, graph }: UploadRequest,
  signal: AbortSignal,
): Promise<UploadPlan> {
  const { revision } = workspace;
  const connection = await getConnection(connectionId);
  // Refuses a connection that has no such address before the work is done.
  graphStoreAddress(connection, undefined);
  const previews: UploadPreview[] = [];
  for (const { graph: name, size } of await uploadsOf(workspace.document.graph, graphIri(graph), signal)) {
    previews.push({ graph: name, size, sizeInStore: await sizeInStore(connection, name, signal) });
  }
  return { graphs: previews, revision };
}

/** Resolves to any doubt about the outcome. A graph that the document has replaced becomes its origin. */
export async function upload(
  workspace: Workspace,
  { connectionId, graph: typed, mode }: UploadRequest,
  revision: Revision,
  onProgress: OnProgress,
): Promise<string | undefined> {
  const connection = await getConnection(connectionId);
  const { document } = workspace;
  const graph = graphIri(typed);
  const uploads = await uploadsOf(document.graph, graph);
  workspace.requireCurrent(revision);
  const send = (): Promise<string | undefined> => sendUploads(connection, uploads, mode, { onProgress });
  const before = await origins.get(document.id);
  // A copy that is sent elsewhere does not cut the tie to the graph that the document was opened from.
  const isCopy = before?.wasOpened && (before.url !== connection.url || before.graph !== graph);
  if (mode === 'add' || isCopy) return send();
  const place = { connectionId, url: connection.url, graph };
  return write(
    workspace,
    revision,
    { version: 1, ...place, wasOpened: before?.wasOpened ?? false, hasTypedStrings: false },
    send,
  );
}
