import { literalFault, literalValue } from '../../../rdf/literal-value.ts';
import { XSD, XSD_STRING } from '../../../rdf/namespaces.ts';
import { factory, type Literal, type Term } from '../../../rdf/terms.ts';

const ZONE = /(?:Z|[+-]\d\d:\d\d)$/;
const WIDEST_ZONE_MS = 14 * 3_600_000;
const DECIMAL = /^([+-]?)(\d*)\.?(\d*)$/;

const sign = <Value>(a: Value, b: Value): number => (a < b ? -1 : a > b ? 1 : 0);
const typeOf = ({ datatype }: Literal): string => datatype.value.replace(/dateTimeStamp$/, 'dateTime');

/** For numbers that a double cannot tell apart. */
function compareDigits(a: Literal, b: Literal): number {
  const [x, y] = [a, b].map((term) => !/#(?:double|float)$/.test(typeOf(term)) && DECIMAL.exec(term.value));
  if (!x || !y) return 0;
  const places = Math.max(x[3].length, y[3].length);
  const scaled = ([, minus, whole, fraction]: string[]): bigint =>
    BigInt(`${minus}0${whole}${fraction.padEnd(places, '0')}`);
  return sign(scaled(x), scaled(y));
}

/** SPARQL's order of two terms, as -1, 0 or 1. It is NaN where there is none, which fails every comparison. */
export function compareValues(a: Term, b: Term): number {
  if (a.termType !== 'Literal' || b.termType !== 'Literal') return Number.NaN;
  const [x, y] = [literalValue(a), literalValue(b)];
  if (x?.kind === 'number' && y?.kind === 'number') return sign(x.value, y.value) || compareDigits(a, b);
  if (typeOf(a) !== typeOf(b) || literalFault(a) || literalFault(b)) return Number.NaN;
  if (x && y) {
    // A time without a zone may be in any, so it is ordered only against times that are further off than that.
    const isUnsure = ZONE.test(a.value) !== ZONE.test(b.value) && Math.abs(x.value - y.value) <= WIDEST_ZONE_MS;
    return isUnsure ? Number.NaN : sign(x.value, y.value);
  }
  const onOneDay = ({ value }: Literal): Term =>
    factory.literal(`2000-01-01T${value}`, factory.namedNode(`${XSD}dateTime`));
  if (typeOf(a) === `${XSD}time`) return compareValues(onOneDay(a), onOneDay(b));
  if (typeOf(a) === `${XSD}boolean`) return sign(/^[t1]/.test(a.value), /^[t1]/.test(b.value));
  return typeOf(a) === XSD_STRING ? sign(a.value, b.value) : Number.NaN;
}
