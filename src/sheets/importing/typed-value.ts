import { literalFault } from '../../rdf/literal-value.ts';
import { XSD } from '../../rdf/namespaces.ts';
import { factory, type Literal } from '../../rdf/terms.ts';
import { type DateOrder, dayOfSerial, isDaySerial, plainDate } from './dates.ts';
import { type DecimalMark, plainNumber } from './numbers.ts';

export interface SheetSpelling {
  readonly dateOrder: DateOrder;
  readonly decimalMark: DecimalMark;
}

const TRUE = /^(?:true|yes|y|x|1|wahr|ja|vrai|oui|verdadero|s[ií]|vero|waar)$/i;
const FALSE = /^(?:false|no|n|0|falsch|nein|faux|non|falso|onwaar|nee)$/i;

const NUMBER_TYPES = new Set(
  `decimal double float integer nonNegativeInteger positiveInteger nonPositiveInteger negativeInteger
  long int short byte unsignedLong unsignedInt unsignedShort unsignedByte`
    .split(/\s+/)
    .map((name) => XSD + name),
);

export const isNumberType = (datatype: string = ''): boolean => NUMBER_TYPES.has(datatype);
export const isDateType = (datatype: string = ''): boolean => datatype.startsWith(`${XSD}date`);

/** The text as its datatype spells it. A date that is only a year or a month gets the datatype that holds it. */
function respell(text: string, datatype: string, { dateOrder, decimalMark }: SheetSpelling): [string, string] {
  if (isNumberType(datatype)) {
    const number = plainNumber(text, decimalMark) ?? text;
    return [/decimal|double|float/.test(datatype) ? number : number.replace(/\.0+$/, ''), datatype];
  }
  if (isDateType(datatype)) {
    if (/^\d{4}(?:-\d\d)?$/.test(text)) return [text, XSD + (text.length === 4 ? 'gYear' : 'gYearMonth')];
    const date = isDaySerial(text) ? dayOfSerial(text) : (plainDate(text, dateOrder) ?? text);
    if (datatype !== `${XSD}date`) return [date.includes('T') ? date : `${date}T00:00:00`, datatype];
    const day = date.replace(/T00:00:00$/, '');
    return [day, day.includes('T') ? `${XSD}dateTime` : datatype];
  }
  if (datatype === `${XSD}gYear`)
    return [/^\d{3}$/.test(text) ? `0${text}` : text.replace(/^(\d{4})[.,]0+$/, '$1'), datatype];
  if (datatype === `${XSD}time`) return [text.replace(/^\d:/, '0$&').replace(/^\d\d:\d\d$/, '$&:00'), datatype];
  if (datatype === `${XSD}boolean`) return [TRUE.test(text) ? 'true' : FALSE.test(text) ? 'false' : text, datatype];
  return [text, datatype];
}

/** The literal that a cell stands for, or why it stands for none. */
export function typedValue(text: string, datatype: string, spelling: SheetSpelling): Literal | string {
  const [value, type] = respell(text, datatype, spelling);
  const literal = factory.literal(value, factory.namedNode(type));
  return literalFault(literal) ?? literal;
}
