import { compareGraphs } from '../compare/compare.ts';
import type { RowEdits } from '../document/delta.ts';
import { Graph } from '../document/graph.ts';
import { NO_ROW } from '../document/row-table.ts';
import { blankNamesOf } from '../formats/blank-names.ts';
import { editionOf } from '../formats/edition.ts';
import { readRdf } from '../formats/read.ts';
import { inputOf, type Source } from '../formats/source.ts';
import type { Prefixes } from '../rdf/prefixes.ts';
import { blankLabelsIn } from '../rdf/term-parts.ts';
import { termText } from '../rdf/term-text.ts';
import { factory, type Quad, quadKey, quadOf, type Term } from '../rdf/terms.ts';
import type { TaskOptions } from '../task/slicer.ts';
import { plural } from '../text/plural.ts';
import { blankNumberOf } from './blank-ledger.ts';
import { Fates } from './fates.ts';
import type { Exhibit, PatchedFile } from './patch-file.ts';
import { hasPrefixEdits, prefixEdits } from './prefix-edits.ts';

/** The patched text does not read back as the document. */
class Mismatch extends Error {}

export interface Expectation {
  readonly source: Source;
  readonly graph: Graph;
  readonly edits: RowEdits;
  /** Absent for a format that has none. */
  readonly prefixes?: Prefixes;
  /** Hears of a new prefix that the text could not declare. */
  readonly onUnsavedPrefix?: (prefix: string) => void;
}

const show = (quad: Quad): string =>
  [quad.subject, quad.predicate, quad.object].map((term) => termText(term).slice(0, 100)).join(' ');

/** Reads with the reader that opens files, and gives unlabelled blank nodes the names that the document has for them. */
async function reread(
  { bytes, unlabelled = [] }: Exhibit,
  file: Source,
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
  const { base, format, encoding, lineEnd, skippedLines, remoteContexts } = file;
  const input = {
    bytes,
    base,
    skipBadLines: Boolean(skippedLines),
    readAs: { format, edition: editionOf(file), encoding, lineEnd, blankPrefix, remoteContexts },
  };
  const { toDocument } = blankNamesOf(file);
  const { source } = await readRdf(input, (quad) => onQuad(toDocument.quad(named(quad) as Quad)), { signal });
  return source.prefixes;
}

function checkPrefixes(read: Prefixes, { prefixes, source, onUnsavedPrefix }: Expectation): void {
  if (!prefixes) return;
  const isLost = ([prefix, namespace]: [string, string]): boolean =>
    source.prefixes[prefix] !== namespace && read[prefix] !== namespace;
  // A JSON-LD context cannot declare every prefix, nor withdraw the name that we give to its @vocab.
  if (source.format === 'jsonld') {
    for (const [prefix] of Object.entries(prefixes).filter(isLost)) onUnsavedPrefix?.(prefix);
    return;
  }
  // XML declares a prefix wherever a name needs one, and only there, so only the user's own edits are held to.
  const differs =
    source.format === 'rdfxml' ? Object.entries(prefixes).some(isLost) : hasPrefixEdits(prefixEdits(read, prefixes));
  if (differs) throw new Mismatch('Its prefixes would differ.');
}

function rowIn(graph: Graph, quad: Quad): number {
  const row = graph.rowOf(quad);
  if (row === NO_ROW) throw new Mismatch(`It would gain ${show(quad)}.`);
  return row;
}

/** Reads the very bytes that will be written, and compares all that they hold with the graph. */
async function verifyWhole(whole: Exhibit, expected: Expectation, options: TaskOptions): Promise<void> {
  const { graph } = expected;
  // The reader finds the line end for itself, as it will when the file is next opened.
  const source = { ...expected.source, lineEnd: undefined };
  if (!whole.unlabelled) {
    const read = new Graph();
    checkPrefixes(await read.fill((add) => reread(whole, source, add, options)), expected);
    await read.buildIndex(options);
    const { added, removed } = await compareGraphs(graph, read, { signal: options.signal, exactTags: true });
    if (added.length > 0) throw new Mismatch(`It would gain ${show(read.quad(added[0]))}.`);
    if (removed.length > 0) throw new Mismatch(`It would lose ${plural(removed.length, 'triple')}.`);
    return;
  }
  const rows = new Set<number>();
  checkPrefixes(await reread(whole, source, (quad) => rows.add(rowIn(graph, quad)), options), expected);
  if (rows.size < graph.size) throw new Mismatch(`It would lose ${plural(graph.size - rows.size, 'triple')}.`);
}

/**
 * Reads the changed statements, their neighbours and all declarations, before and after the patch. The rest of the
 * text is the same in both, so the file differs from its source by just what these two readings differ by.
 */
async function verifyExcerpt(
  before: Exhibit,
  after: Exhibit,
  expected: Expectation,
  options: TaskOptions,
): Promise<void> {
  const { graph } = expected;
  const source = { ...expected.source, encoding: 'utf-8' };
  const { outgoing, incoming } = new Fates(expected.edits);
  const unseen = new Map(outgoing.map((quad) => [quadKey(quad), quad]));
  const outgoingKeys = new Set(unseen.keys());
  const needed = new Set(incoming.map((quad) => graph.rowOf(quad)));
  const noteOld = (quad: Quad): void => {
    if (outgoingKeys.has(quadKey(quad))) unseen.delete(quadKey(quad));
    else needed.add(graph.rowOf(quad));
  };
  await reread(before, source, noteOld, options);
  for (const quad of unseen.values()) throw new Mismatch(`It would keep ${show(quad)}.`);

  checkPrefixes(await reread(after, source, (quad) => needed.delete(rowIn(graph, quad)), options), expected);
  if (needed.size > 0) throw new Mismatch(`It would lose ${plural(needed.size, 'triple')}.`);
}

export function verifyPatch(
  evidence: PatchedFile['evidence'],
  expected: Expectation,
  options: TaskOptions,
): Promise<void> {
  if ('whole' in evidence) return verifyWhole(evidence.whole, expected, options);
  return verifyExcerpt(evidence.before, evidence.after, expected, options);
}

/** A file written anew has blank nodes of its own, so its triples with them can only be counted. */
export async function verifyRewritten(file: Source, graph: Graph, { signal }: TaskOptions): Promise<void> {
  const read = new Set<string>();
  const onQuad = (quad: Quad): void => {
    if (blankLabelsIn(quad).length === 0 && !graph.has(quad)) throw new Mismatch(`It would gain ${show(quad)}.`);
    read.add(quadKey(quad));
  };
  await readRdf(inputOf({ ...file, blankPrefix: `u${crypto.randomUUID()}-` }), onQuad, { signal });
  if (read.size !== graph.size) throw new Mismatch(`It would hold ${plural(read.size, 'triple')}.`);
}
