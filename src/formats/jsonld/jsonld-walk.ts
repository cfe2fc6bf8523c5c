import { isIri } from '../../rdf/iri.ts';
import { factory, type Quad, quadOf, type Term } from '../../rdf/terms.ts';
import { Slicer } from '../../task/slicer.ts';
import { asArray, isObject, type Json, type JsonObject, offsetOf } from '../json/json.ts';
import { walkList, walkProperty } from './jsonld-containers.ts';
import { type ActiveContext, definitionOf, expandTerm, outerContext, type TermDefinition } from './jsonld-context.ts';
import { JsonLdCursor, type JsonLdPlace, rdf } from './jsonld-cursor.ts';
import { contextFault, keywordOf, keywordsIn, objectFault, partFault } from './jsonld-rules.ts';
import { invalid, jsonLiteral, type Keywords } from './jsonld-terms.ts';

/** An array with fewer items is not cut into stretches, but those inside it may be. */
const MANY_RECORDS = 64;

/** Those that `entries` leaves to others, or that say nothing in RDF. */
const NODE_KEYWORDS = ['@id', '@context', '@index', '@annotation'];

interface KeyMeaning {
  readonly iri: string | null;
  readonly definition?: TermDefinition;
  readonly predicate?: Term;
}

/**
 * JSON-LD expansion and its conversion to RDF in one pass, so that triples come in the order of the text. (The
 * standard algorithms sort every key.) What JSON-LD would ignore without a word is collected in `dropped`.
 */
export class JsonLdWalk extends JsonLdCursor {
  private readonly slicer = new Slicer(this.reading.signal);
  private readonly meanings = new WeakMap<ActiveContext, Map<string, KeyMeaning>>();
  private turns = 0;

  read(document: Json, context: ActiveContext): Promise<void> {
    return this.shelf(document, { context, graph: factory.defaultGraph() }, document);
  }

  private shelf(value: Json, place: JsonLdPlace, document?: Json): Promise<void> {
    this.observer?.shelf(this.path, place.graph, place.context);
    return this.values(value, place, document);
  }

  async values(value: Json, place: JsonLdPlace, document?: Json): Promise<void> {
    const items = asArray(value);
    const notes = items.length >= MANY_RECORDS && !place.isInList && !this.notes?.isOpen ? this.notes : undefined;
    const isScoped = place.definition?.['@context'] !== undefined;
    for (let index = 0; index < items.length; index++) {
      const item = items[index];
      if (items === value) this.path.push(index);
      if (notes && isObject(item)) notes.record(offsetOf(item));
      if (Array.isArray(item)) await (place.isInList ? walkList(this, item, place) : this.values(item, place));
      else if (isObject(item)) await this.object(item, place, item === document);
      else if (item !== null)
        this.scalar(item, isScoped ? await this.underProperty(place.context, place) : place.context, place);
      if (items === value) this.path.pop();
    }
    notes?.close();
  }

  private async object(object: JsonObject, place: JsonLdPlace, isDocument: boolean): Promise<void> {
    if (++this.turns % 256 === 0 && this.slicer.due) await this.slicer.pause();
    const { current: outer, currentDepth: outerDepth } = this;
    this.current = object;
    this.currentDepth = this.path.length;
    let { context } = place;
    if (outerContext(context) !== context && !place.fromMap) {
      const seen = keywordsIn(object, context);
      const isLeaf = '@value' in seen || ('@id' in seen && Object.keys(object).length === 1);
      if (!isLeaf) context = outerContext(context);
    }
    context = await this.underProperty(context, place);
    const around = context;
    if ('@context' in object) this.depart(contextFault(object['@context']));
    if ('@context' in object) context = await this.contexts.apply(context, object['@context']);
    const typeContext = context;
    for (const type of asArray(keywordsIn(object, context)['@type']).toSorted()) {
      const scoped = definitionOf(typeContext, type as string)?.['@context'];
      if (scoped !== undefined) context = await this.contexts.apply(context, scoped, 'type');
    }

    const keywords = keywordsIn(object, context, this.onRepeat);
    this.depart(objectFault(object, keywords, context));
    const inner = { context, graph: place.graph, embedded: place.embedded };
    const isGraphOnly = Object.keys(object).length === ('@context' in object ? 2 : 1) && '@graph' in keywords;
    let triple: Quad | undefined;
    if ('@value' in keywords) {
      const literal = this.terms.valueObject(context, keywords);
      for (const key in object) if (!expandTerm(context, key, true)?.startsWith('@')) this.dropped.add(key);
      if (literal && !place.link) this.dropped.add(literal.value);
      triple = literal && this.state(literal, place);
    } else if ('@list' in keywords) {
      const depth = this.path.length;
      await this.under(object, '@list', context, (items) => walkList(this, items, { ...place, context }, depth));
    } else if ('@set' in keywords) {
      await this.under(object, '@set', context, (items) => this.values(items, { ...place, context }));
    } else if (isDocument && isGraphOnly) {
      await this.under(object, '@graph', context, (nodes) => this.shelf(nodes, inner));
    } else if ('@language' in keywords && Object.keys(object).length === 1 && this.reading.has('noBareLanguage')) {
      this.dropped.add('@language');
    } else {
      const subject = await this.identify(object, keywords, { ...place, context });
      const isKeyed = Boolean(place.fromMap?.id || place.fromMap?.facts?.length);
      if (subject && !place.embedded)
        this.observer?.node(this.path, { subject, graph: place.graph, around, context, typeContext, isKeyed });
      triple = subject && this.state(subject, place);
      if (subject) await this.entries(object, subject, inner, typeContext);
    }
    if (triple && '@annotation' in keywords) {
      const facts = [[rdf('reifies'), quadOf(triple.subject, triple.predicate, triple.object)] as const];
      await this.under(object, '@annotation', context, (notes) => this.values(notes, { ...inner, fromMap: { facts } }));
    }
    this.current = outer;
    this.currentDepth = outerDepth;
  }

  private async identify(object: JsonObject, keywords: Keywords, place: JsonLdPlace): Promise<Term | undefined> {
    const id = keywords['@id'];
    if (id === undefined || id === null) {
      const nested =
        '@nest' in keywords && this.reading.has('nestedIds') ? await this.nestedId(object, place.context) : undefined;
      return nested ?? place.fromMap?.id ?? this.blank('node');
    }
    if (!isObject(id)) {
      const subject = this.terms.resource(place.context, id, false);
      if (!subject) this.dropped.add(String(id));
      return subject;
    }
    // JSON-LD-star. RDF 1.2 has a triple only as an object; as a subject it gets a reifier, as << >> does in Turtle.
    const triples: Quad[] = [];
    const graph = factory.defaultGraph();
    await this.under(object, '@id', place.context, () =>
      this.object(id, { context: place.context, graph, embedded: triples }, false),
    );
    const triple = triples.pop();
    if (!triple || triples.some(({ predicate }) => !predicate.equals(rdf('reifies')))) {
      throw invalid('An embedded node must state exactly one triple.');
    }
    for (const { subject, predicate, object: inner } of triples)
      this.emit(quadOf(subject, predicate, inner, place.graph), place, 'key');
    if (place.link && Object.keys(object).length === 1) return triple;
    const reifier = this.blank('reifier');
    this.emit(quadOf(reifier, rdf('reifies'), triple, place.graph), place, 'key');
    return reifier;
  }

  private async nestedId(object: JsonObject, outer: ActiveContext): Promise<Term | undefined> {
    for (const key of Object.keys(object).filter((name) => keywordOf(outer, name) === '@nest')) {
      const context = await this.underProperty(outer, { definition: definitionOf(outer, key) });
      for (const part of asArray(object[key]).filter(isObject)) {
        const id = keywordsIn(part, context)['@id'];
        const subject =
          typeof id === 'string' ? this.terms.resource(context, id, false) : await this.nestedId(part, context);
        if (subject) return subject;
      }
    }
    return undefined;
  }

  /** A file has few keys and uses them often. */
  private meaning(context: ActiveContext, key: string): KeyMeaning {
    const known = this.meanings.get(context)?.get(key);
    if (known) return known;
    const iri = expandTerm(context, key, true);
    const predicate = iri && isIri(iri) && !this.terms.isIllFormed(iri) ? factory.namedNode(iri) : undefined;
    const meaning = { iri, predicate, definition: definitionOf(context, key) };
    this.meanings.set(context, (this.meanings.get(context) ?? new Map<string, KeyMeaning>()).set(key, meaning));
    return meaning;
  }

  private async entries(
    object: JsonObject,
    subject: Term,
    place: JsonLdPlace,
    typeContext: ActiveContext,
    isReversed: boolean = false,
  ): Promise<void> {
    const { context, graph, embedded } = place;
    for (const key in object) {
      this.path.push(key);
      const value = object[key];
      const { iri, definition, predicate } = this.meaning(context, key);
      if (iri === '@type') {
        for (const [index, written] of value === null ? [] : asArray(value).entries()) {
          const depth = this.path.push(index) - (Array.isArray(value) ? 0 : 1);
          const type = this.terms.resource(typeContext, written, true);
          if (type) this.emit(quadOf(subject, rdf('type'), type, graph), place, 'type', depth);
          else this.dropped.add(String(written));
          this.path.pop();
        }
      } else if (iri === '@graph' || iri === '@included') {
        await this.shelf(value, { ...place, graph: iri === '@graph' ? subject : graph });
      } else if (iri === '@nest' || iri === '@reverse') {
        const scoped = { ...place, context: await this.underProperty(context, { ...place, definition }) };
        await this.each(value, (part) => {
          if (!isObject(part)) throw invalid(`The value of ${key} must be an object.`);
          this.depart(partFault(iri, keywordsIn(part, scoped.context)));
          return this.entries(part, subject, scoped, typeContext, iri === '@reverse');
        });
      } else if (predicate) {
        const isInward = isReversed !== Boolean(definition?.reverse);
        this.observer?.entry(this.path, {
          context,
          valueContext: await this.underProperty(context, { definition }),
          definition,
          isInward,
        });
        const link = (other: Term, depth?: number): Quad => {
          if (isInward && other.termType === 'Literal')
            throw invalid(`“${key}” is reversed, so it cannot hold a literal.`);
          const quad = isInward ? quadOf(other, predicate, subject, graph) : quadOf(subject, predicate, other, graph);
          return this.emit(quad, place, 'value', depth);
        };
        if (definition?.['@type'] === '@json') link(jsonLiteral(value));
        else await walkProperty(this, value, { context, graph, embedded, definition, link, isInward });
      } else if (!NODE_KEYWORDS.includes(iri ?? '') && value !== null) {
        this.dropped.add(key);
      }
      this.path.pop();
    }
  }
}
