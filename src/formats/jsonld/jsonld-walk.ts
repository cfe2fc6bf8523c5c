import { isIri } from '../../rdf/iri.ts';
import { RDF } from '../../rdf/namespaces.ts';
import { factory, type NamedNode, type Quad, quadOf, type Term } from '../../rdf/terms.ts';
import { Slicer } from '../../task/slicer.ts';
import { asArray, isObject, type Json, type JsonObject } from '../json/json.ts';
import type { FileReading } from '../reader.ts';
import {
  type ActiveContext,
  type ContextProcessor,
  definitionOf,
  expandTerm,
  outerContext,
  type TermDefinition,
} from './jsonld-context.ts';
import { invalid, JsonLdTerms, jsonLiteral, type Keywords, type Scalar } from './jsonld-terms.ts';

/** Where a JSON value stands. */
interface Place {
  readonly context: ActiveContext;
  readonly graph: Term;
  readonly emit: (quad: Quad) => void;
  /** The definition of the key that it is under. */
  readonly definition?: TermDefinition;
  /** States the triple whose object it is, and returns that triple. Absent for a node that nothing holds. */
  readonly link?: (object: Term) => Quad;
  readonly isInList?: boolean;
  /** What its key says about it, when it is in a map. */
  readonly fromMap?: { readonly id?: Term; readonly facts?: readonly (readonly [Term, Term])[] };
}

const rdf = (name: string): NamedNode => factory.namedNode(RDF + name);

/**
 * JSON-LD expansion and its conversion to RDF in one pass, so that triples come in the order of the text. (The
 * standard algorithms sort every key.) What JSON-LD would ignore without a word is collected in `dropped`.
 */
export class JsonLdWalk {
  readonly dropped = new Set<string>();
  /** The object being read, for placing an error. */
  current: JsonObject | undefined;

  private readonly terms: JsonLdTerms;
  private readonly slicer: Slicer;
  private turns = 0;

  constructor(
    private readonly reading: FileReading,
    private readonly contexts: ContextProcessor,
  ) {
    this.terms = new JsonLdTerms(reading);
    this.slicer = new Slicer(reading.signal);
  }

  read(document: Json, context: ActiveContext): Promise<void> {
    return this.values(document, { context, graph: factory.defaultGraph(), emit: this.reading.emit }, document);
  }

  private async values(value: Json, place: Place, document?: Json): Promise<void> {
    for (const item of asArray(value)) {
      if (Array.isArray(item)) await (place.isInList ? this.list(item, place) : this.values(item, place));
      else if (isObject(item)) await this.object(item, place, item === document);
      else if (item !== null) this.scalar(item, await this.underProperty(place.context, place), place);
    }
  }

  private scalar(value: Scalar, context: ActiveContext, place: Place): void {
    const term = place.link && this.terms.scalar(context, place.definition, value);
    if (term) this.state(term, place);
    else this.dropped.add(String(value));
  }

  private state(term: Term, { link, fromMap, emit, graph }: Place): Quad | undefined {
    const triple = link?.(term);
    if (fromMap?.facts?.length && term.termType === 'Literal')
      throw invalid('A literal cannot be in this kind of map.');
    for (const [predicate, object] of fromMap?.facts ?? []) emit(quadOf(term, predicate, object, graph));
    return triple;
  }

  private underProperty(context: ActiveContext, { definition }: Place): ActiveContext | Promise<ActiveContext> {
    const scoped = definition?.['@context'];
    return scoped === undefined ? context : this.contexts.apply(context, scoped, 'property');
  }

  private keywords(object: JsonObject, context: ActiveContext): Keywords {
    const keywords: Record<string, Json> = {};
    for (const key in object) {
      const keyword = key.startsWith('@') ? key : definitionOf(context, key)?.['@id'];
      if (keyword?.startsWith('@')) keywords[keyword] = object[key];
    }
    return keywords;
  }

  private async object(object: JsonObject, place: Place, isDocument: boolean): Promise<void> {
    if (++this.turns % 256 === 0 && this.slicer.due) await this.slicer.pause();
    const outer = this.current;
    this.current = object;
    let { context } = place;
    if (outerContext(context) !== context && !place.fromMap) {
      const seen = this.keywords(object, context);
      const isLeaf = '@value' in seen || ('@id' in seen && Object.keys(object).length === 1);
      if (!isLeaf) context = outerContext(context);
    }
    context = await this.underProperty(context, place);
    if ('@context' in object) context = await this.contexts.apply(context, object['@context']);
    const typeContext = context;
    for (const type of asArray(this.keywords(object, context)['@type']).toSorted()) {
      const scoped = definitionOf(typeContext, type as string)?.['@context'];
      if (scoped !== undefined) context = await this.contexts.apply(context, scoped, 'type');
    }

    const keywords = this.keywords(object, context);
    const inner = { context, graph: place.graph, emit: place.emit };
    const isGraphOnly = Object.keys(object).length === ('@context' in object ? 2 : 1) && '@graph' in keywords;
    let triple: Quad | undefined;
    if ('@value' in keywords) {
      const literal = this.terms.valueObject(context, keywords);
      for (const key in object) if (!expandTerm(context, key, true)?.startsWith('@')) this.dropped.add(key);
      if (literal && !place.link) this.dropped.add(literal.value);
      triple = literal && this.state(literal, place);
    } else if ('@list' in keywords) {
      await this.list(asArray(keywords['@list']), { ...place, context });
    } else if ('@set' in keywords) {
      await this.values(keywords['@set'] ?? null, { ...place, context });
    } else if (isDocument && isGraphOnly) {
      await this.values(keywords['@graph'] ?? null, inner);
    } else {
      const subject = await this.identify(object, keywords, { ...place, context });
      triple = subject && this.state(subject, place);
      if (subject) await this.entries(object, subject, inner, typeContext);
    }
    for (const annotation of triple ? asArray(keywords['@annotation']) : []) {
      const facts = [
        [rdf('reifies'), quadOf(triple?.subject as Term, triple?.predicate as Term, triple?.object as Term)] as const,
      ];
      await this.values(annotation, { ...inner, fromMap: { facts } });
    }
    this.current = outer;
  }

  private async identify(object: JsonObject, keywords: Keywords, place: Place): Promise<Term | undefined> {
    const id = keywords['@id'];
    if (id === undefined || id === null) return place.fromMap?.id ?? this.reading.blanks.fresh();
    if (!isObject(id)) {
      const subject = this.terms.resource(place.context, id, false);
      if (!subject) this.dropped.add(String(id));
      return subject;
    }
    // JSON-LD-star. RDF 1.2 has a triple only as an object; as a subject it gets a reifier, as << >> does in Turtle.
    const triples: Quad[] = [];
    const graph = factory.defaultGraph();
    await this.object(id, { context: place.context, graph, emit: (quad) => triples.push(quad) }, false);
    const triple = triples.pop();
    if (!triple || triples.some(({ predicate }) => !predicate.equals(rdf('reifies')))) {
      throw invalid('An embedded node must state exactly one triple.');
    }
    for (const { subject, predicate, object: inner } of triples)
      place.emit(quadOf(subject, predicate, inner, place.graph));
    if (place.link && Object.keys(object).length === 1) return triple;
    const reifier = this.reading.blanks.fresh();
    place.emit(quadOf(reifier, rdf('reifies'), triple, place.graph));
    return reifier;
  }

  private async entries(
    object: JsonObject,
    subject: Term,
    place: Place,
    typeContext: ActiveContext,
    isReversed: boolean = false,
  ): Promise<void> {
    const { context, graph, emit } = place;
    for (const key in object) {
      const value = object[key];
      const iri = expandTerm(context, key, true);
      const definition = definitionOf(context, key);
      if (iri === '@type') {
        for (const written of value === null ? [] : asArray(value)) {
          const type = this.terms.resource(typeContext, written, true);
          if (type) emit(quadOf(subject, rdf('type'), type, graph));
          else this.dropped.add(String(written));
        }
      } else if (iri === '@graph' || iri === '@included') {
        await this.values(value, { ...place, graph: iri === '@graph' ? subject : graph });
      } else if (iri === '@nest' || iri === '@reverse') {
        const scoped = { ...place, context: await this.underProperty(context, { ...place, definition }) };
        for (const part of asArray(value)) {
          if (!isObject(part)) throw invalid(`The value of ${key} must be an object.`);
          await this.entries(part, subject, scoped, typeContext, iri === '@reverse');
        }
      } else if (iri && isIri(iri)) {
        const predicate = factory.namedNode(iri);
        const isInward = isReversed !== Boolean(definition?.reverse);
        const link = (other: Term): Quad => {
          if (isInward && other.termType === 'Literal')
            throw invalid(`“${key}” is reversed, so it cannot hold a literal.`);
          const quad = isInward ? quadOf(other, predicate, subject, graph) : quadOf(subject, predicate, other, graph);
          emit(quad);
          return quad;
        };
        if (definition?.['@type'] === '@json') link(jsonLiteral(value));
        else await this.property(value, { context, graph, emit, definition, link });
      } else if (!iri?.startsWith('@') && value !== null) {
        this.dropped.add(key);
      }
    }
  }

  private async property(value: Json, place: Place): Promise<void> {
    const container = place.definition?.['@container'] ?? [];
    const isMap = isObject(value) && container.some((kind) => ['@language', '@index', '@id', '@type'].includes(kind));
    if (isMap) {
      for (const key in value) await this.mapEntry(key, value[key], container, place);
    } else if (container.includes('@graph')) {
      await this.graphs(value, place, true);
    } else if (container.includes('@list') && !(isObject(value) && '@list' in this.keywords(value, place.context))) {
      if (value !== null) await this.list(asArray(value), place);
    } else {
      await this.values(value, place);
    }
  }

  private async mapEntry(key: string, value: Json, container: readonly string[], place: Place): Promise<void> {
    const { definition } = place;
    const isNone = expandTerm(place.context, key, true) === '@none';
    if (container.includes('@language')) {
      const direction = this.terms.direction(place.context, definition);
      for (const text of asArray(value)) {
        if (text !== null) place.link?.(this.terms.text(text, isNone ? null : key, direction));
      }
      return;
    }
    let context = container.includes('@index') ? place.context : outerContext(place.context);
    const facts: [Term, Term][] = [];
    const fact = (predicate?: Term, object?: Term): unknown => predicate && object && facts.push([predicate, object]);
    const index = definition?.['@index'];
    if (!isNone && container.includes('@type')) {
      fact(rdf('type'), this.terms.resource(context, key, true));
      const scoped = definitionOf(context, key)?.['@context'];
      if (scoped !== undefined) context = await this.contexts.apply(context, scoped, 'type');
    } else if (!isNone && index) {
      const object = this.terms.scalar(context, definitionOf(context, index), key);
      fact(this.terms.resource(context, index, true), object);
    }
    const id = !isNone && container.includes('@id') ? this.terms.resource(place.context, key, false) : undefined;
    const inner = { ...place, context, fromMap: { id, facts } };
    await (container.includes('@graph') ? this.graphs(value, inner, false) : this.values(value, inner));
  }

  /** Each value becomes a graph of its own. In a map, one that is a graph already stays as it is. */
  private async graphs(value: Json, place: Place, wrapsGraphs: boolean): Promise<void> {
    for (const item of asArray(value)) {
      if (item === null) continue;
      if (!wrapsGraphs && isObject(item) && '@graph' in this.keywords(item, place.context)) {
        await this.values(item, place);
      } else {
        const graph = place.fromMap?.id ?? this.reading.blanks.fresh();
        this.state(graph, place);
        await this.values(item, { context: place.context, definition: place.definition, emit: place.emit, graph });
      }
    }
  }

  private async list(items: Json[], place: Place): Promise<void> {
    const { emit, graph } = place;
    const state = (cell: Term, name: string, object: Term): Quad => {
      const quad = quadOf(cell, rdf(name), object, graph);
      emit(quad);
      return quad;
    };
    if (!place.link) return void this.dropped.add('@list');
    let attach = place.link;
    const link = (item: Term): Quad => {
      const cell = this.reading.blanks.fresh();
      attach(cell);
      attach = (rest) => state(cell, 'rest', rest);
      return state(cell, 'first', item);
    };
    await this.values(items, { ...place, link, isInList: true, fromMap: undefined });
    attach(rdf('nil'));
  }
}
