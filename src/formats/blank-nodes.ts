import { isBlankLabel } from '../rdf/prefixes.ts';
import { type BlankNode, factory } from '../rdf/terms.ts';
import { Problem } from '../task/problem.ts';
import { likelyContentSize } from './decoding/bytes.ts';
import { type PackedText, textChunks } from './decoding/decode.ts';
import { MEGABYTE } from './limits.ts';

const SCAN_UP_TO_BYTES = 4 * MEGABYTE;
const NUMBERED_LABEL = /(?:_:|[nN]odeID\s*=\s*["'])(b|n|anon_*)\d/g;

/**
 * A prefix for unlabelled blank nodes that no label in the file has. Looking through a large file would hold up its
 * first rows, so its prefix is made from its size, which a label could match only on purpose.
 */
export async function freeBlankPrefix(file: PackedText): Promise<string> {
  if (likelyContentSize(file) > SCAN_UP_TO_BYTES) return `b${file.bytes.size.toString(36)}_`;
  const taken = new Set<string>();
  let overlap = '';
  for await (const chunk of textChunks(file, { lossy: true })) {
    for (const [, stem] of (overlap + chunk).matchAll(NUMBERED_LABEL)) taken.add(stem);
    overlap = chunk.slice(-200);
  }
  let prefix = ['b', 'n'].find((stem) => !taken.has(stem)) ?? 'anon';
  while (taken.has(prefix)) prefix += '_';
  return prefix;
}

/** Makes the blank nodes of one file, as `Source.blankPrefix` describes. */
export class BlankNodeLabels {
  /** How many unlabelled nodes have been made. */
  count = 0;
  private readonly renamed = new Map<string, BlankNode>();

  constructor(readonly prefix: string) {}

  fresh(): BlankNode {
    return factory.blankNode(this.prefix + ++this.count);
  }

  /** Whether a node that the file labels has been counted as unlabelled. */
  get hasRenamed(): boolean {
    return this.renamed.size > 0;
  }

  /** Which of the unlabelled nodes has this label, if any. */
  numberOf(label: string): number | undefined {
    const digits = label.startsWith(this.prefix) ? label.slice(this.prefix.length) : '';
    return /^\d+$/.test(digits) ? Number(digits) : undefined;
  }

  labelled(label: string): BlankNode {
    if (this.numberOf(label) !== undefined) {
      throw new Problem(`The blank node label _:${label} is reserved for this file’s unlabelled nodes.`, {
        hint: 'Give it another label.',
      });
    }
    return factory.blankNode(label);
  }

  /** For XML, JSON and HTML, whose labels Turtle cannot always spell: such a node counts as unlabelled. */
  foreign(label: string): BlankNode {
    if (isBlankLabel(label)) return this.labelled(label);
    const node = this.renamed.get(label) ?? this.fresh();
    this.renamed.set(label, node);
    return node;
  }
}
