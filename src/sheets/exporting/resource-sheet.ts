import type { Graph } from '../../document/graph.ts';
import { bestText } from '../../document/labels.ts';
import type { TermId } from '../../document/term-id.ts';
import { append } from '../../rdf/group-by.ts';
import { RDF_TYPE, XSD_STRING } from '../../rdf/namespaces.ts';
import type { Prefixes } from '../../rdf/prefixes.ts';
import { languageSuffix } from '../../rdf/term-text.ts';
import type { Term } from '../../rdf/terms.ts';
import { Slicer, type TaskOptions } from '../../task/slicer.ts';
import { plural } from '../../text/plural.ts';
import { joinValues, valueText } from '../cell-text.ts';
import { headerOf, IRI_HEADER } from '../mapping/headers.ts';
import type { ColumnMapping } from '../mapping/mapping.ts';
import { SHEET_LIMITS, sheetTooLarge } from '../sheet.ts';

/** What the writers take. */
export interface WrittenSheet {
  readonly headers: readonly string[];
  readonly rows: readonly (readonly (string | undefined)[])[];
  /** By column: whether its cells are numbers, which a workbook can then add up. */
  readonly numeric?: readonly boolean[];
}

export interface SheetSource {
  readonly graph: Graph;
  readonly prefixes: Prefixes;
  readonly languages: readonly string[];
}

type Kind = Pick<ColumnMapping, 'as' | 'language' | 'datatype'>;

export function kindOf(term: Term): Kind {
  if (term.termType !== 'Literal') return { as: 'iri' };
  if (term.language) return { as: 'text', language: languageSuffix(term).slice(1) };
  return term.datatype.value === XSD_STRING ? { as: 'text' } : { as: 'value', datatype: term.datatype.value };
}

/** The cell beside a cell of links. One with no label leaves a gap, so that the others keep their places. */
export function labelsText({ graph, languages }: SheetSource, links: readonly Term[]): string {
  const labels = links.map((link) => bestText(graph, link, languages) ?? '');
  return labels.some(Boolean) ? joinValues(labels) : '';
}

/** The column, and further ones for the values that do not fit in a cell of Excel's. */
function continued(cells: string[]): string[][] {
  const rest: string[] = [];
  cells.forEach((text, at) => {
    const cut =
      text.length > SHEET_LIMITS.cellCharacters ? text.lastIndexOf(' | ', SHEET_LIMITS.cellCharacters - 1000) : -1;
    if (cut > 0) [cells[at], rest[at]] = [text.slice(0, cut), text.slice(cut + 3)];
  });
  return rest.length > 0 ? [cells, ...continued(rest)] : [cells];
}

/** A row for each subject, and a column for each predicate and kind of value, so that every cell reads back exactly. */
export async function resourceSheet(
  source: SheetSource,
  subjects: readonly TermId[],
  options: TaskOptions = {},
): Promise<WrittenSheet> {
  const { graph, prefixes } = source;
  const slicer = new Slicer(options.signal);
  const byPredicate = new Map<TermId, Map<string, Kind & { cells: string[]; labels: string[] }>>();
  let width = 1;
  for (const [at, subject] of subjects.entries()) {
    const values = new Map<{ cells: string[]; labels: string[] }, Term[]>();
    for (const row of graph.rowsWith('subject', subject)) {
      const predicate = graph.rows.predicates[row];
      const object = graph.terms.term(graph.rows.objects[row]);
      const kind = kindOf(object);
      const key = kind.language?.toLowerCase() ?? kind.datatype ?? `#${kind.as}`;
      const kinds = byPredicate.get(predicate) ?? new Map();
      if (!kinds.has(key)) {
        byPredicate.set(predicate, kinds.set(key, { ...kind, cells: [], labels: [] }));
        if (++width * subjects.length > SHEET_LIMITS.cells)
          throw sheetTooLarge(
            plural(SHEET_LIMITS.cells, 'cell'),
            'Export one type at a time, or filter the table first.',
          );
      }
      append(values, kinds.get(key), object);
    }
    for (const [column, terms] of values) {
      const distinct = [...new Map(terms.map((term) => [valueText(term), term]))];
      column.cells[at] = joinValues(distinct.map(([text]) => text));
      if (terms[0].termType !== 'Literal')
        column.labels[at] = labelsText(
          source,
          distinct.map(([, term]) => term),
        );
    }
    if (at % 64 > 0 || !slicer.due) continue;
    options.onProgress?.({ label: 'Gathering the rows', done: at, total: subjects.length });
    await slicer.pause();
  }

  const columns = [
    { header: IRI_HEADER, cells: subjects.map((id) => valueText(graph.terms.term(id))), isNumeric: false },
  ];
  for (const [id, kinds] of byPredicate) {
    const predicate = graph.terms.key(id);
    for (const { cells, labels, ...kind } of kinds.values()) {
      const isNumeric = /#(?:integer|decimal|double|int|long|gYear)$/.test(kind.datatype ?? '');
      columns.push({ header: headerOf({ ...kind, predicate }, prefixes), cells, isNumeric });
      if (predicate === RDF_TYPE || !labels.some(Boolean)) continue;
      columns.push({ header: headerOf({ as: 'label', predicate }, prefixes), cells: labels, isNumeric });
    }
  }
  const fitted = columns.flatMap((column) => continued(column.cells).map((cells) => ({ ...column, cells })));
  return {
    headers: fitted.map(({ header }) => header),
    numeric: fitted.map(({ isNumeric }) => isNumeric),
    rows: subjects.map((_, at) => fitted.map(({ cells }) => cells[at])),
  };
}

/** The subjects of those rows, each once and in their order. */
export function subjectsOf(graph: Graph, rows: Iterable<number> = graph.rows.inOrder()): TermId[] {
  const subjects = new Set<TermId>();
  for (const row of rows) subjects.add(graph.rows.subjects[row]);
  return [...subjects];
}
