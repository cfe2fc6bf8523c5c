import { onWorkerStart, worker } from '../../worker/client.ts';
import { openFile } from '../open/open-document.ts';
import { linkToHandle } from '../save/file-link.ts';
import { LAUNCHER_KEY, launcherRoute, launcherSession, takeLauncherFragment } from '../save/launcher-session.ts';
import { note } from '../state/web-storage.ts';
import { followDisk } from './follow-disk.ts';

interface LaunchQueue {
  setConsumer(consumer: (launch: { files: readonly FileSystemFileHandle[] }) => void): void;
}

/** Chromium hands a window its file again at each reload, which would put the file in place of the edited document. */
const launchedFile = note('sessionStorage', 'quadrille.launched');

function acceptDesktopFiles(): void {
  (window as { launchQueue?: LaunchQueue }).launchQueue?.setConsumer(async ({ files: [handle] }) => {
    if (!handle || launchedFile.get() === handle.name) return;
    launchedFile.set(handle.name);
    const file = await handle.getFile();
    await openFile(file, linkToHandle(handle, file));
  });
}

function offerRelay(): void {
  const session = launcherSession();
  if (session)
    void worker.fetch.setRelay(
      session.hasRelay ? { url: launcherRoute('relay').href, token: session.token } : undefined,
    );
}

async function openIf(hasFile: boolean): Promise<boolean> {
  if (hasFile) await (await import('./open-from-launcher.ts')).openFromLauncher();
  return hasFile;
}

// The relay must be known before anything is fetched, `?url=` included.
const startsWithFile = takeLauncherFragment();
onWorkerStart(offerRelay);

// Another tab has been opened by a new run of the launcher.
addEventListener('storage', ({ key }) => key === LAUNCHER_KEY && offerRelay());

// Pasting the launcher's address into a tab that shows Quadrille already changes only the fragment.
addEventListener('hashchange', () => {
  const hasFile = takeLauncherFragment();
  offerRelay();
  void openIf(hasFile);
});

/** Opens the file that the launcher or the desktop hands over. Resolves to whether the launcher had one. */
export function openLaunchedFile(): Promise<boolean> {
  followDisk();
  acceptDesktopFiles();
  return openIf(startsWithFile);
}
