// Carries a document's edits over to a new text: one typed in the source view, or a file that has changed on disk.
// The edits become edits of the document read from that text, so the text itself, with its comments and layout, is not
// touched until a save patches it. `currentText(onto)` is then the merged file, and `changeToMatch(edited, onto)` takes
// it into the open document as one step.

import { mergeGraphs, settleMerge } from '../../compare/merge.ts';
import type { RdfDocument } from '../../document/document.ts';
import { namespaceOf, type Prefixes } from '../../rdf/prefixes.ts';
import type { Quad } from '../../rdf/terms.ts';
import type { TaskOptions } from '../../task/slicer.ts';

export interface ReplayDocuments {
  /** What the edits and the new text both started from. */
  readonly base: Pick<RdfDocument, 'graph' | 'prefixes'>;
  readonly edited: Pick<RdfDocument, 'graph' | 'prefixes'>;
  /** Read from the new text. It alone is altered. */
  readonly onto: RdfDocument;
}

export interface ReplayOptions extends TaskOptions {
  /** Who wins a clash: the text, unless this says otherwise. */
  readonly prefer?: 'edits' | 'text';
}

/** The disputed triples as each has them. A blank node has one label in all three. */
export interface EditClash {
  readonly inBase: readonly Quad[];
  readonly inEdits: readonly Quad[];
  readonly inText: readonly Quad[];
}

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

/** Commits to `onto` what `edited` changed since `base`, and resolves to the clashes that had to be settled for that. */
export async function replayEdits(documents: ReplayDocuments, options: ReplayOptions = {}): Promise<EditClash[]> {
  const { base, edited, onto } = documents;
  const merge = await mergeGraphs(base.graph, onto.graph, edited.graph, {
    ...options,
    reserved: onto.source.blankPrefix,
  });
  const change = settleMerge(merge, () => (options.prefer === 'edits' ? 'theirs' : 'ours'));
  onto.commit({ ...change, prefixes: mergedPrefixes(documents) });
  return merge.conflicts.map(({ base, ours, theirs }) => ({ inBase: base, inEdits: theirs, inText: ours }));
}
