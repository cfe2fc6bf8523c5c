import { isObject } from '../readers/fields.ts';

/** Queries written `{ type: { field: value } }`. */
const KEYED_BY_FIELD =
  /^(terms?|terms_set|match|match_phrase|match_phrase_prefix|match_bool_prefix|range|prefix|wildcard|regexp|fuzzy|span_term|intervals|knn|neural|geo_\w+)$/;
/** Keys whose values are field names, and so belong to the structure. */
const NAMES_FIELDS = /^(field|fields|path|default_field)$/;
/** What a cluster adds when it writes a query back, and what does not alter the work. */
const OPTION = /^(boost|_name|distance|distance_type|validation_method|ignore_unmapped|params|meta|_source|highlight)$/;
const MAX_DEPTH = 40;

function shapeOf(key: string, value: unknown, depth: number): string | undefined {
  if (OPTION.test(key) || depth > MAX_DEPTH) return undefined;
  if (NAMES_FIELDS.test(key))
    return (
      [value]
        .flat()
        .filter((name) => typeof name === 'string')
        .join(' ') || undefined
    );
  if (typeof value !== 'object' || value === null) return undefined;
  // `terms`, `range` and others are also aggregations, which name their field as a value.
  if (KEYED_BY_FIELD.test(key) && isObject(value) && (key === 'term' || typeof value.field !== 'string')) {
    return `${key}(${Object.keys(value)
      .filter((name) => !OPTION.test(name))
      .join(' ')})`;
  }
  // Aggregations have names of the user's choosing, which are values.
  const members = isObject(value) && /^aggs$|^aggregations$/.test(key) ? Object.values(value) : [value].flat();
  const inner = members.filter(isObject).flatMap((member) => memberShapes(member, depth + 1));
  if (inner.length === 0) return Array.isArray(value) ? undefined : key;
  return `${key === 'aggregations' ? 'aggs' : key}(${[...new Set(inner)].sort().join(', ')})`;
}

function memberShapes(object: object, depth: number): string[] {
  // A bucket order is added by the cluster when the user gave none.
  return Object.entries(object).flatMap(([key, value]) => (key === 'order' ? [] : (shapeOf(key, value, depth) ?? [])));
}

/** A search body's structure and fields without its values: `query(bool(filter(range(year)), must(match(title))))`. */
export function requestShape(body: string): string {
  if (body.trim() === '') return '(no source)';
  try {
    const json: unknown = JSON.parse(body);
    return (isObject(json) && memberShapes(json, 0).sort().join(' ')) || 'query(match_all)';
  } catch {
    // Logs cut a long source short. Its keys are then all that is left of its structure.
    const keys = Array.from(body.matchAll(/"([^"\\]{1,80})"\s*:\s*[{[]/g), (match) => match[1]);
    return `${[...new Set(keys)].join(' ')} …`;
  }
}
