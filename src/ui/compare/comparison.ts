import { create } from 'zustand';
import { type Client, worker, workerForThisDocument } from '../../worker/client.ts';
import { withActivity } from '../state/activity.ts';
import { useDocument } from '../state/document.ts';
import { notify } from '../state/notices.ts';
import { showPanel } from '../state/panels.ts';

export interface Comparison {
  readonly id: number;
  /** What the other version is called on screen. */
  readonly title: string;
  /** Whether the differences read as leading from it to the document, and not the other way. */
  readonly isEarlier: boolean;
}

/** What the Changes panel shows in place of the unsaved changes. */
export const useComparison = create<{ readonly comparison?: Comparison }>(() => ({}));

let lastId = 0;

/** `earlier` names a version that the document came from. */
export async function compareWith(
  file: { bytes: Blob; name: string },
  earlier?: string,
  calls: Client = workerForThisDocument(),
): Promise<void> {
  const documentId = useDocument.getState().status?.id;
  const notices = await withActivity('Reading the other version', (signal, onProgress) =>
    calls.compare.open(file, signal, onProgress),
  );
  if (useDocument.getState().status?.id !== documentId) return;
  useComparison.setState({
    comparison: { id: ++lastId, title: earlier ?? file.name, isEarlier: earlier !== undefined },
  });
  showPanel('Changes');
  if (notices.length > 0) notify(`${file.name}: ${notices.join(' ')}`, 'warning');
}

export function endComparison(): Promise<void> {
  useComparison.setState({ comparison: undefined });
  return worker.compare.close();
}

useDocument.subscribe(({ status }, before) => {
  if (status?.id !== before.status?.id) useComparison.setState({ comparison: undefined });
});
