import type { ClashWinners } from '../../save/new-text/replay-edits.ts';
import { codeOf, describeError, Problem } from '../../task/problem.ts';
import { grouped, plural } from '../../text/plural.ts';
import { workerFor } from '../../worker/client.ts';
import type { TakenIn } from '../../worker/compare/take-in.ts';
import { askAboutClashes, settleMarkers } from '../compare/ask-about-conflicts.tsx';
import { compareWith } from '../compare/comparison.ts';
import { withActivity } from '../state/activity.ts';
import { registerCommands } from '../state/commands.ts';
import { useDocument } from '../state/document.ts';
import { notify, reportError } from '../state/notices.ts';
import type { FileLink } from './file-link.ts';

export interface LinkedDocument {
  readonly id: string;
  readonly name: string;
  readonly link: FileLink;
}

let lastChange: { readonly id: string; readonly show: () => Promise<void> } | undefined;

// The notice fades, and the palette still leads there.
registerCommands([
  {
    label: 'Show what changed on disk',
    keywords: 'pull compare',
    isAvailable: () => lastChange !== undefined && lastChange.id === useDocument.getState().status?.id,
    run: () => lastChange?.show(),
  },
]);

function whatChanged({ added, removed, names, resources }: TakenIn): string {
  if (added + removed === 0) return 'no triple here has changed';
  const more = resources > names.length ? [`${grouped(resources - names.length)} more`] : [];
  const place = new Intl.ListFormat('en-GB').format([...names.map((name) => name.slice(0, 60)), ...more]);
  return `${plural(added, 'triple')} added and ${grouped(removed)} removed${place && `, in ${place}`}`;
}

function tell({ id, name }: LinkedDocument, taken: TakenIn, notices: readonly string[], hadMarkers: boolean): void {
  const { earlier, keptEdits, added, removed } = taken;
  const show =
    earlier &&
    added + removed > 0 &&
    (() => compareWith({ bytes: earlier, name }, 'before the change on disk', workerFor(id)));
  lastChange = show ? { id, show } : undefined;
  const text = [
    `${name} changed on disk and has been loaded: ${whatChanged(taken)}.`,
    ...(keptEdits ? ['Your unsaved edits are kept.'] : []),
    ...(hadMarkers ? ['Save it to remove the conflict markers.'] : []),
    ...notices,
  ];
  const action = show ? { label: 'Show what changed', run: () => show().catch(reportError) } : undefined;
  notify(text.join(' '), notices.length > 0 ? 'warning' : 'info', action);
}

/**
 * Brings the file's new text into the document, under the unsaved edits. Resolves to false if the user leaves a
 * conflict open. Then, and on any error, the document is as it was.
 */
export async function takeInFile(linked: LinkedDocument): Promise<boolean> {
  const { id, name, link } = linked;
  const disk = await withActivity('Reading the file', link.read);
  try {
    const base = useDocument.getState().status?.base ?? '';
    const settled = await settleMarkers({ bytes: disk.bytes, name, base });
    if (settled === 'cancelled') return false;
    const mended = settled === 'unmarked' ? undefined : settled;
    const file = { bytes: mended?.bytes ?? disk.bytes, isMended: mended && true };
    for (let prefer: ClashWinners | undefined; ; ) {
      const { conflicts, taken } = await withActivity('Taking in the changed file', (signal, onProgress) =>
        workerFor(id).compare.takeIn(file, prefer, signal, onProgress),
      );
      if (!conflicts) {
        await disk.accept();
        if (taken) tell(linked, taken, [...(mended?.notices ?? []), ...taken.notices], mended !== undefined);
        return true;
      }
      prefer = await askAboutClashes({
        intro: `${name} has changed on disk, and some of that clashes with your unsaved edits. All other changes of both are kept.`,
        sides: { mine: 'Your edit', other: 'On disk' },
        conflicts,
      });
      if (!prefer) return false;
    }
  } catch (cause) {
    if (!(cause instanceof Problem) || codeOf(cause) === 'closed') throw cause;
    const text = `${name} has changed on disk, but cannot be loaded. ${describeError(cause)} Your document is as it was.`;
    throw new Problem(text, {}, { cause });
  }
}
