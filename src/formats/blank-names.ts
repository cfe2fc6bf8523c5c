// A reader numbers unlabelled blank nodes as it meets them, so one `[ ]` typed near the top of a text renumbers all
// that follow. The document keeps the names that it had, and its source records how the two differ. Patchers and
// writers see only the text's labels: quads are translated on their way in, and back when the result is checked.
//
//   text      b1  b2  b3  b4
//   document  b4  b1  b2  b3        [["b1", "b4", 1], ["b2", "b1", 3]]

import { mapBlankNodes } from '../rdf/term-parts.ts';
import { factory, type Quad } from '../rdf/terms.ts';
import type { Source } from './source.ts';

/** `count` pairs of labels: this one, and those that follow when the numbers at the end of both are counted up. */
export type BlankNameRun = readonly [inText: string, inDocument: string, count: number];

const following = (label: string): string => label.replace(/(?:[1-9]\d{0,8})?$/, (digits) => `${Number(digits) + 1}`);

/** `names` gives the document's label for each of the text's. Undefined when they are all the same. */
export function blankNameRuns(names: Iterable<readonly [string, string]>): BlankNameRun[] | undefined {
  const differing = new Map([...names].filter(([inText, inDocument]) => inText !== inDocument));
  const runs: BlankNameRun[] = [];
  const byNumber = (a: string, b: string): number => a.length - b.length || (a < b ? -1 : 1);
  for (const first of [...differing.keys()].sort(byNumber)) {
    const name = differing.get(first);
    if (name === undefined) continue;
    let count = 0;
    for (let [from, to] = [first, name]; differing.get(from) === to; [from, to] = [following(from), following(to)]) {
      differing.delete(from);
      count++;
    }
    runs.push([first, name, count]);
  }
  return runs.length > 0 ? runs : undefined;
}

export class BlankRenaming {
  constructor(private readonly names: ReadonlyMap<string, string>) {}

  label = (label: string): string => this.names.get(label) ?? label;

  quad = (quad: Quad): Quad =>
    this.names.size === 0 ? quad : mapBlankNodes(quad, (node) => factory.blankNode(this.label(node.value)));
}

export interface BlankNames {
  readonly toDocument: BlankRenaming;
  readonly toText: BlankRenaming;
}

const NO_RUNS: readonly BlankNameRun[] = [];
const expanded = new WeakMap<readonly BlankNameRun[], BlankNames>();

/** Each way is the other's inverse for every label, also for one that the document gains later. */
export function blankNamesOf({ blankNames = NO_RUNS }: Pick<Source, 'blankNames'>): BlankNames {
  const known = expanded.get(blankNames);
  if (known) return known;
  const [toDocument, toText] = [new Map<string, string>(), new Map<string, string>()];
  const pair = (inText: string, inDocument: string): void => {
    toDocument.set(inText, inDocument);
    toText.set(inDocument, inText);
  };
  for (let [inText, inDocument, count] of blankNames) {
    for (; count > 0; count--, inText = following(inText), inDocument = following(inDocument)) pair(inText, inDocument);
  }
  // Should the document come to use a label that means another node in the text, it gets one that the text has spare.
  for (const taken of [...toDocument.keys()].filter((label) => !toText.has(label))) {
    let spare = taken;
    for (let steps = toDocument.size; steps > 0 && toDocument.has(spare); steps--)
      spare = toDocument.get(spare) ?? spare;
    pair(spare, taken);
  }
  const names = { toDocument: new BlankRenaming(toDocument), toText: new BlankRenaming(toText) };
  expanded.set(blankNames, names);
  return names;
}
