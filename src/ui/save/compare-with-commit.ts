import { workerFor } from '../../worker/client.ts';
import { compareWith } from '../compare/comparison.ts';
import { withActivity } from '../state/activity.ts';
import { useDocument } from '../state/document.ts';
import { useFileLinks } from './file-link.ts';
import { callLauncher } from './launcher-file.ts';

/** The action, if the open document is the launcher's file. */
export function useCompareWithCommit(): (() => Promise<void>) | undefined {
  const id = useDocument(({ status }) => (status?.loading ? undefined : status?.id));
  const link = useFileLinks((links) => (id ? links[id] : undefined))?.stored();
  if (link?.kind !== 'launcher') return undefined;
  return async () => {
    const name = `HEAD:${useDocument.getState().status?.name}`;
    const bytes = await withActivity('Asking git', async (signal) =>
      (await callLauncher(link.path, { signal }, 'committed')).blob(),
    );
    await compareWith({ bytes, name }, 'git’s HEAD', workerFor(id));
  };
}
