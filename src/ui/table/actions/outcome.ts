import { plural } from '../../../text/plural.ts';
import { workerForThisDocument } from '../../../worker/client.ts';
import type { EditOutcome } from '../../../worker/edit/commit-edit.ts';
import { useDocument } from '../../state/document.ts';
import { dismissNotices, notify, reportError } from '../../state/notices.ts';
import { followRow } from '../../state/reveal.ts';

const [KEEP, LEAVE] = ['Keep them', 'Only my edit'];

useDocument.subscribe(({ status }, before) => {
  if (status?.undoStep !== before.status?.undoStep)
    dismissNotices(({ action }) => action?.label === KEEP || action?.label === LEAVE);
});

/** Says what else an edit did, after `lead`, and offers to do without that. Returns whether there was anything to say. */
export function tellOfExtras({ extras, step }: EditOutcome, lead: string = ''): boolean {
  if (!extras || !step) return false;
  const { inverses, listItems, annotations, blankNodes } = extras;
  const gone = [
    blankNodes > 0 && `${plural(blankNodes, 'blank node')} that nothing else reached`,
    annotations > 0 && plural(annotations, 'annotation'),
  ].filter(Boolean);
  const sentences = [
    gone.length > 0 && `${gone.join(' and ')} went too.`,
    listItems > 0 && 'The list was closed up.',
    inverses > 0 && `${plural(inverses, 'inverse triple was', 'inverse triples were')} kept in step.`,
  ].filter(Boolean);
  if (sentences.length === 0) return false;
  const calls = workerForThisDocument();
  const run = (): void => void calls.edit.withoutExtras(step).catch(reportError);
  const isLast = useDocument.getState().status?.undoStep === step;
  notify(
    [lead, ...sentences].join(' ').trim(),
    'info',
    isLast ? { label: gone.length > 0 ? KEEP : LEAVE, run } : undefined,
  );
  return true;
}

/** Says what a bulk edit did, duplicates included, and goes to its first row. `verb` is as in "Pasted". */
export async function announce(verb: string, outcome: EditOutcome): Promise<void> {
  const { count, duplicates, row } = outcome;
  const repeats =
    duplicates > 0 ? ` ${plural(duplicates, 'duplicate was', 'duplicates were')} already in the document.` : '';
  const text = `${verb} ${plural(count, 'row')}.${repeats}`;
  if (!tellOfExtras(outcome, text)) notify(text);
  await followRow(row);
}
