// Makes a document into another that was read from a new text, by the smallest change. Blank nodes are matched by
// structure and keep the document's names. A triple that both have keeps its row, an edited one takes the row of its
// old value, and a new one gets a fresh row. Moves then bring the rows into the text's order.

import { compareGraphs } from '../../compare/compare.ts';
import type { Change } from '../../document/change.ts';
import type { RowEdits } from '../../document/delta.ts';
import type { RdfDocument } from '../../document/document.ts';
import { movesTo } from '../../document/row-order.ts';
import { NO_ROW } from '../../document/row-table.ts';
import { BlankRenaming, blankNameRuns } from '../../formats/blank-names.ts';
import { blankLabelsIn } from '../../rdf/term-parts.ts';
import type { Quad } from '../../rdf/terms.ts';
import { Slicer, type TaskOptions } from '../../task/slicer.ts';
import { type BlankNodesToName, nameBlankNodes } from './name-blank-nodes.ts';

async function blankLabelsOf(
  { graph }: RdfDocument,
  { replaced, removed, added }: RowEdits,
  slicer: Slicer,
): Promise<Pick<BlankNodesToName, 'inText' | 'added'>> {
  const editedRows = new Set([...replaced, ...added].map(({ row }) => row));
  const inText = new Set<string>();
  for (const row of graph.rows.inOrder()) {
    if (!editedRows.has(row)) for (const label of blankLabelsIn(graph.quad(row))) inText.add(label);
    if (slicer.due) await slicer.pause();
  }
  const gone = [...replaced.map(({ before }) => before), ...removed.map(({ quad }) => quad)];
  for (const label of gone.flatMap(blankLabelsIn)) inText.add(label);
  const inEdits = [...graph.quads(editedRows)].flatMap(blankLabelsIn);
  return { inText, added: new Set(inEdits.filter((label) => !inText.has(label))) };
}

/**
 * `next` has been read from the new text, and may have had triples and prefixes edited since. The change holds only
 * for the revision that the document had when this was called.
 */
export async function changeToMatch(
  document: RdfDocument,
  next: RdfDocument,
  options: TaskOptions & Pick<BlankNodesToName, 'base'> = {},
): Promise<Change> {
  const { graph } = document;
  const slicer = new Slicer(options.signal);
  const comparison = await compareGraphs(graph, next.graph, { ...options, exactTags: true });
  const edits = next.sinceSource.edits(next.graph);
  const labels = await blankLabelsOf(next, edits, slicer);
  const names = nameBlankNodes(document, {
    ...labels,
    base: options.base,
    matches: comparison.blanks,
    blankPrefix: next.source.blankPrefix,
  });
  const named = new BlankRenaming(names).quad;

  // By row of `next`, its row in the document.
  const places = new Int32Array(next.graph.rows.limit).fill(NO_ROW);
  const isKept = new Uint8Array(graph.rows.limit);
  const nextOrder = next.graph.rows.inOrder();
  const arriving = new Map<number, Quad>();
  const savedRows = new Map<number, number | undefined>();
  for (const row of nextOrder) {
    const quad = named(next.graph.quad(row));
    const [s, p, o, g] = [quad.subject, quad.predicate, quad.object, quad.graph].map((term) => graph.terms.find(term));
    // Not `rowOf`: a language tag that is now spelt in another case is an edit.
    places[row] = graph.rows.find(s, p, o, g);
    if (places[row] === NO_ROW) {
      arriving.set(row, quad);
      savedRows.set(row, document.sinceSave.rowOfRemoved([s, p, o, g]));
    } else isKept[places[row]] = 1;
    if (slicer.due) await slicer.pause();
  }
  const removed = [...graph.quads(graph.rows.inOrder().filter((row) => !isKept[row]))];

  const predecessors = new Map(comparison.edited.map(([before, after]) => [after, before]));
  let limit = graph.rows.limit;
  const claimed = new Set<number>();
  for (const row of arriving.keys()) {
    // A triple that is typed back goes where it was saved, so that it leaves no trace among the changes.
    const wanted = savedRows.get(row) ?? predecessors.get(row) ?? comparison.rows[row];
    places[row] = wanted === NO_ROW || isKept[wanted] || claimed.has(wanted) ? limit++ : wanted;
    claimed.add(wanted);
  }

  const textEdits: RowEdits = {
    replaced: edits.replaced.map(({ row, before, after }) => ({
      row: places[row],
      before: named(before),
      after: named(after),
    })),
    removed: edits.removed.map(({ quad }) => ({ row: limit++, quad: named(quad) })),
    added: edits.added.map(({ row, quad }) => ({ row: places[row], quad: named(quad) })),
  };
  const order = Int32Array.from({ length: limit }, (_, row) => row);
  order.set(graph.rows.allInOrder());
  const moves = movesTo(
    order,
    nextOrder.map((row) => places[row]),
  );
  const fresh = limit - graph.rows.limit;
  const blankNames = blankNameRuns([...names].filter(([label]) => labels.inText.has(label)));
  return {
    label: 'Edit source',
    removed,
    added: [...arriving.values()],
    rows: Array.from(arriving.keys(), (row) => places[row]),
    arrangement: fresh > 0 || moves.length > 0 ? { fresh, moves } : undefined,
    prefixes: JSON.stringify(next.prefixes) === JSON.stringify(document.prefixes) ? undefined : next.prefixes,
    origin: { source: { ...next.source, blankNames }, edits: next.sinceSource.isEmpty ? undefined : textEdits },
  };
}
