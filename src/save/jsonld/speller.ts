import { ExactNumber, isObject, type Json, type JsonObject } from '../../formats/json/json.ts';
import { jsonOf, numberLiteral } from '../../formats/jsonld/json-literals.ts';
import { Compaction } from '../../formats/jsonld/jsonld-compaction.ts';
import {
  type ActiveContext,
  baseOf,
  definitionOf,
  expandTerm,
  type TermDefinition,
} from '../../formats/jsonld/jsonld-context.ts';
import { keywordOf } from '../../formats/jsonld/jsonld-rules.ts';
import { hasScheme } from '../../rdf/iri.ts';
import { XSD, XSD_STRING } from '../../rdf/namespaces.ts';
import { factory, type Literal, type Term, writtenLanguage } from '../../rdf/terms.ts';
import type { PatchJob } from '../job.ts';
import type { JsonNode } from '../json/json-node.ts';
import type { JsonText } from '../json/json-text.ts';
import type { EntrySite, Survey } from './survey.ts';

const NUMBER = /^-?(?:0|[1-9]\d*)(?:\.\d+)?(?:e[+-]?\d+)?$/i;
const SAMPLED_ENTRIES = 2000;

const isNative = (json?: Json): boolean => ['number', 'boolean'].includes(typeof json) || json instanceof ExactNumber;

/** A number or boolean that reads as this very literal, where `type` is the datatype given to it. */
function nativeOf({ value, datatype }: Literal, type?: string): Json | undefined {
  if (value === 'true' || value === 'false')
    return (type ?? `${XSD}boolean`) === datatype.value ? value === 'true' : undefined;
  const fits = (text: string): boolean => {
    const read = NUMBER.test(text) ? numberLiteral(text, type) : undefined;
    return read?.value === value && read.datatype === datatype.value;
  };
  const text = [String(Number(value)), value].find(fits);
  return text === undefined ? undefined : new ExactNumber(text);
}

/** Spells terms and keywords as a context would compact them, and as this file is used to. */
export class JsonLdSpeller {
  /** The first entry of each predicate, which later ones are written like. */
  readonly models = new Map<string, EntrySite>();
  /** As in expanded JSON-LD: every value is in an array, and every text in an object. */
  readonly wrapsValues: boolean;
  readonly typeModel: JsonNode | undefined;
  private readonly textModel: Json | undefined;
  private readonly keywords = new Map<string, string>();
  private readonly compactions = new Map<ActiveContext, Compaction>();

  constructor(
    private readonly source: PatchJob['source'],
    private readonly json: JsonText,
    survey: Survey,
  ) {
    for (const entry of survey.entries.values()) {
      const predicate = entry.statements[0]?.quad.predicate.value;
      if (predicate && !entry.isInward && !this.models.has(predicate)) this.models.set(predicate, entry);
    }
    const sample = survey.statements.slice(0, SAMPLED_ENTRIES);
    for (const { at, owner } of sample) {
      for (const { key } of owner ? [...owner.at.children.slice(0, 8), ...at.children] : []) {
        const keyword = key && owner && keywordOf(owner.context, key);
        if (keyword && !this.keywords.has(keyword)) this.keywords.set(keyword, key);
      }
    }
    const values = sample.filter(({ entry }) => entry);
    const texts = values.filter(({ quad }) => quad.object.termType === 'Literal');
    this.wrapsValues = values.length > 0 && values.every(({ at }) => at.parent?.isArray && at.isObject);
    this.textModel = this.wrapsValues ? texts[0]?.at.value : undefined;
    this.typeModel = sample.find(({ kind }) => kind === 'type')?.at.closest(({ key }) => key);
  }

  compaction(context: ActiveContext): Compaction {
    const { relativeIris } = this.source;
    const address = this.json.reading.base;
    const isRelative = context['@base'] || relativeIris || address.startsWith('file:');
    const base = isRelative ? baseOf(context, address) : undefined;
    const isBaseImplied = !context['@base'];
    const compaction = this.compactions.get(context) ?? new Compaction(context, { base, relativeIris, isBaseImplied });
    this.compactions.set(context, compaction);
    return compaction;
  }

  keyword(keyword: string, context: ActiveContext): string {
    const alias = this.keywords.get(keyword) ?? this.compaction(context).alias(keyword, this.source.context);
    return keywordOf(context, alias) === keyword ? alias : keyword;
  }

  /** Not so if its scheme is one of the context's prefixes, as in geo:1. */
  canSpell(term: Term, context: ActiveContext): boolean {
    const { termType, value } = term.termType === 'Literal' ? term.datatype : term;
    return termType !== 'NamedNode' || expandTerm(context, value, false) === value;
  }

  /** `like` is a neighbour, or the spelling that is replaced. One that is in full although it need not be is followed. */
  name(term: Term, context: ActiveContext, vocab: boolean, like?: Json): string {
    if (term.termType === 'BlankNode') return this.json.labels.written(term.value);
    const compaction = this.compaction(context);
    const short = (iri: string): string => (vocab ? compaction.name(iri) : compaction.id(factory.namedNode(iri)));
    const { value: iri } = term;
    if (typeof like !== 'string' || !hasScheme(like) || iri.startsWith('file:')) return short(iri);
    const [prefix] = like.split(':', 1);
    const namespace = definitionOf(context, prefix)?.['@id'];
    const spelt = namespace && iri.startsWith(namespace) ? `${prefix}:${iri.slice(namespace.length)}` : undefined;
    if (spelt && expandTerm(context, spelt, vocab) === iri) return spelt;
    const isInFull = expandTerm(context, like, vocab) === like && short(like) !== like;
    return isInFull && expandTerm(context, iri, vocab) === iri ? iri : short(iri);
  }

  literal(
    literal: Literal,
    context: ActiveContext,
    definition?: TermDefinition,
    like: Json | undefined = this.textModel,
  ): Json {
    const type = definition?.['@type'];
    const native = isNative(like) ? nativeOf(literal, type?.startsWith('@') ? undefined : type) : undefined;
    if (native !== undefined) return native;
    const compact = this.compaction(context).value(literal, { name: '', definition });
    const isWrapped = isObject(like) && (this.wrapsValues || Object.keys(like).length === 1);
    return typeof compact === 'object' || isWrapped
      ? this.valueObject(literal, context, isObject(like) ? like : {}, false)
      : compact;
  }

  /** Takes its keys and their order from `like`, and with `keepsRest` also what else that holds, such as an index. */
  valueObject(literal: Literal, context: ActiveContext, like: JsonObject, keepsRest: boolean): JsonObject {
    const keyOf = (keyword: string): string =>
      Object.keys(like).find((key) => keywordOf(context, key) === keyword) ?? this.keyword(keyword, context);
    const [valueKey, typeKey, languageKey, directionKey] = ['@value', '@type', '@language', '@direction'].map(keyOf);
    const was = like[typeKey];
    const { value, language, direction, datatype } = literal;
    const isSameType = typeof was === 'string' && expandTerm(context, was, true) === datatype.value;
    const json = was === '@json' ? jsonOf(literal) : undefined;
    const isTyped = was !== undefined || !isNative(like[valueKey]);
    const native = isNative(like[valueKey]) ? nativeOf(literal, isTyped ? datatype.value : undefined) : undefined;
    const hasNoType = language || (datatype.value === XSD_STRING && !isSameType) || (native !== undefined && !isTyped);
    const entries: Record<string, Json | undefined> = {
      [valueKey]: json ?? native ?? value,
      [typeKey]: hasNoType
        ? undefined
        : isSameType || (json ?? null) !== null
          ? was
          : this.name(datatype, context, true, was),
      [languageKey]: writtenLanguage(literal) || undefined,
      [directionKey]: direction || undefined,
    };
    const kept = Object.entries(like).filter(([key]) => keepsRest || key in entries);
    const all = Object.entries({ ...Object.fromEntries(kept), ...entries });
    return Object.fromEntries(all.filter(([, entry]) => entry !== undefined)) as JsonObject;
  }
}
