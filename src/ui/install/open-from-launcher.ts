import { worker } from '../../worker/client.ts';
import { ask } from '../kit/dialog-host.tsx';
import { openFile } from '../open/open-document.ts';
import { callLauncher, describeFile, linkToLauncher } from '../save/launcher-file.ts';
import { withActivity } from '../state/activity.ts';
import { useDocument } from '../state/document.ts';
import { openKept } from '../storage/open-kept.ts';

async function prefersKept(name: string): Promise<boolean> {
  const text = `This browser has unsaved changes to ${name}, and the file has changed on disk since. Whichever you open, the changes stay under Recent documents.`;
  const choice = await ask('Continue with your unsaved changes?', text, [
    { label: 'Continue with my changes', value: 'kept' },
    { label: 'Open the file on disk', value: 'disk', variant: 'primary' },
  ]);
  return choice === 'kept';
}

/** Opens the launcher's file, or the unsaved work on it that this browser has kept. */
export async function openFromLauncher(): Promise<void> {
  const { file, bytes } = await withActivity('Reading the file', async (signal) => {
    const response = await callLauncher(undefined, { signal });
    return { file: describeFile(response), bytes: await response.blob() };
  });
  const name = file.path.slice(file.path.lastIndexOf(file.path.startsWith('/') ? '/' : '\\') + 1);
  const kept = await worker.storage.unsavedAt(file.path);
  if (kept && (kept.version === file.version || (await prefersKept(name)))) {
    if (kept.id !== useDocument.getState().status?.id) await openKept(kept.id, false);
  } else {
    await openFile(new File([bytes], name), linkToLauncher(file));
  }
}
