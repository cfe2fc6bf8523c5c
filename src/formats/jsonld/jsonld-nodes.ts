import { RDF, RDF_TYPE } from '../../rdf/namespaces.ts';
import { type Literal, type Term, termKey, writtenLanguage } from '../../rdf/terms.ts';
import type { Description, GraphOutline, OutlineGraph } from '../outline.ts';
import { jsonOf } from './json-literals.ts';
import type { Key } from './jsonld-compaction.ts';
import { type ActiveContext, definitionOf, outerContext } from './jsonld-context.ts';
import type { WritingScopes } from './jsonld-scopes.ts';
import type { ContextShapes, InwardLink } from './jsonld-shapes.ts';

/** The values under one key, each with its key in the map if the container is one. */
interface Entry {
  readonly key: Key;
  readonly values: unknown[];
  readonly mapKeys: string[];
}

function entryFor(entries: Map<string, Entry>, key: Key): Entry {
  const entry = entries.get(key.name) ?? { key, values: [], mapKeys: [] };
  entries.set(key.name, entry);
  return entry;
}

/** Makes the JSON of a description. */
export class NodeObjects {
  constructor(
    private readonly outline: GraphOutline,
    private readonly shapes: ContextShapes,
    private readonly scopes: WritingScopes,
    /** The file's own context, for its aliases. */
    private readonly written: unknown,
  ) {}

  keyword(keyword: string, context: ActiveContext): string {
    return this.scopes.compaction(context).alias(keyword, this.written);
  }

  /** `keyedType` is a class that the node's key in a map states already. */
  node(description: Description, around: ActiveContext, keyedType?: string): object {
    const { predicates, objects } = description;
    const isClass = (at: number): boolean =>
      predicates[at].value === RDF_TYPE &&
      objects[at].termType === 'NamedNode' &&
      !this.outline.nestedAt(description, at);
    const types = objects
      .filter(({ value }, at) => isClass(at) && value !== keyedType)
      .map(({ value }) => this.scopes.compaction(around).name(value));
    let context = around;
    for (const type of types.toSorted())
      context = this.scopes.under(context, type, definitionOf(around, type)?.['@context'], 'type');

    const entries = new Map<string, Entry>();
    objects.forEach((_, at) => {
      const graph = this.shapes.graphAt(description, at);
      if (isClass(at)) {
        const name = this.keyword('@type', around);
        if (types.length > 0) entries.set(name, { key: { name }, values: types, mapKeys: [] });
      } else if (graph) this.addGraph(entries, predicates[at].value, graph, context);
      else if (!this.shapes.isTurned(description, at)) this.add(entries, description, at, context);
    });
    for (const link of this.shapes.inward.get(description) ?? []) this.addInward(entries, link, context);

    const node: Record<string, unknown> = Object.create(null);
    if (!description.isAnonymous)
      node[this.keyword('@id', context)] = this.scopes.compaction(context).id(description.subject);
    for (const [name, { key, values, mapKeys }] of entries) {
      const isSet = key.container === '@list' || key.definition?.['@container']?.includes('@set');
      const oneOrAll = (all: unknown[]): unknown => (all.length === 1 && !isSet ? all[0] : all);
      const under = (mapKey: string): unknown => oneOrAll(values.filter((_, at) => mapKeys[at] === mapKey));
      const nest = key.definition?.['@nest'];
      if (nest) node[nest] ??= {};
      const holder = nest ? (node[nest] as Record<string, unknown>) : node;
      if (key.definition?.['@type'] === '@json') [holder[name]] = values;
      else if (mapKeys.length === 0) holder[name] = oneOrAll(values);
      else holder[name] = Object.fromEntries([...new Set(mapKeys)].map((mapKey) => [mapKey, under(mapKey)]));
    }
    return node;
  }

  private add(entries: Map<string, Entry>, description: Description, at: number, outer: ActiveContext): void {
    const [{ value: predicate }, object] = [description.predicates[at], description.objects[at]];
    const compaction = this.scopes.compaction(outer);
    const nested = this.outline.nestedAt(description, at);
    const isList = nested?.isList || (object.termType === 'NamedNode' && object.value === `${RDF}nil` && !nested);
    let key: Key = predicate === RDF_TYPE ? { name: RDF_TYPE } : compaction.key(predicate, isList ? 'list' : object);
    // A key for a list, or for JSON, holds only one.
    const isFull = (key.container === '@list' || key.definition?.['@type'] === '@json') && entries.has(key.name);
    if (isFull || (nested && key.container === '@id')) key = compaction.generalKey(predicate);
    const entry = entryFor(entries, key);

    const { container, definition } = key;
    if (container === '@language')
      entry.mapKeys.push(writtenLanguage(object as Literal) || this.keyword('@none', outer));
    if (container === '@index') entry.mapKeys.push(this.keyword('@none', outer));
    if (container === '@id') entry.mapKeys.push(compaction.id(object));
    if (definition?.['@type'] === '@json') entry.values.push(jsonOf(object));
    else if (container === '@list') for (const item of this.items(nested, key, outer)) entry.values.push(item);
    else if (container === '@id') entry.values.push({});
    else if (container === '@type') this.addByType(entry, description, at, outer);
    else entry.values.push(container === '@language' ? object.value : this.value(description, at, key, outer));
  }

  private inside({ name, definition }: Key, from: ActiveContext): ActiveContext {
    return this.scopes.under(from, name, definition?.['@context'], 'property');
  }

  /** Under the value's first class, unless a context comes with that or with the key. */
  private addByType({ key, values, mapKeys }: Entry, holder: Description, at: number, outer: ActiveContext): void {
    const context = outerContext(outer);
    const compaction = this.scopes.compaction(context);
    const nested = this.outline.nestedAt(holder, at);
    const { predicates = [], objects = [] } = holder.graph.descriptions.get(termKey(holder.objects[at])) ?? {};
    const type = objects.find(
      ({ termType, value }, index) =>
        predicates[index].value === RDF_TYPE &&
        termType === 'NamedNode' &&
        key.definition?.['@context'] === undefined &&
        definitionOf(context, compaction.name(value))?.['@context'] === undefined,
    )?.value;
    mapKeys.push(type === undefined ? this.keyword('@none', outer) : compaction.name(type));
    values.push(nested ? this.node(nested, this.inside(key, context), type) : this.value(holder, at, key, context));
  }

  private addGraph(entries: Map<string, Entry>, predicate: string, graph: OutlineGraph, outer: ActiveContext): void {
    const compaction = this.scopes.compaction(outer);
    // A scoped context may have withdrawn the term that the plan counted on.
    const own = compaction.graphKey(predicate, this.shapes.nameless.has(graph));
    const { key, values, mapKeys } = entryFor(entries, own ?? compaction.generalKey(predicate));
    const context = this.inside(key, outerContext(outer));
    const records = this.shapes.records(graph).map((record) => this.node(record, context));
    if (!own) {
      const name = this.scopes.compaction(context).id(graph.name);
      values.push({ [this.keyword('@id', context)]: name, [this.keyword('@graph', context)]: records });
    } else if (key.container === '@id') {
      for (const record of records) {
        mapKeys.push(compaction.id(graph.name));
        values.push(record);
      }
    } else {
      if (key.container === '@index') mapKeys.push(this.keyword('@none', outer));
      values.push(records.length === 1 ? records[0] : { [this.keyword('@included', context)]: records });
    }
  }

  private addInward(
    entries: Map<string, Entry>,
    { predicate, from, isNested }: InwardLink,
    outer: ActiveContext,
  ): void {
    const compaction = this.scopes.compaction(outer);
    const own = compaction.reverseKey(predicate);
    const key = own ?? compaction.generalKey(predicate);
    const entry = entryFor(entries, own ?? { name: '@reverse' });
    if (!own) entry.mapKeys.push(key.name);
    const context = this.inside(key, isNested ? outerContext(outer) : outer);
    entry.values.push(isNested ? this.node(from, context) : this.plain(from.subject, key, context));
  }

  private items(list: Description | undefined, key: Key, outer: ActiveContext): unknown[] {
    return list ? Array.from(this.outline.items(list), ([cell, at]) => this.value(cell, at, key, outer)) : [];
  }

  private value(holder: Description, position: number, key: Key, outer: ActiveContext): unknown {
    const nested = this.outline.nestedAt(holder, position);
    // The context of a type reaches a plain value or a reference, but not a node or a list, unless that is in a map.
    const from = nested && key.container !== '@index' ? outerContext(outer) : outer;
    const context = this.inside(key, from);
    if (nested?.isList) return { [this.keyword('@list', context)]: this.items(nested, key, context) };
    return nested ? this.node(nested, context) : this.plain(holder.objects[position], key, context);
  }

  private plain(term: Term, key: Key, context: ActiveContext): unknown {
    const value = this.scopes.compaction(context).value(term, key);
    if (typeof value !== 'object') return value;
    return Object.fromEntries(Object.entries(value).map(([keyword, part]) => [this.keyword(keyword, context), part]));
  }
}
