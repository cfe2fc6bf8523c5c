// What the rest of this folder asks of two versions. They are two graphs that have been compared, or a document and its
// last save. The save is never built: it is read through the document, so listing a few edits of a large file is quick.
import type { GraphDifference } from '../../compare/compare.ts';
import type { RdfDocument } from '../../document/document.ts';
import { Graph } from '../../document/graph.ts';
import { bestText } from '../../document/labels.ts';
import { NO_ROW } from '../../document/row-table.ts';
import { shownLabel } from '../../document/shown-label.ts';
import { groupBy } from '../../rdf/group-by.ts';
import { LABEL_PREDICATES } from '../../rdf/namespaces.ts';
import type { Prefixes } from '../../rdf/prefixes.ts';
import { factory, type Quad, type Term, termKey } from '../../rdf/terms.ts';
import { rowChanges } from '../../save/changes/unsaved.ts';

export type DiffSide = 'before' | 'after';
export type DiffSides<T> = Record<DiffSide, T>;

export const DIFF_SIDES = ['before', 'after'] as const;
export const OTHER_SIDE = { before: 'after', after: 'before' } as const;

export interface VersionReader {
  readonly prefixes: Prefixes;
  quad(row: number): Quad;
  rowsWith(position: 'subject' | 'object', term: Term): number[];
  /** Rises with the row's place in the file. */
  placeOf(row: number): number;
  labelOf(term: Term): string | undefined;
}

export interface ComparedVersion extends VersionReader {
  /** The rows whose quad the other version lacks, in file order. */
  readonly lone: readonly number[];
  /** The other version's row with the same quad, and its label for the same blank node. */
  twinRow(row: number): number | undefined;
  twinBlank(label: string): string | undefined;
}

export interface ComparedVersions extends Readonly<DiffSides<ComparedVersion>> {
  /** Lone rows of which one took the other's place. */
  readonly edited: GraphDifference['edited'];
  /** Both are states of one document, with the same numbers for rows and the same labels for blank nodes. */
  readonly isOneDocument: boolean;
}

export const readerOf = ({ graph, prefixes }: RdfDocument, languages: readonly string[]): VersionReader => ({
  prefixes,
  quad: (row) => graph.quad(row),
  rowsWith: (position, term) => graph.rowsWith(position, graph.terms.find(term)),
  placeOf: (row) => graph.rows.anchors[row],
  labelOf: (term) => shownLabel(graph, term, languages),
});

export function comparedDocuments(
  { before, after }: DiffSides<RdfDocument>,
  { rows, blanks, removed, added, edited }: GraphDifference,
  languages: readonly string[],
): ComparedVersions {
  const laterRows = new Int32Array(before.graph.rows.limit).fill(NO_ROW);
  rows.forEach((old, row) => {
    if (old !== NO_ROW) laterRows[old] = row;
  });
  const version = (
    document: RdfDocument,
    lone: readonly number[],
    twins: Int32Array,
    labels: ReadonlyMap<string, string>,
  ): ComparedVersion => ({
    ...readerOf(document, languages),
    lone,
    twinRow: (row) => (twins[row] === NO_ROW ? undefined : twins[row]),
    twinBlank: (label) => labels.get(label),
  });
  return {
    before: version(before, removed, laterRows, new Map(Array.from(blanks, ([now, was]) => [was, now]))),
    after: version(after, added, rows, blanks),
    edited,
    isOneDocument: false,
  };
}

/** The last save, and the document as it is now. */
export function comparedWithSave(document: RdfDocument, languages: readonly string[]): ComparedVersions {
  const changes = rowChanges(document);
  const gone = new Map(changes.flatMap(({ row, before }) => (before ? [[row, before]] : [])));
  const come = new Set(changes.flatMap(({ row, after }) => (after ? row : [])));
  const now = readerOf(document, languages);
  const quad = (row: number): Quad => gone.get(row) ?? now.quad(row);
  const goneWith = {
    subject: groupBy(gone.keys(), (row) => termKey(quad(row).subject)),
    object: groupBy(gone.keys(), (row) => termKey(quad(row).object)),
  };
  // A deleted resource has lost its labels with the rest, and is still best known by them.
  const formerLabels = new Graph();
  for (const fact of gone.values()) if (LABEL_PREDICATES.includes(fact.predicate.value)) formerLabels.add(fact);
  const saved: VersionReader = {
    ...now,
    prefixes: document.saved.prefixes,
    quad,
    rowsWith: (position, term) =>
      [
        ...now.rowsWith(position, term).filter((row) => !come.has(row)),
        ...(goneWith[position].get(termKey(term)) ?? []),
      ].sort(document.graph.rows.compare),
    labelOf: (term) => now.labelOf(term) ?? bestText(formerLabels, term, languages),
  };
  const version = (own: VersionReader, other: VersionReader, lone: number[]): ComparedVersion => ({
    ...own,
    lone,
    twinRow: (row) => (gone.has(row) || come.has(row) ? undefined : row),
    twinBlank(label) {
      const node = factory.blankNode(label);
      return other.rowsWith('subject', node).length > 0 || other.rowsWith('object', node).length > 0
        ? label
        : undefined;
    },
  });
  return {
    before: version(saved, now, [...gone.keys()]),
    after: version(now, saved, [...come]),
    edited: [...come].filter((row) => gone.has(row)).map((row) => [row, row]),
    isOneDocument: true,
  };
}
