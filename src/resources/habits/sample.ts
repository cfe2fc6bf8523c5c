/**
 * Habits are read from samples, so that learning one costs the same in a document of any size. What is rare is listed
 * through the index. What is common is met soon enough by stepping through the rows in long strides, which also spreads
 * the sample over the whole file. The same document always gives the same sample.
 */
import type { Graph } from '../../document/graph.ts';
import { NO_TERM, type TermId } from '../../document/term-id.ts';
import { factory } from '../../rdf/terms.ts';

const SAMPLE_SIZE = 200;
/** Up to this many, the index is asked for all of them. */
const LISTED = 2000;
/** A prime above any number of rows, so that its multiples visit each row once. */
const STRIDE = 179_424_673;

export type SampledLink = readonly [subject: TermId, object: TermId];

export const idOfIri = (graph: Graph, iri: string): TermId => graph.terms.find(factory.namedNode(iri));

function spread<T>(items: T[]): T[] {
  if (items.length <= SAMPLE_SIZE) return items;
  return Array.from({ length: SAMPLE_SIZE }, (_, at) => items[Math.floor((at * items.length) / SAMPLE_SIZE)]);
}

function stepThrough({ rows }: Graph, predicate: TermId, object?: TermId): SampledLink[] {
  const { subjects, predicates, objects, limit } = rows;
  const found: SampledLink[] = [];
  for (let step = 0, row = 0; step < limit && found.length < SAMPLE_SIZE; step++, row = (row + STRIDE) % limit) {
    if (predicates[row] !== predicate || subjects[row] === NO_TERM) continue;
    if (object === undefined || objects[row] === object) found.push([subjects[row], objects[row]]);
  }
  return found;
}

/** Some of the triples with this predicate, and with this object if one is given. */
export function sampleLinks(graph: Graph, predicate: TermId, object?: TermId): SampledLink[] {
  const { index } = graph;
  if (object === undefined && index.count('pos', predicate) > LISTED) return stepThrough(graph, predicate);
  const objects = object === undefined ? index.ids('pos', predicate) : [object];
  const total = objects.reduce((sum, id) => sum + index.count('pos', predicate, id), 0);
  if (total > LISTED) return stepThrough(graph, predicate, object);
  return spread(objects.flatMap((id) => index.subjects(predicate, id).map((subject): SampledLink => [subject, id])));
}

/** Each distinct value with its count, the commonest first; ties keep their order. */
export function tally<T>(values: Iterable<T>): [value: T, count: number][] {
  const counts = new Map<T, number>();
  for (const value of values) counts.set(value, (counts.get(value) ?? 0) + 1);
  return [...counts].sort((a, b) => b[1] - a[1]);
}

export const commonest = <T>(values: Iterable<T>): T | undefined => tally(values)[0]?.[0];
