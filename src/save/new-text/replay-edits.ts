// Carries a document's edits over to a new text: one typed in the source view, or a file that has changed on disk.
// The edits become edits of the document read from that text, so the text itself, with its comments and layout, is not
// touched until a save patches it. `currentText(onto)` is then the merged file, and `changeToMatch(edited, onto, { base })`
// takes it into the open document as one step.

import { compareGraphs, type GraphDifference } from '../../compare/compare.ts';
import { type GraphConflict, mergeGraphs, settleMerge } from '../../compare/merge.ts';
import type { RdfDocument } from '../../document/document.ts';
import { NO_ROW } from '../../document/row-table.ts';
import { NO_TERM } from '../../document/term-id.ts';
import { BlankRenaming, blankNamesOf } from '../../formats/blank-names.ts';
import { isMadeUp } from '../../formats/writer.ts';
import { namespaceOf, type Prefixes } from '../../rdf/prefixes.ts';
import { factory, type Quad, quadKey, quadOf } from '../../rdf/terms.ts';
import type { TaskOptions } from '../../task/slicer.ts';
import { hashText } from '../../text/hash-text.ts';

export interface ReplayDocuments {
  /** What the edits and the new text both started from. */
  readonly base: RdfDocument;
  readonly edited: RdfDocument;
  /** Read from the new text. It alone is altered. */
  readonly onto: RdfDocument;
}

/** One side for all clashes, or one for each by its key. */
export type ClashWinners = 'edits' | 'text' | Readonly<Record<string, 'edits' | 'text'>>;

export interface ReplayOptions extends TaskOptions {
  /** Who wins a clash: the text, unless this says otherwise. */
  readonly prefer?: ClashWinners;
}

/** The disputed triples as each has them. A blank node has one label in all three. */
export interface EditClash {
  readonly inBase: readonly Quad[];
  readonly inEdits: readonly Quad[];
  readonly inText: readonly Quad[];
  /** Made from what the clash says, so that an answer still fits after other edits, and only fits this question. */
  readonly key: string;
  readonly documents: ReplayDocuments;
  /** Those of `onto` hold only if the text has won the clash. */
  readonly rows: Readonly<Record<keyof ReplayDocuments, readonly number[]>>;
}

const keyOf = ({ base, ours, theirs }: GraphConflict): string =>
  [base, ours, theirs].map((quads) => `${quads.length}-${hashText(quads.map(quadKey).join('\n'))}`).join(' ');

export const isSettled = (clashes: readonly EditClash[], prefer: ClashWinners = {}): boolean =>
  typeof prefer === 'string' || clashes.every(({ key }) => key in prefer);

/** A prefix only shortens IRIs, so where both sides changed one, the text's stays and nobody is asked. */
function mergedPrefixes({ base, edited, onto }: ReplayDocuments): Prefixes | undefined {
  const merged = new Map(Object.entries(onto.prefixes));
  let isChanged = false;
  for (const prefix of Object.keys({ ...base.prefixes, ...edited.prefixes })) {
    const [was, inEdits, inText] = [base, edited, onto].map(({ prefixes }) => namespaceOf(prefix, prefixes));
    if (inEdits === was || inText !== was) continue;
    isChanged = true;
    if (inEdits === undefined) merged.delete(prefix);
    else merged.set(prefix, inEdits);
  }
  return isChanged ? Object.fromEntries(merged) : undefined;
}

/** To a merge, a blank node with a new label is the same node. Where the text writes the old label, it is an edit. */
function replayLabels({ base, edited, onto }: ReplayDocuments, { blanks }: GraphDifference): void {
  const { graph } = onto;
  const { toText } = blankNamesOf(edited.source);
  const renamed = new Map<string, string>();
  for (const [name, was] of blanks) {
    const label = toText.label(name);
    const isWritten = !isMadeUp(was, base.source) && !isMadeUp(label, edited.source) && !isMadeUp(label, onto.source);
    if (isWritten && graph.terms.find(factory.blankNode(label)) === NO_TERM) renamed.set(was, label);
  }
  if (renamed.size === 0) return;
  const relabel = new BlankRenaming(renamed).quad;
  const rows = [...graph.rows.inOrder()].filter((row) => !relabel(graph.quad(row)).equals(graph.quad(row)));
  const removed = [...graph.quads(rows)];
  onto.commit({ label: 'Rename blank nodes', removed, added: removed.map(relabel), rows });
}

/** Nor does a merge see `@en-gb` become `@en-GB`. The new spelling is taken where the text still has the old one. */
async function replayTagCases(
  { base, edited, onto }: ReplayDocuments,
  edits: GraphDifference,
  options: TaskOptions,
): Promise<void> {
  const keyAt = ({ graph }: RdfDocument, row: number): string => graph.terms.key(graph.rows.objects[row]);
  const respelt = edited.graph.rows.inOrder().filter((row) => {
    const key = keyAt(edited, row);
    return edits.rows[row] !== NO_ROW && key.startsWith('"') && key !== keyAt(base, edits.rows[row]);
  });
  if (respelt.length === 0) return;
  const inText = (await compareGraphs(onto.graph, base.graph, options)).rows;
  const found = Array.from(respelt, (row) => ({ row, was: edits.rows[row], place: inText[edits.rows[row]] })).filter(
    ({ was, place }) => place !== NO_ROW && keyAt(onto, place) === keyAt(base, was),
  );
  const rows = found.map(({ place }) => place);
  const removed = [...onto.graph.quads(rows)];
  const added = removed.map(({ subject, predicate, graph }, at) =>
    quadOf(subject, predicate, edited.graph.quad(found[at].row).object, graph),
  );
  onto.commit({ label: 'Respell language tags', removed, added, rows });
}

/** Commits to `onto` what `edited` changed since `base`, and resolves to the clashes that had to be settled for that. */
export async function replayEdits(documents: ReplayDocuments, options: ReplayOptions = {}): Promise<EditClash[]> {
  const { base, edited, onto } = documents;
  const merge = await mergeGraphs(base.graph, onto.graph, edited.graph, {
    ...options,
    reserved: onto.source.blankPrefix,
  });
  const { prefer = {} } = options;
  const keys = merge.conflicts.map(keyOf);
  // While a question is open, the text stays as it is, so that all clashes can be shown.
  const isAnswered = typeof prefer === 'string' || keys.every((key) => key in prefer);
  const change = settleMerge(merge, (conflict) =>
    isAnswered && (typeof prefer === 'string' ? prefer : prefer[keyOf(conflict)]) === 'edits' ? 'theirs' : 'ours',
  );
  onto.commit({ ...change, prefixes: mergedPrefixes(documents) });
  const edits = await compareGraphs(base.graph, edited.graph, options);
  replayLabels(documents, edits);
  await replayTagCases(documents, edits, options);
  return merge.conflicts.map(({ base, ours, theirs, rows }, at) => ({
    inBase: base,
    inEdits: theirs,
    inText: ours,
    key: keys[at],
    documents,
    rows: { base: rows.base, edited: rows.theirs, onto: rows.ours },
  }));
}
