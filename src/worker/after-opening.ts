import { isCancellation } from '../task/problem.ts';
import type { Workspace } from './workspace.ts';

const DELAY_MS = 300;

/**
 * Gets ahead with work for a document that has just been opened, after its first rows and its first write to storage.
 * A failure is only logged: whatever needs the work does it again, and then tells the user.
 */
function afterOpening(workspace: Workspace, failure: string, work: () => Promise<unknown>): void {
  const timer = setTimeout(() => {
    workspace.keeper
      .whenKept()
      .then(work)
      .catch((error) => isCancellation(error) || console.error(failure, error));
  }, DELAY_MS);
  workspace.signal.addEventListener('abort', () => clearTimeout(timer));
}

export function workAhead(workspace: Workspace): void {
  const { source, graph } = workspace.document;
  afterOpening(workspace, 'The store’s index was not built.', () => graph.buildIndex({ signal: workspace.signal }));
  afterOpening(workspace, 'The file was not unpacked ahead of its save.', async () =>
    (await import('./files/saving.ts')).getReadyToPatch(source, workspace.signal),
  );
  // It is made at once, as it dates the edits.
  const index = import('./search/document-index.ts').then(({ indexOfDocument }) => indexOfDocument(workspace));
  afterOpening(workspace, 'The search index was not built.', async () => (await index).build());
}
