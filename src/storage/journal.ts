import type { RowEdits } from '../document/delta.ts';
import type { DocumentEvent, RdfDocument } from '../document/document.ts';
import { quadFromKeys, quadKeys } from '../rdf/terms.ts';
import { Slicer, type TaskOptions } from '../task/slicer.ts';
import type { JournalEntry, StoredChange, StoredEdits } from './stored-format.ts';

const storedEdits = ({ replaced, removed, added }: RowEdits): StoredEdits => ({
  replaced: replaced.map(({ row, before, after }) => [row, quadKeys(before), quadKeys(after)]),
  removed: removed.map(({ row, quad }) => [row, quadKeys(quad)]),
  added: added.map(({ row, quad }) => [row, quadKeys(quad)]),
});

const rowEdits = ({ replaced, removed, added }: StoredEdits): RowEdits => ({
  replaced: replaced.map(([row, before, after]) => ({ row, before: quadFromKeys(before), after: quadFromKeys(after) })),
  removed: removed.map(([row, keys]) => ({ row, quad: quadFromKeys(keys) })),
  added: added.map(([row, keys]) => ({ row, quad: quadFromKeys(keys) })),
});

export function journalEntry(event: DocumentEvent): JournalEntry {
  if (event.kind === 'saved') return event;
  if (event.kind !== 'commit') return { kind: event.kind };
  const { label, removed, added, rows, arrangement, prefixes, origin } = event.requested;
  return {
    kind: 'commit',
    label,
    removed: removed.map(quadKeys),
    added: added.map(quadKeys),
    ...(rows && { rows: [...rows] }),
    ...(prefixes && { prefixes }),
    ...(arrangement && { arrangement }),
    ...(origin && (origin.isSaved ? { toSavedText: true } : { source: origin.source })),
    ...(origin?.edits && { textEdits: storedEdits(origin.edits) }),
  };
}

function commit(document: RdfDocument, stored: StoredChange): boolean {
  const { label, removed, added, rows, arrangement, prefixes, source, textEdits, toSavedText } = stored;
  const quads = { removed: removed.map(quadFromKeys), added: added.map(quadFromKeys) };
  const { saved } = document;
  const origin = toSavedText
    ? { source: saved.source, delta: saved.delta, isSaved: true }
    : source && { source, edits: textEdits && rowEdits(textEdits) };
  return document.commit({ label, ...quads, rows, arrangement, prefixes, origin }) !== undefined;
}

/**
 * Repeats the entries, whose texts must be whole, on a freshly read document. Resolves to the number of commits that changed nothing, which is 0
 * on the graph that they were recorded on. Such a commit makes no undo step, so its undo and redo are passed over too.
 */
export async function replay(
  document: RdfDocument,
  entries: readonly JournalEntry[],
  { signal, onProgress }: TaskOptions = {},
): Promise<number> {
  const slicer = new Slicer(signal);
  const done: boolean[] = [];
  const undone: boolean[] = [];
  let misfits = 0;
  for (const [position, entry] of entries.entries()) {
    if (entry.kind === 'commit') {
      const tookEffect = commit(document, entry);
      done.push(tookEffect);
      undone.length = 0;
      if (!tookEffect) misfits++;
    } else if (entry.kind === 'saved') {
      if (entry.isSourceOnly) document.markSourceSaved();
      else document.markSaved();
    } else {
      const [from, to] = entry.kind === 'undo' ? [done, undone] : [undone, done];
      const tookEffect = from.pop() ?? false;
      to.push(tookEffect);
      if (tookEffect) document[entry.kind]();
    }
    if (slicer.due) {
      onProgress?.({ label: 'Restoring edits', done: position, total: entries.length });
      await slicer.pause();
    }
  }
  return misfits;
}
