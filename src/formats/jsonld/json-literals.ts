import { RDF, XSD } from '../../rdf/namespaces.ts';
import type { Term } from '../../rdf/terms.ts';
import { ExactNumber, isObject, type Json } from '../json/json.ts';

/** Past this, JSON-LD makes a whole number a double. */
const INTEGER_DIGITS = 21;

/** A JSON number as JSON-LD spells it in RDF, such as 5 or 5.3E0, but from its digits, so that none is lost. */
export function numberLiteral(text: string, datatype?: string): { value: string; datatype: string } {
  const [, sign, whole, fraction = '', exponent] = /^(-?)(\d+)(?:\.(\d+))?(?:e(.+))?$/i.exec(text) as string[];
  const isDouble = datatype === `${XSD}double`;
  if (exponent === undefined && !isDouble && (!fraction || datatype === `${XSD}decimal`)) {
    return { value: text === '-0' ? '0' : text, datatype: datatype ?? `${XSD}integer` };
  }
  const significant = (whole + fraction).replace(/^0+/, '');
  const power = significant ? significant.length - fraction.length - 1 + Number(exponent ?? 0) : 0;
  const digits = significant.replace(/(?<=[^0])0+$/, '') || '0';
  if (!isDouble && digits.length <= power + 1 && power < INTEGER_DIGITS) {
    return { value: (significant && sign) + digits.padEnd(power + 1, '0'), datatype: datatype ?? `${XSD}integer` };
  }
  return { value: `${sign}${digits[0]}.${digits.slice(1) || '0'}E${power}`, datatype: datatype ?? `${XSD}double` };
}

/** The value of an rdf:JSON literal: no spaces, keys in order, and a number in full where rounding would change it. */
export function canonicalJson(value: Json): string {
  if (Array.isArray(value)) return `[${value.map(canonicalJson).join()}]`;
  if (isObject(value)) {
    const keys = Object.keys(value).sort();
    return `{${keys.map((key) => `${JSON.stringify(key)}:${canonicalJson(value[key])}`).join()}}`;
  }
  if (value instanceof ExactNumber && /^-?\d+$/.test(value.text) && value.text !== '-0') return value.text;
  return JSON.stringify(value);
}

/** The JSON that an rdf:JSON literal is the canonical text of. */
export function jsonOf(term: Term): Json | undefined {
  if (term.termType !== 'Literal' || term.datatype.value !== `${RDF}JSON`) return undefined;
  try {
    const json = JSON.parse(term.value);
    return canonicalJson(json) === term.value ? json : undefined;
  } catch {
    return undefined; // Then it is written as any typed text.
  }
}
