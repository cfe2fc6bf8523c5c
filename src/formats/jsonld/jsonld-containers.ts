// The values of a property, as its term's @container shapes them: maps, graphs and lists.

import { type Quad, quadOf, type Term } from '../../rdf/terms.ts';
import { isObject, type Json } from '../json/json.ts';
import { definitionOf, expandTerm, outerContext } from './jsonld-context.ts';
import { type JsonLdCursor, type JsonLdPlace, rdf } from './jsonld-cursor.ts';
import { keywordsIn } from './jsonld-rules.ts';

export function walkProperty(walk: JsonLdCursor, value: Json, place: JsonLdPlace): Promise<void> {
  const container = place.definition?.['@container'];
  return container ? walkContainer(walk, value, container, place) : walk.values(value, place);
}

async function walkContainer(
  walk: JsonLdCursor,
  value: Json,
  container: readonly string[],
  place: JsonLdPlace,
): Promise<void> {
  const isMap = isObject(value) && container.some((kind) => ['@language', '@index', '@id', '@type'].includes(kind));
  if (isMap) {
    for (const key in value) {
      walk.path.push(key);
      await walkMapEntry(walk, key, value[key], container, place);
      walk.path.pop();
    }
  } else if (container.includes('@graph')) {
    await walkGraphs(walk, value, place, true);
  } else if (container.includes('@list') && !(isObject(value) && '@list' in keywordsIn(value, place.context))) {
    if (value !== null) await walkList(walk, value, place);
  } else {
    await walk.values(value, place);
  }
}

async function walkMapEntry(
  walk: JsonLdCursor,
  key: string,
  value: Json,
  container: readonly string[],
  place: JsonLdPlace,
): Promise<void> {
  const { definition } = place;
  const isNone = expandTerm(place.context, key, true) === '@none';
  if (container.includes('@language')) {
    const direction = walk.terms.direction(place.context, definition);
    return walk.each(
      value,
      (text) => text !== null && place.link?.(walk.terms.text(text, isNone ? null : key, direction)),
    );
  }
  let context = container.includes('@index') ? place.context : outerContext(place.context);
  const facts: [Term, Term][] = [];
  const fact = (predicate?: Term, object?: Term): unknown => predicate && object && facts.push([predicate, object]);
  const index = definition?.['@index'];
  if (!isNone && container.includes('@type')) {
    fact(rdf('type'), walk.terms.resource(context, key, true));
    const scoped = definitionOf(context, key)?.['@context'];
    if (scoped !== undefined) context = await walk.contexts.apply(context, scoped, 'type');
  } else if (!isNone && index) {
    const object = walk.terms.scalar(context, definitionOf(context, index), key);
    fact(walk.terms.resource(context, index, true), object);
  }
  const id = !isNone && container.includes('@id') ? walk.terms.resource(place.context, key, false) : undefined;
  const inner = { ...place, context, fromMap: { id, facts } };
  await (container.includes('@graph') ? walkGraphs(walk, value, inner, false) : walk.values(value, inner));
}

/** Each value becomes a graph of its own. In a map, one that is a graph already stays as it is. */
async function walkGraphs(walk: JsonLdCursor, value: Json, place: JsonLdPlace, wrapsGraphs: boolean): Promise<void> {
  await walk.each(value, async (item) => {
    if (item === null) return;
    if (!wrapsGraphs && isObject(item) && '@graph' in keywordsIn(item, place.context)) {
      await walk.values(item, place);
    } else {
      const graph = place.fromMap?.id ?? walk.blank('graph');
      walk.state(graph, place);
      await walk.values(item, {
        context: place.context,
        definition: place.definition,
        embedded: place.embedded,
        graph,
      });
    }
  });
}

/** `depth` is how much of the path leads to the list as a value. */
export async function walkList(
  walk: JsonLdCursor,
  items: Json,
  place: JsonLdPlace,
  depth: number = walk.path.length,
): Promise<void> {
  const { graph, link: hold } = place;
  if (!hold) return void walk.dropped.add('@list');
  if (place.isInward) walk.depart('A reversed property cannot hold a list.');
  walk.observer?.list(walk.path.slice(0, depth), walk.path, await walk.underProperty(place.context, place));
  let attach = (head: Term): Quad => hold(head, depth);
  const link = (item: Term, itemDepth?: number): Quad => {
    const cell = walk.blank('cell', itemDepth);
    attach(cell);
    attach = (rest) => walk.emit(quadOf(cell, rdf('rest'), rest, graph), place, 'rest', depth);
    return walk.emit(quadOf(cell, rdf('first'), item, graph), place, 'first', itemDepth);
  };
  await walk.values(items, { ...place, link, isInList: true, fromMap: undefined });
  attach(rdf('nil'));
}
