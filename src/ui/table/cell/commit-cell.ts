import type { TermDraft } from '../../../rdf/draft.ts';
import { plural } from '../../../text/plural.ts';
import { type Client, worker, workerForThisDocument } from '../../../worker/client.ts';
import { notifyWithUndo } from '../../state/history.ts';
import { notify } from '../../state/notices.ts';
import { followRow } from '../../state/reveal.ts';
import type { Editing } from '../../state/table.ts';
import { typedText } from '../../terms/drafts.ts';
import { withLinkSettled } from '../../terms/with-link-settled.tsx';
import { announce, tellOfExtras } from '../actions/outcome.ts';

export async function changeEverywhere(
  { row, position }: Editing,
  text: string,
  calls: Client = worker,
): Promise<void> {
  const outcome = await calls.edit.renameEverywhere(row.terms[position].key, text);
  await announce('Changed', { ...outcome, row: row.row });
}

/** Rejects when the draft is refused. `follow` keeps the cursor on the row, wherever sorting takes it. */
export async function commitCell(editing: Editing, draft: TermDraft, follow: () => boolean): Promise<void> {
  const { row, position } = editing;
  const was = editing.isFollowUp ? undefined : row.terms[position].key;
  const calls = workerForThisDocument();
  const outcome = await withLinkSettled(draft, (settled) => calls.edit.setTerm(row.row, position, was, settled));
  await followRow(outcome.row, undefined, follow);
  if (outcome.duplicates > 0) {
    notifyWithUndo(
      'That made a duplicate of a triple already in the document, so the two rows are now one.',
      outcome.step,
    );
  } else if (!tellOfExtras(outcome) && position === 0 && outcome.count > 0) {
    void offerEverywhere(editing, draft.text);
  }
}

async function offerEverywhere(editing: Editing, text: string): Promise<void> {
  const before = editing.row.terms[editing.position];
  const calls = workerForThisDocument();
  const others = await calls.edit.countMentions(before.key);
  if (others === 0) return;
  notify(`${typedText(before)} is still in ${plural(others, 'other row')}.`, 'info', {
    label: 'Change everywhere',
    run: () => changeEverywhere(editing, text, calls),
  });
}
