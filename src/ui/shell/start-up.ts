import { onWorkerStart, worker } from '../../worker/client.ts';
import { openLaunchedFile } from '../install/launch.ts';
import { listenForContent } from '../open/intake.ts';
import { openUrl } from '../open/open-document.ts';
import { registerOperations } from '../operations/operations.tsx';
import { followProblems } from '../problems/follow-problems.ts';
import { openProfileUrl } from '../profile-intake/profile-intake.ts';
import { useDocument } from '../state/document.ts';
import { dismissNotices, reportError, useNotices } from '../state/notices.ts';
import { usePanels } from '../state/panels.ts';
import { usePreferences } from '../state/preferences.ts';
import { resumeDocument } from '../storage/resume.ts';
import { listenForShortcuts } from './shortcuts.tsx';
import { listenForSettings } from './show-settings.tsx';
import { offerStandardCommands } from './standard-commands.ts';

async function openFirstDocument(): Promise<void> {
  const here = new URL(location.href);
  const url = here.searchParams.get('url');
  if (!url) {
    if (!(await openLaunchedFile())) await resumeDocument();
  } else if (await openUrl(url)) {
    // A reload should return to the document with its edits, and not download it again.
    here.searchParams.delete('url');
    history.replaceState(history.state, '', here);
  }
}

/** An error goes when something that the user did after seeing it alters or saves the document. */
function dismissOutdatedErrors(): void {
  let seen = useNotices.getState();
  for (const type of ['keydown', 'pointerdown']) addEventListener(type, () => (seen = useNotices.getState()), true);
  useDocument.subscribe(({ status }, { status: before }) => {
    if (status?.revision === before?.revision && status?.unsavedChanges === before?.unsavedChanges) return;
    dismissNotices((notice) => notice.tone === 'error' && seen.includes(notice));
  });
}

export function startUp(): void {
  addEventListener('unhandledrejection', (event) => reportError(event.reason));
  listenForContent();
  listenForShortcuts();
  listenForSettings();
  registerOperations();
  offerStandardCommands();
  dismissOutdatedErrors();
  followProblems();

  onWorkerStart(() => {
    void worker.document.watch((status) => useDocument.setState({ status }));
    void worker.document.setLanguages(usePreferences.getState().languages);
    const { memory } = performance as { memory?: { jsHeapSizeLimit: number } };
    if (memory) void worker.document.setHeapLimit(memory.jsHeapSizeLimit);
  });

  document.documentElement.dataset.theme = usePreferences.getState().theme;
  usePreferences.subscribe(({ theme, languages }, before) => {
    document.documentElement.dataset.theme = theme;
    if (languages !== before.languages) void worker.document.setLanguages(languages);
  });

  useDocument.subscribe(({ status }, before) => {
    document.title = status ? `${status.unsavedChanges > 0 ? '• ' : ''}${status.name} – Quadrille` : 'Quadrille';
    if (status?.id !== before.status?.id) usePanels.setState({ trail: [], position: -1 });
  });

  const profile = new URLSearchParams(location.search).get('profile');
  if (profile) openProfileUrl(profile).catch(reportError);
  openFirstDocument().catch(reportError);
}
