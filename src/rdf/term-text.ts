import { XSD, XSD_STRING } from './namespaces.ts';
import { type Prefixes, shrinkIri } from './prefixes.ts';
import { type Literal, type Term, writtenLanguage } from './terms.ts';

const ESCAPES: Readonly<Record<string, string>> = {
  '"': '\\"',
  '\\': '\\\\',
  '\n': '\\n',
  '\r': '\\r',
  '\t': '\\t',
  '\b': '\\b',
  '\f': '\\f',
};
// biome-ignore lint/suspicious/noControlCharactersInRegex: these are the characters to escape
const NEEDS_ESCAPE = /["\\\u0000-\u001F\u007F\uFFFE\uFFFF]/g;

/** Text for the inside of a one-line, double-quoted string, as canonical N-Triples spells it. */
export function escapeString(text: string): string {
  return text.replace(
    NEEDS_ESCAPE,
    (char) => ESCAPES[char] ?? `\\u${char.charCodeAt(0).toString(16).toUpperCase().padStart(4, '0')}`,
  );
}

/** The datatypes that Turtle can write without quotes, each with the spellings that it reads as that type. */
export const BARE_LITERALS: ReadonlyMap<string, RegExp> = new Map([
  [`${XSD}integer`, /^[+-]?\d+$/],
  [`${XSD}decimal`, /^[+-]?\d*\.\d+$/],
  [`${XSD}double`, /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)[eE][+-]?\d+$/],
  [`${XSD}boolean`, /^(?:true|false)$/],
]);

export function isBareLiteral(term: Literal): boolean {
  return BARE_LITERALS.get(term.datatype.value)?.test(term.value) ?? false;
}

/** `@en-US`, `@ar--rtl`, or '' for a literal with no language. */
export function languageSuffix(term: Literal): string {
  return term.language ? `@${writtenLanguage(term)}${term.direction ? `--${term.direction}` : ''}` : '';
}

/** One term on one line: Turtle when given prefixes (even none), N-Triples otherwise. */
export function termText(term: Term, prefixes?: Prefixes): string {
  switch (term.termType) {
    case 'NamedNode':
      return (prefixes && shrinkIri(term.value, prefixes)) ?? `<${term.value}>`;
    case 'BlankNode':
      return `_:${term.value}`;
    case 'Literal': {
      if (prefixes && isBareLiteral(term)) return term.value;
      const quoted = `"${escapeString(term.value)}"`;
      if (term.language) return quoted + languageSuffix(term);
      return term.datatype.value === XSD_STRING ? quoted : `${quoted}^^${termText(term.datatype, prefixes)}`;
    }
    case 'Quad':
      return `<<( ${[term.subject, term.predicate, term.object].map((part) => termText(part, prefixes)).join(' ')} )>>`;
    case 'Variable':
      return `?${term.value}`;
    case 'DefaultGraph':
      return '';
  }
}
