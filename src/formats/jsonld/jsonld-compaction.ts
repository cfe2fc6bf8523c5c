import { append } from '../../rdf/group-by.ts';
import { hasScheme, resolveIri } from '../../rdf/iri.ts';
import { XSD, XSD_STRING } from '../../rdf/namespaces.ts';
import { type Literal, type Term, writtenLanguage } from '../../rdf/terms.ts';
import { asArray, isObject, type Json } from '../json/json.ts';
import { type BaseOptions, relativeSpelling } from '../relative-iri.ts';
import { jsonOf, numberLiteral } from './json-literals.ts';
import {
  type ActiveContext,
  definitionsIn,
  expandTerm,
  isDefined,
  isPrefix,
  type TermDefinition,
} from './jsonld-context.ts';

/** A name for a property, and what the context says about its values. */
export interface Key {
  readonly name: string;
  readonly definition?: TermDefinition;
  readonly container?: '@set' | '@list' | '@language' | '@index' | '@id' | '@type';
}

/** A JSON number or boolean, only where every reader turns it back into this very literal. */
function nativeValue({ value, datatype: { value: datatype } }: Literal): number | boolean | undefined {
  if (datatype === `${XSD}boolean`) return value === 'true' || value === 'false' ? value === 'true' : undefined;
  const number = Number(value);
  if (datatype === `${XSD}integer`)
    return Number.isSafeInteger(number) && String(number) === value ? number : undefined;
  if (datatype !== `${XSD}double` || !Number.isFinite(number) || !String(number).includes('.')) return undefined;
  const spellings = [String(number), number.toExponential(15)].map((text) => numberLiteral(text).value);
  return spellings.every((spelling) => spelling === value) ? number : undefined;
}

const isGeneral = ({ container = '@set', definition }: Key): boolean =>
  container === '@set' && definition?.['@type'] !== '@json';

/** Chooses short spellings under a context. Each is checked by expanding it again. */
export class Compaction {
  private readonly terms = new Map<string, Key[]>();
  private readonly reverseTerms = new Map<string, Key>();
  private readonly graphTerms = new Map<string, Key[]>();
  private readonly allTerms = new Map<string, string[]>();
  private readonly prefixes: (readonly [prefix: string, namespace: string])[] = [];
  private readonly names = new Map<string, string>();

  constructor(
    private readonly context: ActiveContext,
    private readonly base: BaseOptions,
  ) {
    for (const [name, definition] of definitionsIn(context)) {
      const iri = definition?.['@id'];
      if (!definition || !iri) continue;
      if (!definition.reverse) append(this.allTerms, iri, name);
      if (isPrefix(definition)) this.prefixes.push([name, iri]);
      const kinds = definition['@container'] ?? [];
      const container = (kinds.find((kind) => kind !== '@set' && kind !== '@graph') ??
        kinds.find((kind) => kind === '@set')) as Key['container'];
      const key = { name, definition, container };
      if (definition['@index']) continue;
      if (!definition.reverse) append(kinds.includes('@graph') ? this.graphTerms : this.terms, iri, key);
      else if (isGeneral(key) && !this.reverseTerms.has(iri)) this.reverseTerms.set(iri, key);
    }
    this.prefixes.sort((a, b) => b[1].length - a[1].length);
  }

  get hasShapingTerms(): boolean {
    return this.reverseTerms.size + this.graphTerms.size > 0;
  }

  reverseKey(predicate: string): Key | undefined {
    return this.reverseTerms.get(predicate);
  }

  /** A key whose values are graphs. Only a map by `@id` can give them names. */
  graphKey(predicate: string, isNameless: boolean): Key | undefined {
    const keys = this.graphTerms.get(predicate) ?? [];
    const byName = keys.find(({ container }) => container === '@id');
    return (isNameless ? keys.find(({ container }) => container !== '@id') : undefined) ?? byName;
  }

  /** For `@id`. */
  id({ termType, value: iri }: Term): string {
    if (termType === 'BlankNode') return `_:${iri}`;
    const relative = relativeSpelling(iri, this.base);
    const isSafe =
      relative !== undefined && expandTerm(this.context, relative, false) === relative && !/^@/.test(relative);
    if (isSafe && !hasScheme(relative) && resolveIri(relative, this.base.base as string) === iri) return relative;
    return this.prefixed(iri) ?? iri;
  }

  /** For a class or a datatype. */
  name(iri: string): string {
    const name = this.names.get(iri) ?? this.termsFor(iri)[0] ?? this.relativeName(iri) ?? this.undefinedName(iri);
    this.names.set(iri, name);
    return name;
  }

  /** The terms that stand for an IRI, whatever they say about its values. */
  termsFor(iri: string): readonly string[] {
    return this.allTerms.get(iri) ?? [];
  }

  /** Only an alias that the file itself defines: schema.org has "id" and "type", but hardly anyone writes them. */
  alias(keyword: string, written: unknown): string {
    const isOwn = (term: string): boolean =>
      asArray(written as Json).some((part) => isObject(part) && Object.hasOwn(part, term));
    return this.termsFor(keyword).find(isOwn) ?? keyword;
  }

  /** Without @vocab, a class resolves against the base, which must not come to be written if it is only implied. */
  private relativeName(iri: string): string | undefined {
    const relative = this.base.isBaseImplied ? relativeSpelling(iri, this.base) : undefined;
    return relative && !relative.startsWith('@') && expandTerm(this.context, relative, true) === relative
      ? relative
      : undefined;
  }

  /** The best key for this value: one under which it is a plain string, or else any that can hold it. */
  key(predicate: string, value: Term | 'list'): Key {
    const keys = this.terms.get(predicate) ?? [];
    const inMap = (kind: Key['container']): Key | undefined => keys.find(({ container }) => container === kind);
    if (value === 'list') return inMap('@list') ?? this.generalKey(predicate);
    const general = keys.filter(isGeneral);
    const direction = ({ definition }: Key): unknown => definition?.['@direction'] ?? this.context['@direction'];
    const isText =
      value.termType === 'Literal' && !value.direction && (value.language || value.datatype.value === XSD_STRING);
    const best =
      keys.find(({ definition }) => definition?.['@type'] === '@json' && jsonOf(value) !== undefined) ??
      general.find((key) => typeof this.value(value, key) !== 'object') ??
      keys.find((key) => isText && (value.language || !general[0]) && key.container === '@language' && !direction(key));
    return (
      best ??
      general[0] ??
      (value.termType === 'NamedNode' ? inMap('@id') : undefined) ??
      (value.termType === 'Literal' ? undefined : inMap('@type')) ??
      inMap('@index') ??
      this.plainKey(predicate)
    );
  }

  /** A key that holds any number of values of any kind. */
  generalKey(predicate: string): Key {
    return this.terms.get(predicate)?.find(isGeneral) ?? this.plainKey(predicate);
  }

  value(term: Term, { definition }: Key): string | number | boolean | object {
    const type = definition?.['@type'];
    if (term.termType !== 'Literal') {
      if (type === '@vocab' && term.termType === 'NamedNode') return this.name(term.value);
      return type === '@id' ? this.id(term) : { '@id': this.id(term) };
    }
    const { value, datatype, direction } = term;
    if (type === datatype.value && !term.language) return value;
    if (!term.language && datatype.value !== XSD_STRING) {
      const native = !type || type.startsWith('@') ? nativeValue(term) : undefined;
      return native ?? { '@value': value, '@type': this.name(datatype.value) };
    }
    const implied = (entry: '@language' | '@direction'): string =>
      (definition?.[entry] === undefined ? this.context[entry] : definition[entry]) ?? '';
    const language = writtenLanguage(term);
    if (!type && implied('@language') === language && implied('@direction') === (direction ?? '')) return value;
    return { '@value': value, '@language': language || undefined, '@direction': direction || undefined };
  }

  private plainKey(predicate: string): Key {
    const cached = ` ${predicate}`;
    const name = this.names.get(cached) ?? this.undefinedName(predicate);
    this.names.set(cached, name);
    return { name };
  }

  /** A spelling that is no term of the context, and so has no type or container of its own. */
  private undefinedName(iri: string): string {
    const vocab = this.context['@vocab'];
    const suffix = vocab && iri.startsWith(vocab) ? iri.slice(vocab.length) : '';
    const isFree = /^[^:@][^:]*$/.test(suffix) && !isDefined(this.context, suffix);
    return isFree ? suffix : (this.prefixed(iri) ?? iri);
  }

  private prefixed(iri: string): string | undefined {
    for (const [prefix, namespace] of this.prefixes) {
      if (iri.length <= namespace.length || !iri.startsWith(namespace)) continue;
      const name = `${prefix}:${iri.slice(namespace.length)}`;
      if (!isDefined(this.context, name) && expandTerm(this.context, name, false) === iri) return name;
    }
    return undefined;
  }
}
