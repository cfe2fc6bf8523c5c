import type { RdfDocument } from '../../document/document.ts';
import { NO_TERM } from '../../document/term-id.ts';
import { blankNamesOf } from '../../formats/blank-names.ts';
import { isMadeUp } from '../../formats/writer.ts';
import { factory } from '../../rdf/terms.ts';

export interface BlankNodesToName {
  /** The labels that reading the new text gave. */
  readonly inText: ReadonlySet<string>;
  /** Those of nodes that edits have added since. */
  readonly added: ReadonlySet<string>;
  /** The document's node of the same structure, where there is one. */
  readonly matches: ReadonlyMap<string, string>;
  readonly blankPrefix: string;
  /** The older text that the new one was made from, if the document has been edited since. */
  readonly base?: RdfDocument;
}

/**
 * The name that each blank node of a new text takes in the document. A label that somebody wrote is the node's name, so
 * renaming it in the text renames it in the table. Any other node keeps the name of its match, or gets an unused one.
 */
export function nameBlankNodes(document: RdfDocument, nodes: BlankNodesToName): Map<string, string> {
  const { inText, added, matches, blankPrefix, base } = nodes;
  const { toDocument } = blankNamesOf(document.source);
  const names = new Map<string, string>();
  const taken = new Set<string>();
  const offer = (label: string, name: string | undefined): void => {
    if (name === undefined || names.has(label) || taken.has(name)) return;
    names.set(label, name);
    taken.add(name);
  };
  const isUnused = (name: string, { graph }: RdfDocument = document): boolean =>
    graph.terms.find(factory.blankNode(name)) === NO_TERM;

  const written = [...inText].filter((label) => !isMadeUp(label, { blankPrefix }));
  // A save writes out a made-up label for a node that is needed twice; that one says nothing of which node it is.
  const chosen = written.filter((label) => !isMadeUp(label, document.source));
  // Nor does a label that was only left standing, as the table may have given that node another since.
  for (const label of chosen) if (!base || isUnused(label, base)) offer(label, toDocument.label(label));
  const all = [...inText, ...added];
  for (const label of all) offer(label, matches.get(label));
  for (const label of chosen) offer(label, toDocument.label(label));
  for (const label of written) if (isUnused(label)) offer(label, label);
  let number = 0;
  for (const label of all) {
    while (!names.has(label)) if (isUnused(blankPrefix + ++number)) offer(label, blankPrefix + number);
  }
  return names;
}
