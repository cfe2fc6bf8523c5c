import { literalFault } from '../../rdf/literal-value.ts';
import { factory } from '../../rdf/terms.ts';
import { Problem } from '../../task/problem.ts';
import type { SheetMapping } from '../mapping/mapping.ts';
import { noteText } from '../sheet.ts';
import type { SheetTable } from '../table.ts';
import { type BoundColumn, piecesOf } from './bound-columns.ts';
import { type DateOrder, orderOf } from './dates.ts';
import { type DecimalMark, markOf } from './numbers.ts';
import { isDateType, isNumberType, type SheetSpelling } from './typed-value.ts';

/** A cell that can be read in two ways, in a sheet whose other cells do not tell which. */
export interface SpellingQuestion {
  readonly about: keyof SheetSpelling;
  readonly example: string;
  readonly row: number;
  readonly column: number;
}

/** In one column. */
const ENOUGH_VOTES = 500;

/** How the sheet writes dates and decimals: as the mapping says, or as most of its telling cells do. */
export function spellingOf(
  table: SheetTable,
  mapping: SheetMapping,
  columns: readonly BoundColumn[],
): SheetSpelling & { readonly questions: readonly SpellingQuestion[] } {
  const questions: SpellingQuestion[] = [];

  function settle<Way extends string>(
    about: keyof SheetSpelling,
    isType: (datatype?: string) => boolean,
    wayOf: (text: string) => Way | 'either' | undefined,
  ): Way | undefined {
    const votes = new Map<Way, number>();
    let doubt: SpellingQuestion | undefined;
    for (const column of columns.filter(({ as, datatype }) => as === 'value' && isType(datatype))) {
      const datatype = factory.namedNode(column.datatype ?? '');
      let telling = 0;
      table.rows.forEach((cells, at) => {
        const cell = cells[column.at];
        if (typeof cell !== 'string' || telling >= ENOUGH_VOTES || !/[.,/]|-\d{4}/.test(cell)) return;
        for (const example of piecesOf(cell, column)) {
          const way = wayOf(example);
          if (!way || (column.exact && !literalFault(factory.literal(example, datatype)))) continue;
          if (way === 'either') doubt ??= { about, example, row: table.places[at], column: column.at };
          else {
            votes.set(way, (votes.get(way) ?? 0) + 1);
            telling++;
          }
        }
      });
    }
    const [first, second] = [...votes].sort((a, b) => b[1] - a[1]);
    // A stray cell is listed as a bad one, but a sheet that is much divided settles nothing.
    if (doubt && (!first || (second && second[1] * 10 > first[1]))) questions.push(doubt);
    return first?.[0];
  }

  // Where commas part the cells, 1.234 is a decimal: those who write it for a thousand save with semicolons.
  const mark = (text: string): DecimalMark | 'either' | undefined =>
    table.delimiter === ',' && /^-?\d+\.\d{3}$/.test(text) ? undefined : markOf(text);
  const dateOrder = mapping.dateOrder ?? settle<DateOrder>('dateOrder', isDateType, orderOf) ?? 'day-first';
  const decimalMark = mapping.decimalMark ?? settle<DecimalMark>('decimalMark', isNumberType, mark) ?? '.';
  return { dateOrder, decimalMark, questions };
}

const READINGS = {
  dateOrder: ['a date with the day or the month first', '"dateOrder": "day-first" or "month-first"'],
  decimalMark: ['a decimal or a number of thousands', '"decimalMark": "." or ","'],
};

/** For where there is nobody to ask. */
export function questionProblem({ about, example, row, column }: SpellingQuestion): Problem {
  const [readings, setting] = READINGS[about];
  const message = noteText({ row, column, message: `“${example}” may be ${readings}.` });
  return new Problem(message, { code: 'ambiguous', hint: `Say which in a mapping, with ${setting}.` });
}
