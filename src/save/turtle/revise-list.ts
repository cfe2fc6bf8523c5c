import type { Quad, Term } from '../../rdf/terms.ts';
import { blankedOut, hasBreak, spansLines } from '../lines.ts';
import { followList } from '../pending.ts';
import { FIRST, REST } from '../terms.ts';
import { freshObject, listGaps } from './fresh.ts';
import { commentsIn, type Gap, parseGap } from './gaps.ts';
import type { PrintedDraft } from './printer.ts';
import type { StatementRevision } from './revision.ts';
import { type Piece, printSequence } from './sequence.ts';
import type { List, Node } from './syntax/tree.ts';

interface Slot {
  /** Its place in the source list, unless it is new or moved. */
  readonly index?: number;
  /** Absent for an item that is removed. */
  readonly item?: { readonly cell: Term; readonly draft: PrintedDraft };
  readonly comments?: readonly string[];
}

/** The draft of a list whose cells, after the edits, still lead from `head` to `rdf:nil`. */
export function reviseList(
  revision: StatementRevision,
  list: List,
  head: Term,
  reviseItem: (node: Node, wanted: Term) => PrintedDraft,
): PrintedDraft | undefined {
  const { meaning, quads, attempt, fates, place } = revision;
  const indexes = new Map(list.items.map(({ cell }, index) => [meaning.blank(cell).value, index]));
  const cells = followList(head, (cell) => {
    if (!attempt.blanks.mayOmit(cell.value)) return undefined;
    const index = indexes.get(cell.value);
    const kept = index === undefined ? [] : quads.cell(list, index).filter((quad) => fates.of(quad) === quad);
    const isLink = ({ predicate, graph }: Quad): boolean =>
      graph.equals(place.graph) && (predicate.equals(FIRST) || predicate.equals(REST));
    return [...kept, ...fates.incomingOf(cell)].filter(isLink);
  });
  if (!cells) return undefined;

  const inList = new Set(cells.map(({ cell }) => cell.value));
  const slots: Slot[] = [];
  let next = 0;
  const removeUpTo = (end: number): void => {
    for (; next < end; next++) {
      const { cell, node } = list.items[next];
      if (!inList.has(meaning.blank(cell).value)) revision.release(quads.node(node), node);
      slots.push({ index: next, comments: revision.takeComments() });
    }
  };
  for (const { cell, first, rest } of cells) {
    attempt.pending.settle(first);
    attempt.pending.settle(rest);
    const index = indexes.get(cell.value);
    const isInPlace = index !== undefined && index >= next;
    if (isInPlace) removeUpTo(index);
    const draft = index === undefined ? freshObject(first.object) : reviseItem(list.items[index].node, first.object);
    slots.push({ index: isInPlace ? next++ : undefined, item: { cell, draft }, comments: revision.takeComments() });
  }
  removeUpTo(list.items.length);
  revision.release(list.items.flatMap((_, index) => quads.cell(list, index)));

  const { text } = meaning;
  const { items } = list;
  const gapBefore = (index: number): string =>
    text.slice(items[index - 1]?.node.end ?? list.start + 1, items[index]?.node.start ?? list.end - 1);
  return (out) => {
    const usual = listGaps(out);
    const opening = out.line;
    const model = (isFirst: boolean): Gap => {
      if (items.length > 1 || (items.length === 1 && hasBreak(gapBefore(0))))
        return parseGap(gapBefore(items.length - 1));
      // Protégé starts the first item on the bracket's line, and closes the list on a line of its own.
      const isHanging = items.length === 1 && !isFirst && hasBreak(gapBefore(1));
      return isHanging ? parseGap(out.lineEnd + blankedOut(`${opening}(${gapBefore(0)}`)) : usual.model(isFirst);
    };
    const pieces = slots.map(({ index, item, comments }): Piece => {
      const write = (): void => {
        usual.noteItem();
        if (item) out.omitLabel(item.cell);
        item?.draft(out);
      };
      return {
        gap: index === undefined ? undefined : gapBefore(index),
        write: item && write,
        spansLines: index !== undefined && spansLines(text, items[index].node),
        mark: '',
        model,
        comments,
      };
    });
    out.write('(');
    const isEmptied = cells.length === 0 && items.length > 0 && commentsIn(text, list, 'own-line').length === 0;
    const isOpenedUp = cells.length > 0 && items.length === 0 && !gapBefore(0).includes('#');
    if (!isEmptied) printSequence(out, pieces, { gap: isOpenedUp ? usual.tail : gapBefore(items.length) });
    out.write(')');
  };
}
