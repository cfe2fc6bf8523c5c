import { hasScheme, iriFault } from '../../rdf/iri.ts';
import { RDF, XSD } from '../../rdf/namespaces.ts';
import { factory, type Literal, type Term } from '../../rdf/terms.ts';
import { Problem } from '../../task/problem.ts';
import { isLanguageTag } from '../checked-terms.ts';
import { ExactNumber, isObject, type Json } from '../json/json.ts';
import type { JsonReading } from '../reader.ts';
import { canonicalJson, numberLiteral } from './json-literals.ts';
import { type ActiveContext, baseOf, expandTerm, type TermDefinition } from './jsonld-context.ts';

export type Scalar = string | number | boolean | ExactNumber;
/** The keyword entries of a JSON object, whatever aliases they were written with. */
export type Keywords = Readonly<Record<string, Json | undefined>>;

export const invalid = (message: string): Problem => new Problem(message, { code: 'syntax' });
export const jsonLiteral = (value: Json): Literal =>
  factory.literal(canonicalJson(value), factory.namedNode(`${RDF}JSON`));

const spelled = (value: Scalar): string => (value instanceof ExactNumber ? value.text : String(value));

/** Makes RDF terms of the strings, numbers and value objects of JSON-LD. */
export class JsonLdTerms {
  constructor(private readonly reading: JsonReading) {}

  /** Undefined when the context makes it no IRI. `vocab` allows the context's terms, as for a type. */
  resource(context: ActiveContext, written: Json, vocab: boolean): Term | undefined {
    if (typeof written !== 'string') {
      const isNumber = typeof written === 'number' || written instanceof ExactNumber;
      const outcome = isNumber ? 'The number is read as one.' : 'It gives no triple.';
      this.reading.odd(`${vocab ? '@type' : '@id'} must be a string.`, { outcome });
      return isNumber ? this.resource(context, spelled(written), vocab) : undefined;
    }
    const expanded = expandTerm(context, written, vocab);
    if (expanded === null || expanded.startsWith('@')) return undefined;
    if (expanded.startsWith('_:')) return this.reading.blanks.foreign(expanded.slice(2));
    if (this.isIllFormed(expanded)) return undefined;
    const base = hasScheme(expanded) ? '' : baseOf(context, this.reading.base);
    return base === undefined ? undefined : this.reading.iri(expanded, base);
  }

  /** To the letter of the standard, a triple with such an IRI is left out. */
  isIllFormed(iri: string): boolean {
    return this.reading.strict && (iriFault(iri) !== undefined || iri.indexOf('#') !== iri.lastIndexOf('#'));
  }

  scalar(context: ActiveContext, definition: TermDefinition | undefined, value: Scalar): Term | undefined {
    const type = definition?.['@type'];
    const datatype = type?.startsWith('@') ? undefined : type;
    if (typeof value !== 'string' || datatype) return this.typed(value, datatype);
    if (type === '@id' || type === '@vocab') return this.resource(context, value, type === '@vocab');
    const language = definition?.['@language'] === undefined ? context['@language'] : definition['@language'];
    return this.text(value, language, this.direction(context, definition));
  }

  direction(context: ActiveContext, definition: TermDefinition | undefined): Json | undefined {
    return definition?.['@direction'] === undefined ? context['@direction'] : definition['@direction'];
  }

  text(value: Json, language: Json | undefined, direction: Json | undefined): Literal {
    if (typeof value !== 'string') {
      const message = 'A value with a language must be a string.';
      if (value === null || Array.isArray(value) || isObject(value)) throw invalid(message);
      this.reading.odd(message, { outcome: 'It is read as one.' });
      return this.text(spelled(value), language, direction);
    }
    if (direction && direction !== 'ltr' && direction !== 'rtl') {
      this.reading.odd('@direction must be “ltr” or “rtl”.', { outcome: 'The text is read without it.' });
      return this.text(value, language, undefined);
    }
    if (!language && direction)
      this.reading.notice('RDF keeps a text direction only with a language; others were dropped.');
    if (!language) return factory.literal(value);
    return factory.literal(value, { language: this.reading.language(String(language)), direction: direction as 'ltr' });
  }

  valueObject(context: ActiveContext, keywords: Keywords): Literal | undefined {
    const { '@value': value = null, '@type': type, '@language': language, '@direction': direction } = keywords;
    if (typeof type === 'string' && expandTerm(context, type, true) === '@json') return jsonLiteral(value);
    if (value === null) return undefined;
    if (this.reading.strict && typeof language === 'string' && language && !isLanguageTag(language))
      return void this.reading.notice(`“${language.slice(0, 40)}” is not a language tag, so its text was dropped.`);
    if (Array.isArray(value) || isObject(value))
      return void this.reading.odd('@value must be a string, a number or a boolean.', {
        outcome: 'It gives no triple.',
      });
    const outcome = 'The value is read without its @type.';
    if (language || direction) {
      if (type !== undefined) this.reading.odd('A value cannot have both @type and @language.', { outcome });
      return this.text(value, language, direction);
    }
    const datatype = typeof type === 'string' ? this.resource(context, type, true) : undefined;
    if (datatype?.termType === 'NamedNode') return this.typed(value, datatype.value);
    if (type !== undefined) this.reading.odd(`The datatype “${type}” is not an IRI.`, { outcome });
    return this.typed(value);
  }

  private typed(value: Scalar, type?: string): Literal {
    const literal = (text: string, datatype?: string): Literal =>
      factory.literal(
        text,
        datatype && datatype !== `${RDF}langString` ? this.reading.datatype(datatype, '') : undefined,
      );
    if (typeof value === 'string') return literal(value, type);
    if (typeof value === 'boolean') return literal(String(value), type ?? `${XSD}boolean`);
    const number = numberLiteral(spelled(value), type);
    return literal(number.value, number.datatype);
  }
}
