import { Slicer, type TaskOptions } from '../../task/slicer.ts';
import { ByteWriter } from '../postings/byte-writer.ts';
import { IntList } from '../postings/int-list.ts';
import { AnalysedTerms, SIZE, USES, WORDS } from './analysed-terms.ts';
import type { Corpus } from './corpus.ts';
import { EntityNamesBuilder } from './entity-names.ts';
import { EntityTree, LABEL, PREDICATE } from './entity-tree.ts';
import { Inverter } from './inverter.ts';
import { groupedRows, type RowSource, storeRows } from './row-source.ts';
import { LABEL_SPAN, Segment, WIDE_SPAN } from './segment.ts';
import { ShapesBuilder } from './shapes.ts';

/**
 * A build makes segments of this size one after another, in the same buffers. Larger ones would borrow so much memory
 * that the engine stopped to collect its whole heap, which with a million triples in it takes most of a second.
 */
const MOST_OCCURRENCES = 1_500_000;
/** Short enough that the table's requests hardly wait for a build in the background. */
const SLICE_MS = 12;
/** About how many rows can be grouped in the time that the store takes to list one subject's rows in one graph. */
const LOOKUP_COST = 500;

class SegmentBuilder {
  occurrences = 0;

  private readonly terms: AnalysedTerms;
  private readonly inverter: Inverter;
  private shapes: ShapesBuilder;
  private readonly subjects = new IntList();
  private readonly lengths = new IntList();
  private readonly shapeOf = new IntList();
  private readonly labelCounts = new IntList();
  private readonly labelLengths = new IntList();
  private readonly names: EntityNamesBuilder;
  private readonly nodeStarts = new IntList();
  private readonly nodeEntries = new IntList();
  private readonly spans = new ByteWriter();
  private wideSpans = new Map<number, number>();
  private aliases = new Map<number, number>();
  private hasBlankNodes = false;

  constructor(
    private readonly corpus: Corpus,
    source: RowSource,
  ) {
    this.terms = new AnalysedTerms(corpus, source);
    this.inverter = new Inverter(this.terms, this.nodeEntries);
    this.shapes = new ShapesBuilder(corpus.graph);
    this.names = new EntityNamesBuilder(corpus, this.terms);
    this.nodeStarts.push(0);
  }

  get isEmpty(): boolean {
    return this.subjects.length === 0;
  }

  add(tree: EntityTree): void {
    const { terms, nodeEntries, spans } = this;
    const start = nodeEntries.length;
    let length = 0;
    let labels = 0;
    let labelLength = 0;
    let occurrences = 0;
    const count = tree.terms.length;
    spans.reserve(count);
    nodeEntries.reserve(start + count);
    for (let node = 0; node < count; node++) {
      const role = tree.roles.data[node];
      const span = tree.spans.data[node];
      const entry = node === 0 ? terms.rootEntryOf(tree.terms.data[0]) : terms.entryOf(tree.terms.data[node]);
      const pool = terms.pool.data;
      pool[entry + USES]++;
      occurrences += pool[entry + SIZE] >> 1;
      nodeEntries.data[start + node] = (entry << 1) | (role === LABEL ? 1 : 0);
      spans.bytes[start + node] = role === LABEL ? LABEL_SPAN : Math.min(span, WIDE_SPAN);
      if (span >= WIDE_SPAN) this.wideSpans.set(start + node, span);
      if (role === LABEL) {
        labels++;
        labelLength += pool[entry + WORDS];
      } else if (role > PREDICATE) {
        length += pool[entry + WORDS];
        if (span > 1) this.hasBlankNodes = true;
      }
    }
    nodeEntries.length += count;
    spans.length += count;
    this.occurrences += occurrences;
    for (const [node, first] of tree.aliases) this.aliases.set(start + node, start + first);
    this.subjects.push(tree.terms.data[0]);
    this.lengths.push(length);
    this.shapeOf.push(this.shapes.intern(tree));
    this.labelCounts.push(labels);
    this.labelLengths.push(labelLength);
    this.names.add(tree, nodeEntries.data[start] >> 1);
    this.nodeStarts.push(nodeEntries.length);
  }

  /** Leaves the builder empty. */
  async finish(slicer: Slicer): Promise<Segment> {
    const nodeStarts = this.nodeStarts.toArray();
    const { tokens, offsets, postings } = await this.inverter.invert(nodeStarts, slicer);
    const segment = new Segment({
      subjects: this.subjects.toArray(),
      lengths: this.lengths.toArray(),
      shapeOf: this.shapeOf.toArray(),
      shapes: this.shapes.finish(),
      labelCounts: this.labelCounts.toArray(),
      labelLengths: this.labelLengths.toArray(),
      names: this.names.finish(),
      nodeStarts,
      spans: this.spans.bytes.slice(0, this.spans.length),
      wideSpans: this.wideSpans,
      aliases: this.aliases,
      hasBlankNodes: this.hasBlankNodes,
      tokens,
      offsets,
      postings,
      isFull: this.occurrences >= MOST_OCCURRENCES,
    });
    this.clear();
    return segment;
  }

  private clear(): void {
    const { subjects, lengths, labelCounts, labelLengths, shapeOf, nodeEntries, spans } = this;
    for (const list of [subjects, lengths, labelCounts, labelLengths, shapeOf, nodeEntries, spans]) list.length = 0;
    this.nodeStarts.length = 1;
    this.terms.clear();
    this.shapes = new ShapesBuilder(this.corpus.graph);
    this.wideSpans = new Map();
    this.aliases = new Map();
    this.hasBlankNodes = false;
    this.occurrences = 0;
  }
}

/** Indexes those of the terms, given in ascending order, that are entities. */
export async function buildSegments(corpus: Corpus, subjects: Int32Array, options: TaskOptions): Promise<Segment[]> {
  const { graph, kinds } = corpus;
  const slicer = new Slicer(options.signal, SLICE_MS);
  const graphCount = graph.namedGraphQuads === 0 ? 1 : graph.index.graphs().length;
  const areMany = subjects.length * graphCount * LOOKUP_COST > graph.rows.limit;
  const source = areMany ? await groupedRows(graph, kinds, slicer) : storeRows(graph, kinds);
  const tree = new EntityTree(graph.rows, kinds, source);
  const segments: Segment[] = [];
  const builder = new SegmentBuilder(corpus, source);
  for (let index = 0; index < subjects.length; index++) {
    if ((index & 15) === 15 && slicer.due) {
      options.onProgress?.({ label: 'Indexing', done: index, total: subjects.length });
      await slicer.pause();
    }
    if (tree.read(subjects[index])) builder.add(tree);
    if (builder.occurrences >= MOST_OCCURRENCES) segments.push(await builder.finish(slicer));
  }
  if (!builder.isEmpty) segments.push(await builder.finish(slicer));
  return segments;
}
