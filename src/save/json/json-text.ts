import { BlankNodeLabels } from '../../formats/blank-nodes.ts';
import { editionHas, editionOf } from '../../formats/edition.ts';
import { parseJson } from '../../formats/json/json.ts';
import { quietTerms } from '../../formats/odd-terms.ts';
import type { JsonReading } from '../../formats/reader.ts';
import { isBlankLabel } from '../../rdf/prefixes.ts';
import { type BlankNode, factory, type Quad } from '../../rdf/terms.ts';
import type { PatchJob } from '../job.ts';
import type { Patch } from '../splice.ts';
import { JsonExcerpt } from './excerpt.ts';
import { JsonNode } from './json-node.ts';
import { splicesOf } from './print-json.ts';

/** Names blank nodes as the reader of the whole file did, and keeps those names however the tree is edited. */
export class LastingLabels extends BlankNodeLabels {
  /** The nodes that the latest walk counted as unlabelled, in order. */
  met: string[] = [];
  /** By the document's name, the label of the text that only JSON can spell. */
  readonly oddLabels = new Map<string, string>();
  private metOdd = new Set<string>();
  private passed = 0;

  constructor(
    prefix: string,
    private readonly excerpt: JsonExcerpt,
  ) {
    super(prefix);
  }

  startWalk(): void {
    [this.met, this.metOdd] = [[], new Set()];
  }

  override fresh(): BlankNode {
    const { omitted } = this.excerpt;
    while (omitted[this.passed]?.blanks[0] === this.count) this.count = omitted[this.passed++].blanks[1];
    return super.fresh();
  }

  /** A node that had no label may have been given its name as one. */
  override labelled(label: string): BlankNode {
    return factory.blankNode(label);
  }

  override foreign(label: string): BlankNode {
    const node = super.foreign(label);
    if (isBlankLabel(label) || this.metOdd.has(label)) return node;
    this.metOdd.add(label);
    this.oddLabels.set(node.value, label);
    this.met.push(node.value);
    return node;
  }

  written(label: string): string {
    return `_:${this.oddLabels.get(label) ?? label}`;
  }
}

/** A JSON source as a tree, with what it takes to walk that tree as the file was read. */
export interface JsonText {
  readonly excerpt: JsonExcerpt;
  readonly root: JsonNode;
  readonly labels: LastingLabels;
  readonly reading: JsonReading;
}

/** With `quads`, a large text is opened only where it is about them. */
export async function openJson(
  { text, source, slicer }: Pick<PatchJob, 'text' | 'source' | 'slicer'>,
  quads?: readonly Quad[],
): Promise<JsonText> {
  const { signal } = slicer;
  const excerpt = new JsonExcerpt(text, source, quads);
  const labels = new LastingLabels(source.blankPrefix, excerpt);
  const reading: JsonReading = {
    strict: false,
    has: (change) => editionHas(editionOf(source), change),
    base: source.base.split('#', 1)[0],
    blanks: labels,
    signal,
    ...quietTerms(),
    emit: () => undefined,
    notice: () => undefined,
  };
  return {
    excerpt,
    labels,
    reading,
    root: JsonNode.root(await parseJson(excerpt.text, { signal, takesRecords: true }), excerpt.text),
  };
}

/** `edit` alters the tree and ends with a walk of it. It gives the unlabelled nodes that its first walk met. */
export async function patchJson(
  job: PatchJob,
  edit: (json: JsonText) => Promise<readonly string[]>,
  needsWhole: boolean = false,
): Promise<Patch> {
  const json = await openJson(job, needsWhole ? undefined : [...job.fates.outgoing, ...job.fates.incoming]);
  const { excerpt, root, labels } = json;
  const before = await edit(json);
  const splices = excerpt.inWhole(splicesOf(excerpt.text, root, job.alphabet));
  if (!splices) return patchJson(job, edit, true);
  return {
    splices,
    excerpt: excerpt.omitted.length > 0 ? excerpt.spans : undefined,
    unlabelled: (state) => (state === 'before' ? before : labels.met),
  };
}
