import type { PrefixChange } from '../../save/changes/unsaved.ts';
import { worker } from '../../worker/client.ts';
import { notifyWithUndo } from '../state/history.ts';
import { reportError } from '../state/notices.ts';

export function revert(what: PrefixChange | 'all'): Promise<void> {
  return worker.save.revert(what).then((step) => {
    if (what === 'all') notifyWithUndo('Reverted to the last save.', step);
  }, reportError);
}
