import { getConnection } from '../../fetch/connection-store.ts';
import { entityIds } from '../../fetch/remote/entity-documents.ts';
import { type PublishReport, publishEntities } from '../../fetch/remote/publish.ts';
import type { OnProgress } from '../../task/slicer.ts';
import { workspace } from '../workspace.ts';

export const entityCount = (): number => entityIds(workspace.requireDocument().graph).length;

export async function publish(
  connectionId: string,
  index: string,
  signal: AbortSignal,
  onProgress: OnProgress,
): Promise<PublishReport> {
  const target = { connection: await getConnection(connectionId), index, languages: workspace.languages };
  return publishEntities(workspace.requireDocument().graph, target, { signal, onProgress });
}
