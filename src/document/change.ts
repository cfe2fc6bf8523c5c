import type { Source } from '../formats/source.ts';
import type { Prefixes } from '../rdf/prefixes.ts';
import type { Quad } from '../rdf/terms.ts';
import type { Delta, RowEdits } from './delta.ts';
import type { RowMove } from './row-order.ts';

/** In `Change.rows`: a new row, after the rows of the same subject. */
export const BY_SUBJECT = -1;
/** In `Change.rows`: a new row, at the end of the document. */
export const AT_END = -2;

/** Makes `fresh` empty rows at the end, numbered on from the highest, and then moves rows. Each row keeps its number. */
export interface RowArrangement {
  readonly fresh: number;
  readonly moves: readonly RowMove[];
}

/** The one way to alter a document. Removals are applied first; a quad that is absent or already there is passed over. */
export interface Change {
  /** What the Undo button names, such as "Edit object". */
  readonly label: string;
  readonly removed: readonly Quad[];
  readonly added: readonly Quad[];
  /**
   * For each added quad, the row that it takes if that row is empty; `BY_SUBJECT` when absent. Naming the row of a
   * removed quad makes an edit in place, which keeps its position in the table and in the saved file.
   */
  readonly rows?: readonly number[];
  /** Comes before the removals, so that `rows` can name a fresh row, wherever that has been put. */
  readonly arrangement?: RowArrangement;
  /** All the document's prefixes after the change, when it alters them. */
  readonly prefixes?: Prefixes;
  /** New source text, when the change came from editing the text. */
  readonly origin?: ChangeOrigin;
}

/** With neither `edits` nor `delta`, the document then holds just the quads of the text. */
export interface ChangeOrigin {
  readonly source: Source;
  /** How the document then differs from the text, when edits were carried over to it. */
  readonly edits?: RowEdits;
  /** The same for a state that the document has been in: in an inverse, or with `isSaved`. */
  readonly delta?: Delta;
  /** The source and the delta are those of the last save. */
  readonly isSaved?: boolean;
}

export function isEmptyChange(change: Change): boolean {
  const { added, removed, arrangement, prefixes, origin } = change;
  return added.length === 0 && removed.length === 0 && !arrangement && !prefixes && !origin;
}
