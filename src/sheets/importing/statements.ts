import { NO_TERM } from '../../document/term-id.ts';
import { groupBy } from '../../rdf/group-by.ts';
import { RDF_TYPE, SKOS } from '../../rdf/namespaces.ts';
import { factory, type Quad, quadOf, type Term } from '../../rdf/terms.ts';
import { Slicer, type TaskOptions } from '../../task/slicer.ts';
import { splitValues } from '../cell-text.ts';
import type { SheetMapping } from '../mapping/mapping.ts';
import type { CellNote, SheetCell } from '../sheet.ts';
import type { SheetTable } from '../table.ts';
import type { SheetTarget } from '../target.ts';
import { type BoundColumn, bindColumns, piecesOf, wholeText } from './bound-columns.ts';
import { type CellReading, cellTerms, covers } from './cell-terms.ts';
import { nameKey, SheetResources } from './resources.ts';
import { RowSubjects } from './row-subjects.ts';
import { type SpellingQuestion, spellingOf } from './spelling.ts';

/** What a sheet says under a mapping. */
export interface SheetStatements {
  /** In the sheet's order. One may come twice. */
  readonly quads: readonly Quad[];
  /** The resource of each row. */
  readonly subjects: readonly Term[];
  /** The document's rows that a cell stands for. Those that are not among `quads` have been taken out of the sheet. */
  readonly covered: ReadonlySet<number>;
  readonly columns: readonly BoundColumn[];
  readonly notes: readonly CellNote[];
  readonly notices: readonly string[];
  /** While there is one, `quads` rest on a guess and must not be imported. */
  readonly questions: readonly SpellingQuestion[];
}

export interface StatementOptions extends TaskOptions {
  /** An empty cell says that there is no value, and not merely nothing. */
  readonly emptyCells?: boolean;
  /** The document's node for a blank node's label in the sheet. */
  readonly blank?: (label: string) => Term;
}

const TYPE = factory.namedNode(RDF_TYPE);
const NOTHING: readonly never[] = [];
/** A column with more different cells than this is not worth looking up. */
const REMEMBERED = 5000;

/** The links that are named in the label column alone. A label that is changed beside its IRI is only listed. */
function linksByLabel(
  cells: readonly SheetCell[],
  column: BoundColumn,
  iris: BoundColumn | undefined,
  held: readonly Term[],
  reading: CellReading,
): Term[] {
  const linked = iris ? piecesOf(cells[iris.at], iris).map((piece) => reading.resources.named(piece)) : [];
  const names = splitValues(wholeText(cells[column.at], column)).map((name) => name.trim());
  const isHeld = (term: Term | undefined): term is Term => held.some((other) => other.equals(term));
  const heldNames = new Set(held.flatMap((term) => reading.resources.namesOf(term)));
  const strange = names.filter((name) => name && !heldNames.has(nameKey(name)));
  if (!iris || linked.length === 0) {
    // With its IRI emptied, a link's old label does not bring it back.
    const listed = new Set(names.map(nameKey));
    const kept = iris ? [] : held.filter((term) => reading.resources.namesOf(term).some((name) => listed.has(name)));
    return [...kept, ...strange.map((name) => reading.resources.link(name, { ...column, as: 'link' }))];
  }
  if (strange.length > 0 && linked.every(isHeld)) {
    reading.note(
      `“${strange[0]}” is left out, as the IRI beside it decides the link. Empty that cell to link by name.`,
    );
  }
  return [];
}

export async function readStatements(
  table: SheetTable,
  mapping: SheetMapping,
  target: SheetTarget,
  options: StatementOptions = {},
): Promise<SheetStatements> {
  const { graph } = target;
  const slicer = new Slicer(options.signal);
  const notices = [...table.notices];
  const columns = bindColumns(table, mapping, notices);
  const { questions, ...spelling } = spellingOf(table, mapping, columns);
  const notes = table.notes.filter(
    ({ row, column }) => row >= table.headerRow && columns.some(({ at }) => at === column),
  );
  const unreadable = new Set(notes.map(({ row, column }) => `${row} ${column}`));
  let [row, place] = [0, 0];
  const note = (message: string, column: number = place): void => void notes.push({ row, column, message });
  const resources = new SheetResources(target, mapping, options.blank ?? factory.blankNode, note);
  const reading = { spelling, resources, note };
  const rowSubjects = new RowSubjects(table, mapping, columns, target, resources, note);

  // Every row gets its resource first, as a cell may name a row further down.
  const keyed: (Term | undefined)[] = [];
  for (const [at, cells] of table.rows.entries()) {
    row = table.places[at];
    keyed.push(rowSubjects.byKey(cells, row));
    if (at % 64 === 0 && slicer.due) await slicer.pause();
  }
  const subjects: Term[] = [];
  const placedUntil: number[] = [];
  for (const [at, cells] of table.rows.entries()) {
    row = table.places[at];
    subjects.push(rowSubjects.next(cells, row, keyed[at]));
    placedUntil.push(rowSubjects.placed.length);
    if (at % 64 === 0 && slicer.due) await slicer.pause();
  }

  const quads: Quad[] = [];
  const covered = new Set<number>();
  const type = mapping.type && factory.namedNode(mapping.type);
  const predicates = columns.map(({ predicate }) => factory.namedNode(predicate));
  const parent = columns.some(({ as }) => as === 'level') ? (mapping.parent ?? `${SKOS}broader`) : '';
  // Most columns repeat a few values, which are converted once and then share their terms.
  const seen = columns.map(() => new Map<SheetCell, readonly Term[]>());
  const objectOf = (held: number): Term => graph.terms.term(graph.rows.objects[held]);
  for (const [at, cells] of table.rows.entries()) {
    row = table.places[at];
    const subject = subjects[at];
    const id = graph.size > 0 ? graph.terms.find(subject) : NO_TERM;
    const own =
      id === NO_TERM
        ? undefined
        : groupBy(graph.rowsWith('subject', id), (held) => graph.terms.key(graph.rows.predicates[held]));
    quads.push(...rowSubjects.placed.slice(placedUntil[at - 1] ?? 0, placedUntil[at]));
    for (const held of own?.get(parent) ?? []) covered.add(held);
    if (type) quads.push(quadOf(subject, TYPE, type));
    for (let index = 0; index < columns.length; index++) {
      const column = columns[index];
      place = column.at;
      const rows = own?.get(column.predicate) ?? NOTHING;
      const held = rows.length > 0 ? rows.map(objectOf) : NOTHING;
      const isRepeatable = held.length === 0 && column.as !== 'label' && seen[index].size < REMEMBERED;
      const known = isRepeatable ? seen[index].get(cells[place]) : undefined;
      const noted = notes.length;
      const iris =
        column.as === 'label'
          ? columns.find(({ as, predicate }) => as === 'iri' && predicate === column.predicate)
          : undefined;
      const terms =
        known ??
        (column.as === 'level'
          ? []
          : column.as === 'label'
            ? linksByLabel(cells, column, iris, held, reading)
            : cellTerms(cells[place], column, held, reading));
      if (isRepeatable && !known && notes.length === noted) seen[index].set(cells[place], terms);
      for (const term of terms) quads.push(quadOf(subject, predicates[index], term));
      if (rows.length === 0 || unreadable.has(`${row} ${place}`)) continue;
      const speaks =
        column.as === 'level' ? wholeText(cells[place], column) !== '' : terms.length > 0 || options.emptyCells;
      const standsFor: BoundColumn = column.as === 'label' && !iris ? { ...column, as: 'link' } : column;
      if (speaks) for (const each of rows) if (covers(standsFor, objectOf(each))) covered.add(each);
    }
    if (at % 64 > 0 || !slicer.due) continue;
    options.onProgress?.({ label: 'Mapping the rows', done: at, total: table.rows.length });
    await slicer.pause();
  }
  for (const quad of resources.made) quads.push(quad);
  notes.sort((a, b) => a.row - b.row || a.column - b.column);
  return { quads, subjects, covered, columns, notes, notices, questions };
}
