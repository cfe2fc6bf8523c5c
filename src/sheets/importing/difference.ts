// What a sheet changes in a document. Its statements are looked up in every graph; what is missing is added, and what
// a cell stood for but no longer says is removed. An addition takes the row of a removal under the same subject and
// predicate, so that a changed cell is one changed line in the saved file.
import { compareGraphs } from '../../compare/compare.ts';
import { freshLabels } from '../../compare/to-change.ts';
import { BY_SUBJECT } from '../../document/change.ts';
import { Graph } from '../../document/graph.ts';
import { NO_ROW } from '../../document/row-table.ts';
import { NO_TERM, type TermId } from '../../document/term-id.ts';
import { append } from '../../rdf/group-by.ts';
import { RDF_TYPE } from '../../rdf/namespaces.ts';
import { blankLabelsIn } from '../../rdf/term-parts.ts';
import { factory, type Quad, quadKey, quadOf, type Term, termKey } from '../../rdf/terms.ts';
import { missingPrefixes } from '../../rdf/well-known-prefixes.ts';
import { type CompletedChange, completeChange } from '../../resources/changes/complete-change.ts';
import { Slicer, type TaskOptions } from '../../task/slicer.ts';
import { kindOf } from '../exporting/resource-sheet.ts';
import type { SheetMapping } from '../mapping/mapping.ts';
import type { SheetTable } from '../table.ts';
import type { SheetTarget } from '../target.ts';
import { covers } from './cell-terms.ts';
import { vocabularyOf } from './new-document.ts';
import { readStatements, type SheetStatements } from './statements.ts';

/** What is removed beyond the values that a filled cell replaces. */
export interface SheetRemovals {
  readonly emptyCells?: boolean;
  /** The rows' values under properties that the sheet has no column for. */
  readonly otherColumns?: boolean;
  /** The resources of the rows' type that the sheet has no row for, and the links to them. */
  readonly otherRows?: boolean;
}

export interface SheetDifference {
  readonly statements: SheetStatements;
  readonly change: CompletedChange;
  /** How many of the sheet's resources the document has. */
  readonly known: number;
  /** How many resources `otherRows` is about. */
  readonly absent: number;
}

const hasBlank = ({ subject, object }: Quad): boolean =>
  subject.termType === 'BlankNode' || object.termType === 'BlankNode' || object.termType === 'Quad';

/** Finds the rows that hold a triple, in whichever graph. */
function rowFinder(graph: Graph): (quad: Quad) => number[] {
  const graphs = graph.index.graphs();
  return ({ subject, predicate, object }) => {
    const s = graph.terms.find(subject);
    if (s === NO_TERM) return [];
    const p = graph.terms.find(predicate);
    return graph.terms
      .findEqual(object)
      .flatMap((o) => graphs.map((g) => graph.rows.find(s, p, o, g)).filter((row) => row !== NO_ROW));
  };
}

/** A file gives its blank nodes other labels once it is edited, so the sheet's are kept only if they fit as well as any. */
async function pairBlankNodes(
  graph: Graph,
  { quads, columns }: SheetStatements,
  options: TaskOptions,
): Promise<Map<string, string>> {
  const [before, after] = [new Graph(), new Graph()];
  const named = new Set(quads.map(({ subject }) => termKey(subject)));
  const predicates = new Set([RDF_TYPE, ...columns.map(({ predicate }) => predicate)]);
  const slicer = new Slicer(options.signal);
  for (const quad of quads) if (hasBlank(quad)) after.add(quad);
  let turns = 0;
  for (const quad of graph.quads()) {
    const { subject, predicate, object } = quad;
    const isInSheet = predicates.has(predicate.value) && (subject.termType === 'BlankNode' || named.has(subject.value));
    if (isInSheet && hasBlank(quad)) before.add(quadOf(subject, predicate, object));
    if (++turns % 1024 === 0 && slicer.due) await slicer.pause();
  }
  const { blanks, added } = await compareGraphs(before, after, options);
  const fitting = [...after.quads()].filter((quad) => before.has(quad));
  if (after.size - fitting.length > added.length) return blanks;
  return new Map(fitting.flatMap(blankLabelsIn).map((label) => [label, label]));
}

/** The resources that have every type which the sheet's known rows share, and no row. */
function absentResources(graph: Graph, known: ReadonlySet<TermId>, mapping: SheetMapping): TermId[] {
  const { terms, index } = graph;
  const type = terms.find(factory.namedNode(RDF_TYPE));
  const [first] = known;
  const shared = mapping.type
    ? [terms.find(factory.namedNode(mapping.type))]
    : index.objects(first ?? NO_TERM, type).filter((each) => [...known].every((id) => index.has(id, type, each)));
  if (shared.length === 0) return [];
  return index
    .subjects(type, shared[0])
    .filter((id) => !known.has(id) && shared.every((each) => index.has(id, type, each)));
}

/** Each addition in the row and graph of the value that it replaces, or else in its subject's graph. */
function inPlace(graph: Graph, gone: ReadonlySet<number>, quads: readonly Quad[]): { added: Quad[]; rows: number[] } {
  const slotOf = ({ subject, predicate }: Quad): string => `${termKey(subject)} ${predicate.value}`;
  const free = new Map<string, number[]>();
  for (const row of gone) append(free, slotOf(graph.quad(row)), row);
  const rows = quads.map(() => BY_SUBJECT);
  // A label's new text is to take the place of the label in its own language.
  for (const isAlikeOnly of free.size > 0 ? [true, false] : []) {
    quads.forEach((quad, at) => {
      const slot = (rows[at] === BY_SUBJECT && free.get(slotOf(quad))) || [];
      const isAlike = (row: number): boolean =>
        kindOf(graph.quad(row).object).language === kindOf(quad.object).language;
      const found = slot.findIndex((row) => !isAlikeOnly || isAlike(row));
      if (found >= 0) [rows[at]] = slot.splice(found, 1);
    });
  }
  if (graph.namedGraphQuads === 0) return { added: [...quads], rows };
  const added = quads.map(({ subject, predicate, object }, at) => {
    const beside = rows[at] === BY_SUBJECT ? graph.rowsWith('subject', graph.terms.find(subject)).at(0) : rows[at];
    return quadOf(subject, predicate, object, beside === undefined ? undefined : graph.quad(beside).graph);
  });
  return { added, rows };
}

export async function sheetDifference(
  table: SheetTable,
  mapping: SheetMapping,
  target: SheetTarget,
  options: SheetRemovals & TaskOptions = {},
): Promise<SheetDifference> {
  const { graph } = target;
  let statements = await readStatements(table, mapping, target, options);
  if (statements.quads.some(hasBlank)) {
    const labels = await pairBlankNodes(graph, statements, options);
    const fresh = freshLabels(graph, { reserved: target.blankPrefix });
    const blank = (label: string): Term =>
      factory.blankNode(labels.set(label, labels.get(label) ?? fresh()).get(label));
    statements = await readStatements(table, mapping, target, { ...options, blank });
  }

  const rowsOf = rowFinder(graph);
  const slicer = new Slicer(options.signal);
  const kept = new Set<number>();
  const missing = new Map<string, Quad>();
  for (const [done, quad] of statements.quads.entries()) {
    const rows = rowsOf(quad);
    for (const row of rows) kept.add(row);
    if (rows.length === 0) missing.set(quadKey(quad), quad);
    if (done % 512 > 0 || !slicer.due) continue;
    options.onProgress?.({ label: 'Comparing with the document', done, total: statements.quads.length });
    await slicer.pause();
  }

  const gone = new Set([...statements.covered].filter((row) => !kept.has(row)));
  const known = new Set(
    statements.subjects.map((subject) => graph.terms.find(subject)).filter((id) => graph.index.count('spo', id) > 0),
  );
  const mentioned = new Set([...kept].flatMap((row) => [graph.rows.subjects[row], graph.rows.objects[row]]));
  for (const { object } of missing.values()) mentioned.add(graph.terms.find(object));
  const absent = absentResources(graph, known, mapping).filter((id) => !mentioned.has(id));
  for (const id of options.otherRows ? absent : [])
    for (const row of [...graph.rowsWith('subject', id), ...graph.rowsWith('object', id)]) gone.add(row);
  for (const id of options.otherColumns ? known : []) {
    const isOther = (row: number): boolean =>
      !kept.has(row) &&
      graph.terms.key(graph.rows.predicates[row]) !== RDF_TYPE &&
      !statements.columns.some(
        (column) =>
          column.predicate === graph.terms.key(graph.rows.predicates[row]) && covers(column, graph.quad(row).object),
      );
    for (const row of graph.rowsWith('subject', id).filter(isOther)) gone.add(row);
  }
  const quads = [...missing.values()];
  const prefixes = target.declaresPrefixes ? missingPrefixes(vocabularyOf(quads), target.prefixes) : {};
  const change = {
    label: 'Import sheet',
    removed: [...graph.quads(gone)],
    ...inPlace(graph, gone, quads),
    prefixes: Object.keys(prefixes).length > 0 ? { ...target.prefixes, ...prefixes } : undefined,
  };
  return { statements, change: completeChange(graph, change), known: known.size, absent: absent.length };
}
