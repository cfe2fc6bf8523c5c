import { create } from 'zustand';
import type { KeepState } from '../../storage/keeper.ts';
import { onWorkerStart, worker } from '../../worker/client.ts';
import type { StorageState } from '../../worker/storage/keeping.ts';
import { useDocument } from '../state/document.ts';
import { notify, reportError } from '../state/notices.ts';

export const useStorage = create<StorageState>(() => ({}));

const KEEPING: KeepState = { kind: 'keeping' };

function keepState({ document }: StorageState, id: string | undefined): KeepState {
  return document && document.id === id ? document.state : KEEPING;
}

export function useKeepState(): KeepState {
  const id = useDocument(({ status }) => status?.id);
  return useStorage((state) => keepState(state, id));
}

/** How the open document stands, if it has changes that are neither saved nor stored. */
export function unkeptWork(): KeepState | undefined {
  const { status } = useDocument.getState();
  const state = keepState(useStorage.getState(), status?.id);
  return status?.unsavedChanges && state.kind !== 'kept' ? state : undefined;
}

onWorkerStart(() => {
  void worker.storage.watch((state) => {
    useStorage.setState(state, true);
    if (state.handedOver) notify(`${state.handedOver} is now being edited in another tab.`, 'warning');
  });
});

addEventListener('beforeunload', (event) => {
  if (unkeptWork()) event.preventDefault();
});

// Firefox asks the user, so this waits until there is work to protect.
const stopWaiting = useDocument.subscribe(({ status }) => {
  if (!status?.unsavedChanges || unkeptWork()) return;
  stopWaiting();
  navigator.storage?.persist().catch(reportError);
});
