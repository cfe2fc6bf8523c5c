import type { Source } from '../formats/source.ts';
import type { Prefixes } from '../rdf/prefixes.ts';
import type { Quad } from '../rdf/terms.ts';
import type { Delta } from './delta.ts';

/** In `Change.rows`: a new row, after the rows of the same subject. */
export const BY_SUBJECT = -1;
/** In `Change.rows`: a new row, at the end of the document. */
export const AT_END = -2;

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
  /** All the document's prefixes after the change, when it alters them. */
  readonly prefixes?: Prefixes;
  /**
   * New source text, when the change came from editing the text. `delta` is how the document then differs from that
   * text: absent for no difference, and so set only in inverses.
   */
  readonly origin?: { readonly source: Source; readonly delta?: Delta };
}

export function isEmptyChange(change: Change): boolean {
  return change.added.length === 0 && change.removed.length === 0 && !change.prefixes && !change.origin;
}
