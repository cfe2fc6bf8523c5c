import { readRdf } from '../../rdf/formats/read.ts';
import { inputOf, type Source } from '../../rdf/formats/source.ts';
import type { Prefixes } from '../../rdf/prefixes.ts';
import { termText } from '../../rdf/term-text.ts';
import { factory, type Quad, quadOf, type Term } from '../../rdf/terms.ts';
import { plural } from '../../task/plural.ts';
import type { TaskOptions } from '../../task/slicer.ts';
import type { Graph } from '../graph.ts';
import { NO_ROW } from '../row-table.ts';
import { blankLabels, type Fates, quadKey } from './fates.ts';
import { hasPrefixEdits, prefixEdits } from './prefix-edits.ts';
import { type Patch, splicedSpans } from './splice.ts';
import { blankNumberOf } from './syntax/meaning.ts';

/** The patched text does not read back as the document. */
export class Mismatch extends Error {}

export interface Expectation {
  readonly source: Source;
  readonly graph: Graph;
  /** Absent for a format that has none. */
  readonly prefixes?: Prefixes;
}

const show = (quad: Quad): string =>
  [quad.subject, quad.predicate, quad.object].map((term) => termText(term).slice(0, 100)).join(' ');

/** Reads with the reader that opens files, and gives unlabelled blank nodes the names that the document has for them. */
async function reread(
  file: Source,
  unlabelled: readonly string[],
  onQuad: (quad: Quad) => void,
  { signal }: TaskOptions,
): Promise<Prefixes> {
  // The names may come from anywhere, as long as no two nodes get the same one.
  const names = new Set(unlabelled);
  if (names.size < unlabelled.length) throw new Mismatch('A blank node would be split in two.');
  const blankPrefix = `${crypto.randomUUID()}-`;
  const named = (term: Term): Term => {
    if (term.termType === 'Quad')
      return quadOf(named(term.subject), term.predicate, named(term.object), named(term.graph));
    if (term.termType !== 'BlankNode') return term;
    const number = blankNumberOf(term.value, blankPrefix);
    if (number === undefined && names.has(term.value)) throw new Mismatch('A blank node would be split in two.');
    return number === undefined ? term : factory.blankNode(unlabelled[number - 1] ?? term.value);
  };
  const { bytes, base, format, encoding, skippedLines } = file;
  const input = { bytes, base, skipBadLines: Boolean(skippedLines), readAs: { format, encoding, blankPrefix } };
  const { source } = await readRdf(input, (quad) => onQuad(named(quad) as Quad), { signal });
  return source.prefixes;
}

function checkPrefixes(read: Prefixes, { prefixes }: Expectation): void {
  if (prefixes && hasPrefixEdits(prefixEdits(read, prefixes))) throw new Mismatch('Its prefixes would differ.');
}

/** Reads the very bytes that will be written, and compares all that they hold with the graph. */
export async function verifyWhole(
  bytes: Blob,
  patch: Patch,
  expected: Expectation,
  options: TaskOptions,
): Promise<void> {
  const { graph, source } = expected;
  const rows = new Set<number>();
  const onQuad = (quad: Quad): void => {
    const row = graph.rowOf(quad);
    if (row === NO_ROW) throw new Mismatch(`It would gain ${show(quad)}.`);
    rows.add(row);
  };
  checkPrefixes(await reread({ ...source, bytes }, patch.unlabelled('after', 'whole'), onQuad, options), expected);
  if (rows.size < graph.size) throw new Mismatch(`It would lose ${plural(graph.size - rows.size, 'triple')}.`);
}

/**
 * Reads the changed statements, their neighbours and all declarations, before and after the patch. The rest of the
 * text is the same in both, so the file differs from its source by just what these two readings differ by.
 */
export async function verifyExcerpt(
  text: string,
  patch: Patch,
  fates: Fates,
  expected: Expectation,
  options: TaskOptions,
): Promise<void> {
  const read = (state: 'before' | 'after', onQuad: (quad: Quad) => void): Promise<Prefixes> => {
    const parts = splicedSpans(text, state === 'after' ? patch.splices : [], patch.excerpt);
    const file = { ...expected.source, bytes: new Blob([parts.join('\n')]), encoding: 'utf-8' };
    return reread(file, patch.unlabelled(state, 'excerpt'), onQuad, options);
  };
  const { graph } = expected;
  const outgoing = new Map(fates.outgoing.map((quad) => [quadKey(quad), quad]));
  const unseen = new Map(outgoing);
  const needed = new Set(fates.incoming.map((quad) => graph.rowOf(quad)));
  await read('before', (quad) => {
    if (outgoing.has(quadKey(quad))) unseen.delete(quadKey(quad));
    else needed.add(graph.rowOf(quad));
  });
  for (const quad of unseen.values()) throw new Mismatch(`It would keep ${show(quad)}.`);

  const prefixes = await read('after', (quad) => {
    const row = graph.rowOf(quad);
    if (row === NO_ROW) throw new Mismatch(`It would gain ${show(quad)}.`);
    needed.delete(row);
  });
  checkPrefixes(prefixes, expected);
  if (needed.size > 0) throw new Mismatch(`It would lose ${plural(needed.size, 'triple')}.`);
}

/** A file written anew has blank nodes of its own, so its triples with them can only be counted. */
export async function verifyRewritten(file: Source, graph: Graph, { signal }: TaskOptions): Promise<void> {
  const read = new Set<string>();
  const onQuad = (quad: Quad): void => {
    if (blankLabels(quad).length === 0 && !graph.has(quad)) throw new Mismatch(`It would gain ${show(quad)}.`);
    read.add(quadKey(quad));
  };
  await readRdf(inputOf({ ...file, blankPrefix: `u${crypto.randomUUID()}-` }), onQuad, { signal });
  if (read.size !== graph.size) throw new Mismatch(`It would hold ${plural(read.size, 'triple')}.`);
}
