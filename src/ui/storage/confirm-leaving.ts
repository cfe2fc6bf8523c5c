import { worker } from '../../worker/client.ts';
import { ask } from '../kit/dialog-host.tsx';
import { useDocument } from '../state/document.ts';
import { unkeptWork } from './storage-state.ts';

/** Resolves to whether the open document may be closed. It asks only if that would lose work. */
export async function confirmLeaving(): Promise<boolean> {
  if (unkeptWork()) await worker.storage.retry();
  if (!unkeptWork()) return true;
  const choice = await ask(
    'Leave without your changes?',
    `The changes to ${useDocument.getState().status?.name} are not saved, and this browser could not store them.`,
    [
      { label: 'Discard changes', value: 'discard', variant: 'danger' },
      { label: 'Save first', value: 'save', variant: 'primary' },
    ],
  );
  return choice === 'save' ? (await import('../save/save-document.tsx')).saveDocument() : choice === 'discard';
}
