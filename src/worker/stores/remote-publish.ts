import { getConnection } from '../../net/connection-store.ts';
import { entityIds } from '../../stores/publish/entity-documents.ts';
import { type PublishReport, publishEntities } from '../../stores/publish/publish.ts';
import { findLeftovers, type Publication } from '../../stores/publish/publish-leftovers.ts';
import { publisherOf } from '../../stores/publish/publisher.ts';
import type { OnProgress } from '../../task/slicer.ts';
import type { Workspace } from '../workspace.ts';

export const entityCount = (workspace: Workspace): number => entityIds(workspace.document.graph).length;

async function publicationOf(documentId: string, connectionId: string, index: string): Promise<Publication> {
  return { connection: await getConnection(connectionId), index, publisher: await publisherOf(documentId) };
}

/** The IRIs of the entities that this document published there and no longer has. */
export async function leftovers(
  workspace: Workspace,
  connectionId: string,
  index: string,
  signal: AbortSignal,
  onProgress: OnProgress,
): Promise<string[]> {
  const { id, graph } = workspace.document;
  const found = await findLeftovers(graph, await publicationOf(id, connectionId, index), { signal, onProgress });
  return found.map(({ iri }) => iri).sort();
}

export async function publish(
  workspace: Workspace,
  connectionId: string,
  index: string,
  toRemove: readonly string[],
  signal: AbortSignal,
  onProgress: OnProgress,
): Promise<PublishReport> {
  const { id, graph } = workspace.document;
  const target = { ...(await publicationOf(id, connectionId, index)), languages: workspace.languages, toRemove };
  return publishEntities(graph, target, { signal, onProgress });
}
