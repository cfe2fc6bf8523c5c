import { worker } from '../../worker/client.ts';
import { openFile } from '../open/open-document.ts';
import { callLauncher, describeFile, linkToLauncher } from '../save/launcher-file.ts';
import { withActivity } from '../state/activity.ts';
import { useDocument } from '../state/document.ts';
import { openKept } from '../storage/open-kept.ts';
import { lookAtDisk } from './follow-disk.ts';

/** Opens the launcher's file, or the unsaved work on it that this browser has kept, which then takes in any changes. */
export async function openFromLauncher(): Promise<void> {
  const { path } = describeFile(await callLauncher(undefined, { method: 'HEAD' }));
  const kept = await worker.storage.unsavedAt(path);
  if (kept) return kept === useDocument.getState().status?.id ? lookAtDisk(true) : openKept(kept, false);
  const { file, bytes } = await withActivity('Reading the file', async (signal) => {
    const response = await callLauncher(undefined, { signal });
    return { file: describeFile(response), bytes: await response.blob() };
  });
  const name = file.path.slice(file.path.lastIndexOf(file.path.startsWith('/') ? '/' : '\\') + 1);
  await openFile(new File([bytes], name), linkToLauncher(file));
}
