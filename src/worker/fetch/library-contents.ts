import { type LibraryEntry, listEntries, removeEntry } from '../../fetch/library/entries.ts';
import * as intake from '../../fetch/library/intake.ts';
import { starterCollections } from '../../fetch/library/library.ts';
import type { StarterCollection } from '../../fetch/library/manifest.ts';
import { readSiteFile } from '../../net/site-file.ts';
import type { OnProgress } from '../../task/slicer.ts';

export const starter = (): Promise<StarterCollection[]> => starterCollections(readSiteFile);

export const entries = listEntries;

export function addFile(file: File, signal: AbortSignal, onProgress: OnProgress): Promise<LibraryEntry> {
  return intake.addFile(file, { signal, onProgress });
}

export async function remove(ids: readonly string[]): Promise<void> {
  for (const id of ids) await removeEntry(id);
}
