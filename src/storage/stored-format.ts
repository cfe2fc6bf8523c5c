import type { RowArrangement } from '../document/change.ts';
import type { Format } from '../formats/format.ts';
import type { Source } from '../formats/source.ts';
import type { Prefixes } from '../rdf/prefixes.ts';
import type { QuadKeys } from '../rdf/terms.ts';
import type { BytePiece } from './byte-pieces.ts';

/** The version of a document's record, source and journal together. docs/internals/stored-format.md describes it. */
export const DOCUMENT_VERSION = 2;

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

/** A `Source`, told by how it differs from the one stored before it. */
export interface StoredSplice {
  /** Of the bytes without their compression. */
  readonly pieces: readonly BytePiece[];
  /** The names of the fields that are taken over. */
  readonly same: readonly string[];
  readonly changed: Partial<Source>;
}

export interface StoredEdits {
  readonly replaced: readonly (readonly [row: number, before: QuadKeys, after: QuadKeys])[];
  readonly removed: readonly (readonly [row: number, quad: QuadKeys])[];
  readonly added: readonly (readonly [row: number, quad: QuadKeys])[];
}

export interface StoredChange {
  readonly label: string;
  readonly removed: readonly QuadKeys[];
  readonly added: readonly QuadKeys[];
  readonly rows?: readonly number[];
  readonly prefixes?: Prefixes;
  readonly arrangement?: RowArrangement;
  /** The new text, whole. Version 1 stores this; version 2 stores `splice` in its place. */
  readonly source?: Source;
  readonly splice?: StoredSplice;
  /** How the document differs from the new text. */
  readonly textEdits?: StoredEdits;
  /** The text goes back to that of the last save. */
  readonly toSavedText?: true;
}

/** In the store `journal`, by [id, position from 0]. */
export type JournalEntry =
  | ({ readonly kind: 'commit' } & StoredChange)
  | { readonly kind: 'undo' | 'redo' }
  | { readonly kind: 'saved'; readonly isSourceOnly?: true };

/** Every key of the form [id, anything but an array]. */
export function keysOf(id: string): IDBKeyRange {
  return IDBKeyRange.bound([id], [id, []]);
}
