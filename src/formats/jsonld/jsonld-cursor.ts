import { RDF } from '../../rdf/namespaces.ts';
import { factory, type NamedNode, type Quad, quadOf, type Term } from '../../rdf/terms.ts';
import type { Json, JsonObject } from '../json/json.ts';
import type { StretchNotes } from '../json/stretches.ts';
import type { JsonReading } from '../reader.ts';
import type { ActiveContext, ContextProcessor, TermDefinition } from './jsonld-context.ts';
import type { BlankRole, JsonLdObserver, StatementKind } from './jsonld-observer.ts';
import { keywordOf } from './jsonld-rules.ts';
import { invalid, JsonLdTerms, type Scalar } from './jsonld-terms.ts';

/** Where a JSON value stands. */
export interface JsonLdPlace {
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

export const rdf = (name: string): NamedNode => factory.namedNode(RDF + name);

/** Where a walk has got to in the JSON, and how it states what it finds there. */
export abstract class JsonLdCursor {
  readonly dropped = new Set<string>();
  /** The object being read, and how much of the path leads to it, for placing an error. */
  current: JsonObject | undefined;
  currentDepth = 0;

  readonly terms: JsonLdTerms;
  readonly path: (string | number)[] = [];
  readonly observer?: JsonLdObserver;
  protected readonly notes?: StretchNotes;

  constructor(
    readonly reading: JsonReading,
    readonly contexts: ContextProcessor,
    { observer, notes }: { observer?: JsonLdObserver; notes?: StretchNotes },
  ) {
    this.observer = observer;
    this.notes = notes;
    this.terms = new JsonLdTerms(reading);
  }

  /** Walks one value, or each of an array. */
  abstract values(value: Json, place: JsonLdPlace): Promise<void>;

  scalar(value: Scalar, context: ActiveContext, place: JsonLdPlace): void {
    const term = place.link && this.terms.scalar(context, place.definition, value);
    if (term) this.state(term, place);
    else this.dropped.add(String(value));
  }

  state(term: Term, place: JsonLdPlace): Quad | undefined {
    const { link, fromMap, graph } = place;
    const triple = link?.(term);
    if (fromMap?.facts?.length && term.termType === 'Literal')
      throw invalid('A literal cannot be in this kind of map.');
    for (const [predicate, object] of fromMap?.facts ?? [])
      this.emit(quadOf(term, predicate, object, graph), place, 'key');
    return triple;
  }

  underProperty(
    context: ActiveContext,
    { definition }: Pick<JsonLdPlace, 'definition'>,
  ): ActiveContext | Promise<ActiveContext> {
    const scoped = definition?.['@context'];
    return scoped === undefined ? context : this.contexts.apply(context, scoped, 'property');
  }

  /** A departure from the standard that need not keep the file from opening. */
  depart(fault: string | undefined): void {
    if (fault && (this.reading.strict || this.reading.has('oddTerms')))
      this.reading.odd(fault, { outcome: 'The rest of that object was read.' });
  }

  readonly onRepeat = (keyword: string): void => this.depart(`Two keys of one object stand for ${keyword}.`);

  blank(role: BlankRole, depth: number = this.path.length): Term {
    return this.observer?.blank(this.path.slice(0, depth), role) ?? this.reading.blanks.fresh();
  }

  emit(quad: Quad, { embedded }: JsonLdPlace, kind: StatementKind, depth: number = this.path.length): Quad {
    if (embedded) embedded.push(quad);
    else {
      this.notes?.note(quad);
      this.observer?.statement(this.path.slice(0, depth), quad, kind);
      this.reading.emit(quad);
    }
    return quad;
  }

  /** Walks the value of the key that stands for a keyword. */
  async under(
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

  async each(value: Json, walk: (item: Json) => unknown): Promise<void> {
    if (!Array.isArray(value)) return void (await walk(value));
    for (const [index, item] of value.entries()) {
      this.path.push(index);
      await walk(item);
      this.path.pop();
    }
  }
}
