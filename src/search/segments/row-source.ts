import type { Graph } from '../../document/graph.ts';
import { NO_TERM, type TermId } from '../../document/term-id.ts';
import type { Slicer } from '../../task/slicer.ts';
import type { TermKinds } from './term-kinds.ts';

/** The three questions that indexing asks of a graph. */
export interface RowSource {
  rowsOf(subject: TermId): number[];
  /** The literals under its label predicates, perhaps with repeats. */
  labelsOf(subject: TermId): TermId[];
  /** The subjects that have it as an object, perhaps with repeats. */
  pointersTo(term: TermId): TermId[];
}

/** Asks the store. It costs nothing to set up, which suits a few entities. */
export function storeRows(graph: Graph, kinds: TermKinds): RowSource {
  const { index } = graph;
  return {
    rowsOf: (subject) => graph.rowsWith('subject', subject),
    labelsOf: (subject) =>
      index
        .predicates(subject)
        .flatMap((predicate) => (kinds.isLabel(predicate) ? index.objects(subject, predicate) : []))
        .filter((object) => kinds.isLiteral(object)),
    pointersTo: (term) => index.ids('osp', term),
  };
}

/**
 * Sorts all rows by subject first, which is far quicker for many entities. It does not see later edits; whoever watches
 * the graph indexes their entities again.
 */
export async function groupedRows(graph: Graph, kinds: TermKinds, slicer: Slicer): Promise<RowSource> {
  const { rows } = graph;
  const termCount = graph.terms.limit;
  const subjects = rows.subjects.slice(0, rows.limit);
  // The rows with one object form a chain, each link a row + 1.
  const lastLink = new Int32Array(termCount);
  const earlierLink = new Int32Array(subjects.length);
  const starts = new Int32Array(termCount + 1);
  for (let row = 0; row < subjects.length; row++) {
    starts[subjects[row]]++;
    if (subjects[row] === NO_TERM) continue;
    earlierLink[row] = lastLink[rows.objects[row]];
    lastLink[rows.objects[row]] = row + 1;
  }
  if (slicer.due) await slicer.pause();
  for (let term = 1; term <= termCount; term++) starts[term] += starts[term - 1];
  const sorted = new Int32Array(subjects.length);
  for (let row = subjects.length - 1; row >= 0; row--) sorted[--starts[subjects[row]]] = row;

  const rowsOf = (subject: TermId): number[] => {
    const found: number[] = [];
    if (subject >= termCount) return found;
    for (let index = starts[subject]; index < starts[subject + 1]; index++) {
      if (rows.subjects[sorted[index]] === subject) found.push(sorted[index]);
    }
    return found;
  };
  return {
    rowsOf,
    labelsOf: (subject) =>
      rowsOf(subject)
        .filter((row) => kinds.isLabel(rows.predicates[row]) && kinds.isLiteral(rows.objects[row]))
        .map((row) => rows.objects[row]),
    pointersTo(term) {
      const pointers: TermId[] = [];
      for (let link = lastLink[term]; link > 0; link = earlierLink[link - 1]) pointers.push(subjects[link - 1]);
      return pointers;
    },
  };
}
