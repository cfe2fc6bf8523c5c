import { RDF, RDF_TYPE } from '../../rdf/namespaces.ts';
import { type Literal, writtenLanguage } from '../../rdf/terms.ts';
import type { Description, GraphOutline } from '../outline.ts';
import { jsonOf } from './json-literals.ts';
import type { Key } from './jsonld-compaction.ts';
import { type ActiveContext, definitionOf, outerContext } from './jsonld-context.ts';
import type { WritingScopes } from './jsonld-scopes.ts';

/** The values under one key, each with its key in the map if the container is one. */
interface Entry {
  readonly key: Key;
  readonly values: unknown[];
  readonly mapKeys: string[];
}

/** Makes the JSON of a description. */
export class NodeObjects {
  constructor(
    private readonly outline: GraphOutline,
    private readonly scopes: WritingScopes,
    /** The file's own context, for its aliases. */
    private readonly written: unknown,
  ) {}

  keyword(keyword: string, context: ActiveContext): string {
    return this.scopes.compaction(context).alias(keyword, this.written);
  }

  node(description: Description, around: ActiveContext): object {
    const { predicates, objects } = description;
    const isClass = (at: number): boolean =>
      predicates[at].value === RDF_TYPE &&
      objects[at].termType === 'NamedNode' &&
      !this.outline.nestedAt(description, at);
    const types = objects.filter((_, at) => isClass(at)).map(({ value }) => this.scopes.compaction(around).name(value));
    let context = around;
    for (const type of types.toSorted())
      context = this.scopes.under(context, type, definitionOf(around, type)?.['@context'], 'type');

    const entries = new Map<string, Entry>();
    objects.forEach((_, at) => {
      if (isClass(at)) {
        const name = this.keyword('@type', around);
        entries.set(name, { key: { name }, values: types, mapKeys: [] });
      } else this.add(entries, description, at, context);
    });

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
    const entry = entries.get(key.name) ?? { key, values: [], mapKeys: [] };
    entries.set(key.name, entry);

    const { container, definition } = key;
    if (container === '@language')
      entry.mapKeys.push(writtenLanguage(object as Literal) || this.keyword('@none', outer));
    if (container === '@index') entry.mapKeys.push(this.keyword('@none', outer));
    if (container === '@id') entry.mapKeys.push(compaction.id(object));
    if (definition?.['@type'] === '@json') entry.values.push(jsonOf(object));
    else if (container === '@list') for (const item of this.items(nested, key, outer)) entry.values.push(item);
    else if (container === '@id') entry.values.push({});
    else entry.values.push(container === '@language' ? object.value : this.value(description, at, key, outer));
  }

  private items(list: Description | undefined, key: Key, outer: ActiveContext): unknown[] {
    return list ? Array.from(this.outline.items(list), ([cell, at]) => this.value(cell, at, key, outer)) : [];
  }

  private value(holder: Description, position: number, key: Key, outer: ActiveContext): unknown {
    const nested = this.outline.nestedAt(holder, position);
    // The context of a type reaches a plain value or a reference, but not a node or a list, unless that is in a map.
    const from = nested && key.container !== '@index' ? outerContext(outer) : outer;
    const context = this.scopes.under(from, key.name, key.definition?.['@context'], 'property');
    if (nested?.isList) return { [this.keyword('@list', context)]: this.items(nested, key, context) };
    if (nested) return this.node(nested, context);
    const value = this.scopes.compaction(context).value(holder.objects[position], key);
    if (typeof value !== 'object') return value;
    return Object.fromEntries(Object.entries(value).map(([keyword, part]) => [this.keyword(keyword, context), part]));
  }
}
