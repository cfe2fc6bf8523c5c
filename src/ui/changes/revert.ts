import type { PrefixChange } from '../../save/changes/unsaved.ts';
import { worker } from '../../worker/client.ts';
import { travel } from '../state/history.ts';
import { notify, reportError } from '../state/notices.ts';

/** A number is a row. */
export function revert(what: number | PrefixChange | 'all'): Promise<void> {
  return worker.save.revert(what).then(() => {
    if (what === 'all') notify('Reverted to the last save.', 'info', { label: 'Take back', run: () => travel('undo') });
  }, reportError);
}
