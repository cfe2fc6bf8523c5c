import type { Term } from '../../rdf/terms.ts';
import type { ResultTable } from '../../sparql/results/result-table.ts';
import { Slicer, type TaskOptions } from '../../task/slicer.ts';
import { plural } from '../../text/plural.ts';
import { valueText } from '../cell-text.ts';
import { isNumberType } from '../importing/typed-value.ts';
import { SHEET_LIMITS, sheetTooLarge } from '../sheet.ts';
import type { WrittenSheet } from './resource-sheet.ts';

/** A query's result, with a column of labels beside each column whose resources have any. */
export async function resultSheet(
  table: ResultTable,
  labelOf: (term: Term) => string | undefined,
  { signal, onProgress }: TaskOptions = {},
): Promise<WrittenSheet> {
  const { size, columns: names } = table;
  if (size * names.length > SHEET_LIMITS.cells)
    throw sheetTooLarge(plural(SHEET_LIMITS.cells, 'cell'), 'Download it as plain CSV.');
  const slicer = new Slicer(signal);
  const columns = names.flatMap((name) =>
    [name, `${name} (label)`].map((header) => ({ header, cells: [] as string[], isNumeric: true })),
  );
  for (let row = 0; row < size; row++) {
    table.row(row).forEach((term, at) => {
      if (!term) return;
      const [values, labels] = [columns[at * 2], columns[at * 2 + 1]];
      values.cells[row] = term.termType === 'NamedNode' ? term.value : valueText(term);
      values.isNumeric &&= term.termType === 'Literal' && isNumberType(term.datatype.value);
      const label = term.termType === 'Literal' ? undefined : labelOf(term);
      if (label) [labels.cells[row], labels.isNumeric] = [label, false];
    });
    if (row % 64 > 0 || !slicer.due) continue;
    onProgress?.({ label: 'Gathering the rows', done: row, total: size });
    await slicer.pause();
  }
  const kept = columns.filter(({ cells }, at) => at % 2 === 0 || cells.length > 0);
  return {
    headers: kept.map(({ header }) => header),
    numeric: kept.map(({ isNumeric }) => isNumeric),
    rows: Array.from({ length: size }, (_, row) => kept.map(({ cells }) => cells[row])),
  };
}
