import type { DocumentEvent, RdfDocument } from '../document/document.ts';
import { quadFromKeys, quadKeys } from '../rdf/terms.ts';
import { Slicer, type TaskOptions } from '../task/slicer.ts';
import type { JournalEntry, StoredChange } from './stored-format.ts';

export function journalEntry(event: DocumentEvent): JournalEntry {
  if (event.kind !== 'commit') return { kind: event.kind };
  const { label, removed, added, rows, prefixes, origin } = event.requested;
  return {
    kind: 'commit',
    label,
    removed: removed.map(quadKeys),
    added: added.map(quadKeys),
    ...(rows && { rows: [...rows] }),
    ...(prefixes && { prefixes }),
    ...(origin && { source: origin.source }),
  };
}

function commit(document: RdfDocument, { label, removed, added, rows, prefixes, source }: StoredChange): boolean {
  const quads = { removed: removed.map(quadFromKeys), added: added.map(quadFromKeys) };
  return document.commit({ label, ...quads, rows, prefixes, origin: source && { source } }) !== undefined;
}

/**
 * Repeats the entries on a freshly read document. Resolves to the number of commits that changed nothing, which is 0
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
      document.markSaved();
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
