import type { Format } from '../formats/format.ts';
import type { Source } from '../formats/source.ts';
import type { Prefixes } from '../rdf/prefixes.ts';
import type { QuadKeys } from '../rdf/terms.ts';

/** The version of a document's record, source and journal together. docs/storage.md describes it. */
export const DOCUMENT_VERSION = 1;

/** In the store `documents`, by id. Small, because it is written again with every edit. */
export interface DocumentRecord {
  readonly version: number;
  readonly id: string;
  readonly name: string;
  readonly format: Format;
  /** Triples, after the whole journal. */
  readonly size: number;
  readonly unsavedChanges: number;
  /** Milliseconds since 1970. */
  readonly updatedAt: number;
  readonly journalLength: number;
  readonly sourceBytes: number;
  /** Of the graph that the source gave when it was first read. */
  readonly fingerprint: string;
}

export interface StoredChange {
  readonly label: string;
  readonly removed: readonly QuadKeys[];
  readonly added: readonly QuadKeys[];
  readonly rows?: readonly number[];
  readonly prefixes?: Prefixes;
  readonly source?: Source;
}

/** In the store `journal`, by [id, position from 0]. */
export type JournalEntry = ({ readonly kind: 'commit' } & StoredChange) | { readonly kind: 'undo' | 'redo' | 'saved' };

/** Every key of the form [id, anything but an array]. */
export function keysOf(id: string): IDBKeyRange {
  return IDBKeyRange.bound([id], [id, []]);
}
