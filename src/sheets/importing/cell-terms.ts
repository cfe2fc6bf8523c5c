// From a cell to terms. A value that the document holds already is recognised before anything is converted, so that
// an untouched cell changes nothing, however a spreadsheet program has respelled it.
import { literalFault, literalValue } from '../../rdf/literal-value.ts';
import { XSD_STRING } from '../../rdf/namespaces.ts';
import { factory, type Literal, type Term } from '../../rdf/terms.ts';
import { joinValues, valueText } from '../cell-text.ts';
import { kindOf } from '../exporting/resource-sheet.ts';
import { type SheetCell, tidyText } from '../sheet.ts';
import { type BoundColumn, piecesOf, wholeText } from './bound-columns.ts';
import { isShortenedCode } from './numbers.ts';
import { nameKey, type SheetResources } from './resources.ts';
import { type SheetSpelling, typedValue } from './typed-value.ts';

export interface CellReading {
  readonly spelling: SheetSpelling;
  readonly resources: SheetResources;
  /** Lists the cell that is being read. */
  readonly note: (message: string) => void;
}

/** Whether the column stands for values of this kind, and so may replace this one. */
export function covers(column: BoundColumn, term: Term): boolean {
  const kind = kindOf(term);
  if (kind.as === 'iri') return column.as === 'iri' || column.as === 'link' || column.as === 'row';
  if (column.as !== 'text' && column.as !== 'value' && column.as !== 'level') return false;
  const language = column.as === 'value' ? undefined : column.language;
  return (
    kind.language?.toLowerCase() === language?.toLowerCase() && (!column.exact || kind.datatype === column.datatype)
  );
}

export const unixLines = (text: string): string => text.replace(/\r\n?/g, '\n');

export const textIn = ({ language }: Pick<BoundColumn, 'language'>, text: string): Literal =>
  factory.literal(text, language);

/** A double holds 15 digits, so longer numbers are the same only if they are spelled the same. */
function isSameValue(a: Literal, b: Term): boolean {
  if (b.termType !== 'Literal' || !a.datatype.equals(b.datatype)) return false;
  if (a.datatype.value.endsWith('#boolean')) return /^[t1]/.test(a.value) === /^[t1]/.test(b.value);
  const [first, second] = [literalValue(a), literalValue(b)];
  if (!first || first.value !== second?.value) return false;
  return first.kind === 'date' || Math.max(a.value.length, b.value.length) <= 15;
}

/** Whether this is what a spreadsheet program makes of those digits when it takes them for a number. */
function isMangled(piece: string, digits: string): boolean {
  if (!/^\d+$/.test(digits)) return false;
  if (isShortenedCode(piece)) return Math.abs(+piece.replace(',', '.') / +digits - 1) < 0.005;
  return (
    piece === digits.replace(/^0+/, '') ||
    (digits.length > 15 && piece === digits.slice(0, 15).padEnd(digits.length, '0'))
  );
}

function heldAs(piece: string, column: BoundColumn, held: readonly Term[], reading: CellReading): Term | undefined {
  const own = held.filter((term) => covers(column, term));
  if (column.exact) {
    const same = own.find((term) => term.termType === 'Literal' && unixLines(term.value) === unixLines(piece));
    const whole = same ?? own.find((term) => isMangled(piece, term.value));
    if (whole && !same) reading.note(`“${piece}” looks like ${whole.value} with digits lost, so that is kept.`);
    return whole;
  }
  // A name may have been linked since the sheet was first imported, or not yet.
  return [...own, ...held].find((term) =>
    term.termType === 'Literal'
      ? tidyText(unixLines(term.value)) === piece && (!column.language || covers(column, term))
      : term.value === piece || reading.resources.namesOf(term).includes(nameKey(piece)),
  );
}

function termOf(
  piece: string,
  isNumber: boolean,
  column: BoundColumn,
  held: readonly Term[],
  reading: CellReading,
): Term {
  const { resources, note } = reading;
  const { as, datatype = XSD_STRING, exact } = column;
  if (as === 'link' || as === 'row') return resources.link(piece, column);
  if (as === 'iri') {
    const term = resources.named(piece);
    if (!term) note(`“${piece}” is not an IRI, so it is kept as text.`);
    return term ?? factory.literal(piece);
  }
  if (isShortenedCode(piece) && !/double|float/.test(datatype)) {
    note(`“${piece}” looks like a long number that a spreadsheet program has shortened. Check its digits.`);
  }
  if (as !== 'value') return textIn(column, piece);
  const asWritten = exact ? factory.literal(piece, factory.namedNode(datatype)) : undefined;
  const spelling: SheetSpelling = isNumber ? { ...reading.spelling, decimalMark: '.' } : reading.spelling;
  const value = asWritten && !literalFault(asWritten) ? asWritten : typedValue(piece, datatype, spelling);
  if (typeof value !== 'string') return held.find((term) => isSameValue(value, term)) ?? value;
  note(`“${piece}” is kept as ${exact ? 'it is' : 'text'}. ${value}`);
  return asWritten ?? factory.literal(piece);
}

/** `held` is what the document has for this row under the column's predicate. */
export function cellTerms(
  cell: SheetCell | undefined,
  column: BoundColumn,
  held: readonly Term[],
  reading: CellReading,
): Term[] {
  if (column.exact && held.length > 0) {
    const own = held.filter((term) => covers(column, term));
    const written = joinValues([...new Set(own.map(valueText))]);
    // Labels of blank nodes may have shifted since the export, so those always go through their pairing.
    const hasBlanks = column.as === 'iri' && written.includes('_:');
    if (!hasBlanks && unixLines(written) === unixLines(wholeText(cell, column))) return own;
  }
  const pieces = piecesOf(cell, column);
  return pieces.map(
    (piece) =>
      (held.length > 0 ? heldAs(piece, column, held, reading) : undefined) ??
      termOf(piece, typeof cell === 'number', column, held, reading),
  );
}
