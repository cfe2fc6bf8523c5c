import { isIri } from '../../rdf/iri.ts';
import { RDF } from '../../rdf/namespaces.ts';
import { factory, type NamedNode, type Quad, quadOf, type Term } from '../../rdf/terms.ts';
import { Slicer } from '../../task/slicer.ts';
import { asArray, isObject, type Json, type JsonObject, offsetOf } from '../json/json.ts';
import type { StretchNotes } from '../json/stretches.ts';
import type { JsonReading } from '../reader.ts';
import {
  type ActiveContext,
  type ContextProcessor,
  definitionOf,
  expandTerm,
  outerContext,
  type TermDefinition,
} from './jsonld-context.ts';
import type { BlankRole, JsonLdObserver, StatementKind } from './jsonld-observer.ts';
import { contextFault, keywordOf, keywordsIn, objectFault, partFault } from './jsonld-rules.ts';
import { invalid, JsonLdTerms, jsonLiteral, type Keywords, type Scalar } from './jsonld-terms.ts';

/** Where a JSON value stands. */
interface Place {
  readonly context: ActiveContext;
  readonly graph: Term;
  /** Collects the triples of an embedded node, which the file does not state. */
  readonly embedded?: Quad[];
  /** The definition of the key that it is under. */
  readonly definition?: TermDefinition;
  /** States the triple whose object it is, and returns that triple. Absent for a node that nothing holds. `depth` is how much of the path leads to it. */
  readonly link?: (object: Term, depth?: number) => Quad;
  readonly isInward?: boolean;
  readonly isInList?: boolean;
  /** What its key says about it, when it is in a map. */
  readonly fromMap?: { readonly id?: Term; readonly facts?: readonly (readonly [Term, Term])[] };
}

/** An array with fewer items is not cut into stretches, but those inside it may be. */
const MANY_RECORDS = 64;

/** Those that `entries` leaves to others, or that say nothing in RDF. */
const NODE_KEYWORDS = ['@id', '@context', '@index', '@annotation'];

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
  private readonly path: (string | number)[] = [];
  private readonly observer?: JsonLdObserver;
  private readonly notes?: StretchNotes;
  private turns = 0;

  constructor(
    private readonly reading: JsonReading,
    private readonly contexts: ContextProcessor,
    { observer, notes }: { observer?: JsonLdObserver; notes?: StretchNotes },
  ) {
    this.observer = observer;
    this.notes = notes;
    this.terms = new JsonLdTerms(reading);
    this.slicer = new Slicer(reading.signal);
  }

  read(document: Json, context: ActiveContext): Promise<void> {
    return this.shelf(document, { context, graph: factory.defaultGraph() }, document);
  }

  private shelf(value: Json, place: Place, document?: Json): Promise<void> {
    this.observer?.shelf(this.path, place.graph, place.context);
    return this.values(value, place, document);
  }

  private async values(value: Json, place: Place, document?: Json): Promise<void> {
    const items = asArray(value);
    const notes = items.length >= MANY_RECORDS && !place.isInList && !this.notes?.isOpen ? this.notes : undefined;
    for (let index = 0; index < items.length; index++) {
      const item = items[index];
      if (items === value) this.path.push(index);
      if (notes && isObject(item)) notes.record(offsetOf(item));
      if (Array.isArray(item)) await (place.isInList ? this.list(item, place) : this.values(item, place));
      else if (isObject(item)) await this.object(item, place, item === document);
      else if (item !== null) this.scalar(item, await this.underProperty(place.context, place), place);
      if (items === value) this.path.pop();
    }
    notes?.close();
  }

  private scalar(value: Scalar, context: ActiveContext, place: Place): void {
    const term = place.link && this.terms.scalar(context, place.definition, value);
    if (term) this.state(term, place);
    else this.dropped.add(String(value));
  }

  private state(term: Term, place: Place): Quad | undefined {
    const { link, fromMap, graph } = place;
    const triple = link?.(term);
    if (fromMap?.facts?.length && term.termType === 'Literal')
      throw invalid('A literal cannot be in this kind of map.');
    for (const [predicate, object] of fromMap?.facts ?? [])
      this.emit(quadOf(term, predicate, object, graph), place, 'key');
    return triple;
  }

  private underProperty(
    context: ActiveContext,
    { definition }: Pick<Place, 'definition'>,
  ): ActiveContext | Promise<ActiveContext> {
    const scoped = definition?.['@context'];
    return scoped === undefined ? context : this.contexts.apply(context, scoped, 'property');
  }

  /** A departure from the standard that need not keep the file from opening. */
  private readonly depart = (fault: string | undefined): void => {
    if (fault && this.reading.strict) throw invalid(fault);
    if (fault) this.reading.notice(`${fault} The rest of that object was read.`);
  };

  private readonly onRepeat = (keyword: string): void => this.depart(`Two keys of one object stand for ${keyword}.`);

  private blank(role: BlankRole, depth: number = this.path.length): Term {
    return this.observer?.blank(this.path.slice(0, depth), role) ?? this.reading.blanks.fresh();
  }

  private emit(quad: Quad, { embedded }: Place, kind: StatementKind, depth: number = this.path.length): Quad {
    if (embedded) embedded.push(quad);
    else {
      this.notes?.note(quad);
      this.observer?.statement(this.path.slice(0, depth), quad, kind);
      this.reading.emit(quad);
    }
    return quad;
  }

  /** Walks the value of the key that stands for a keyword. */
  private async under(
    object: JsonObject,
    keyword: string,
    context: ActiveContext,
    walk: (value: Json) => Promise<void>,
  ): Promise<void> {
    const key = Object.keys(object).findLast((name) => keywordOf(context, name) === keyword) as string;
    this.path.push(key);
    await walk(object[key]);
    this.path.pop();
  }

  private async object(object: JsonObject, place: Place, isDocument: boolean): Promise<void> {
    if (++this.turns % 256 === 0 && this.slicer.due) await this.slicer.pause();
    const outer = this.current;
    this.current = object;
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
      await this.under(object, '@list', context, (items) => this.list(items, { ...place, context }, depth));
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
  }

  private async identify(object: JsonObject, keywords: Keywords, place: Place): Promise<Term | undefined> {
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

  private async entries(
    object: JsonObject,
    subject: Term,
    place: Place,
    typeContext: ActiveContext,
    isReversed: boolean = false,
  ): Promise<void> {
    const { context, graph, embedded } = place;
    for (const key in object) {
      this.path.push(key);
      const value = object[key];
      const iri = expandTerm(context, key, true);
      const definition = definitionOf(context, key);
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
      } else if (iri && isIri(iri) && !this.terms.isIllFormed(iri)) {
        const predicate = factory.namedNode(iri);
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
        else await this.property(value, { context, graph, embedded, definition, link, isInward });
      } else if (!NODE_KEYWORDS.includes(iri ?? '') && value !== null) {
        this.dropped.add(key);
      }
      this.path.pop();
    }
  }

  private async each(value: Json, walk: (item: Json) => unknown): Promise<void> {
    if (!Array.isArray(value)) return void (await walk(value));
    for (const [index, item] of value.entries()) {
      this.path.push(index);
      await walk(item);
      this.path.pop();
    }
  }

  private async property(value: Json, place: Place): Promise<void> {
    const container = place.definition?.['@container'] ?? [];
    const isMap = isObject(value) && container.some((kind) => ['@language', '@index', '@id', '@type'].includes(kind));
    if (isMap) {
      for (const key in value) {
        this.path.push(key);
        await this.mapEntry(key, value[key], container, place);
        this.path.pop();
      }
    } else if (container.includes('@graph')) {
      await this.graphs(value, place, true);
    } else if (container.includes('@list') && !(isObject(value) && '@list' in keywordsIn(value, place.context))) {
      if (value !== null) await this.list(value, place);
    } else {
      await this.values(value, place);
    }
  }

  private async mapEntry(key: string, value: Json, container: readonly string[], place: Place): Promise<void> {
    const { definition } = place;
    const isNone = expandTerm(place.context, key, true) === '@none';
    if (container.includes('@language')) {
      const direction = this.terms.direction(place.context, definition);
      return this.each(
        value,
        (text) => text !== null && place.link?.(this.terms.text(text, isNone ? null : key, direction)),
      );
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
    await this.each(value, async (item) => {
      if (item === null) return;
      if (!wrapsGraphs && isObject(item) && '@graph' in keywordsIn(item, place.context)) {
        await this.values(item, place);
      } else {
        const graph = place.fromMap?.id ?? this.blank('graph');
        this.state(graph, place);
        await this.values(item, {
          context: place.context,
          definition: place.definition,
          embedded: place.embedded,
          graph,
        });
      }
    });
  }

  /** `depth` is how much of the path leads to the list as a value. */
  private async list(items: Json, place: Place, depth: number = this.path.length): Promise<void> {
    const { graph, link: hold } = place;
    if (!hold) return void this.dropped.add('@list');
    if (place.isInward) this.depart('A reversed property cannot hold a list.');
    this.observer?.list(this.path.slice(0, depth), this.path, await this.underProperty(place.context, place));
    let attach = (head: Term): Quad => hold(head, depth);
    const link = (item: Term, itemDepth?: number): Quad => {
      const cell = this.blank('cell', itemDepth);
      attach(cell);
      attach = (rest) => this.emit(quadOf(cell, rdf('rest'), rest, graph), place, 'rest', depth);
      return this.emit(quadOf(cell, rdf('first'), item, graph), place, 'first', itemDepth);
    };
    await this.values(items, { ...place, link, isInList: true, fromMap: undefined });
    attach(rdf('nil'));
  }
}
