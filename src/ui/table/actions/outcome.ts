import { plural } from '../../../text/plural.ts';
import type { EditOutcome } from '../../../worker/edit/edit-api.ts';
import { notify } from '../../state/notices.ts';
import { followRow } from '../../state/reveal.ts';

/** Says what a bulk edit did, duplicates included, and goes to its first row. `verb` is as in "Pasted". */
export async function announce(verb: string, { count, duplicates, row }: EditOutcome): Promise<void> {
  const repeats =
    duplicates > 0 ? ` ${plural(duplicates, 'duplicate was', 'duplicates were')} already in the document.` : '';
  notify(`${verb} ${plural(count, 'row')}.${repeats}`);
  await followRow(row);
}
