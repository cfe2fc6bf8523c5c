import type { RdfInput } from '../../formats/read.ts';
import type { ConflictChoices } from '../../resources/differences/conflicts.ts';
import type { ClashWinners } from '../../save/new-text/replay-edits.ts';
import { worker } from '../../worker/client.ts';
import type { SettledFile } from '../../worker/compare/marked-file.ts';
import { showDialog } from '../kit/dialog-host.tsx';
import { withActivity } from '../state/activity.ts';
import type { ConflictQuestion } from './conflict-dialog.tsx';

/** Resolves to a choice for each conflict, or to undefined for Cancel. */
async function askAboutConflicts(question: ConflictQuestion): Promise<ConflictChoices | undefined> {
  const { ConflictDialog } = await import('./conflict-dialog.tsx');
  return showDialog<ConflictChoices>((close) => <ConflictDialog {...question} onClose={close} />);
}

/** For the document's edits, which are `mine`, against a new text. */
export async function askAboutClashes(question: ConflictQuestion): Promise<ClashWinners | undefined> {
  const choices = await askAboutConflicts(question);
  return (
    choices &&
    Object.fromEntries(Object.entries(choices).map(([key, side]) => [key, side === 'mine' ? 'edits' : 'text']))
  );
}

const sideName = (side: string, marked: string): string =>
  marked && marked !== side.toLowerCase() ? `${side} (${marked.slice(0, 80)})` : side;

/** The file without git's conflict markers, once the user has chosen. `isWanted` is asked before they are troubled. */
export async function settleMarkers(
  input: RdfInput,
  isWanted: () => boolean = () => true,
): Promise<SettledFile | 'unmarked' | 'cancelled'> {
  for (let choices: ConflictChoices | undefined = {}; choices; ) {
    const given: ConflictChoices = choices;
    const outcome = await withActivity('Looking for conflicts', (signal) =>
      worker.compare.settleMarkers(input, given, signal),
    );
    if (!outcome || !isWanted()) return 'unmarked';
    if ('bytes' in outcome) return outcome;
    const { conflicts, names } = outcome;
    const rest = conflicts[0].base
      ? 'All other changes of both sides are merged.'
      : 'Its markers do not say what both sides started from, so what only one side has was either added there or deleted by the other.';
    choices = await askAboutConflicts({
      intro: `Git has left conflicts in ${input.name ?? 'this file'}. ${rest}`,
      sides: { mine: sideName('Ours', names.ours), other: sideName('Theirs', names.theirs) },
      conflicts,
    });
  }
  return 'cancelled';
}
