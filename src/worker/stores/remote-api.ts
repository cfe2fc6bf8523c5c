import { lazyCalls } from '../lazy-calls.ts';

export const remoteApi = {
  ...lazyCalls(() => import('./remote-connections.ts'), ['connections', 'testConnection', 'graphs']),
  ...lazyCalls(() => import('../../net/connection-store.ts'), ['getConnection', 'saveConnection', 'removeConnection']),
  ...lazyCalls(() => import('./remote-open.ts'), ['openFromStore']),
  ...lazyCalls(
    () => import('./remote-write.ts'),
    ['originSummary', 'previewUpdate', 'writeBack', 'previewUpload', 'upload'],
  ),
  ...lazyCalls(() => import('./remote-publish.ts'), ['entityCount', 'leftovers', 'publish']),
};
