// The paths by which a preset finds things in JSON. A list on the way stands for each of its members:
//
//   message.items             a key within a key
//   names[types=label].value  of the names, those whose `types` is or holds "label"
//   issued.date-parts[0]      the first member
//   credit-name|family-names  the first of these paths that leads to anything

const STEP = /([^.[\]|{}=]+)(?:\[(?:(\d+)|([^[\]|{}=]+)=([^[\]|{}]*))\])?/g;
const PATH = new RegExp(`^${STEP.source}(?:\\.${STEP.source})*$`);
const PLACEHOLDER = /\{([^{}]*)\}/g;

export const isJsonPath = (path: string): boolean => path.split('|').every((one) => PATH.test(one));

/** What stands in braces. */
export const pathsIn = (template: string): string[] => Array.from(template.matchAll(PLACEHOLDER), ([, path]) => path);

export const fillIn = (template: string, value: (path: string) => string): string =>
  template.replace(PLACEHOLDER, (_, path: string) => value(path));

const membersOf = (value: unknown): unknown[] =>
  Array.isArray(value) ? value.flatMap(membersOf) : value === null || value === undefined ? [] : [value];

const under = (node: unknown, key: string): unknown =>
  typeof node === 'object' && node !== null && Object.hasOwn(node, key) ? Reflect.get(node, key) : undefined;

/** What the last step finds, with its nulls and empty lists. */
function walk(json: unknown, path: string): unknown[] {
  let nodes = [json];
  for (const [, key, index, field, wanted] of path.matchAll(STEP)) {
    const found = nodes.flatMap(membersOf).map((node) => under(node, key));
    nodes = found.flatMap((value) => {
      if (value === undefined) return [];
      if (index !== undefined) return [membersOf(value)[Number(index)]];
      if (field === undefined) return [value];
      return [membersOf(value).filter((member) => textsAt(member, field).includes(wanted))];
    });
  }
  return nodes;
}

/** Whether the path leads anywhere, be it to a null or an empty list. */
export const hasPath = (json: unknown, path: string): boolean =>
  path.split('|').some((one) => walk(json, one).length > 0);

function firstFound<T>(json: unknown, path: string, take: (value: unknown) => T[]): T[] {
  const found = path.split('|').map((one) => walk(json, one).flatMap(membersOf).flatMap(take));
  return found.find((values) => values.length > 0) ?? [];
}

/** The objects there. No path means the JSON itself. */
export const objectsAt = (json: unknown, path: string = ''): object[] =>
  firstFound(json, path, (value) => (typeof value === 'object' && value !== null ? [value] : []));

/** The strings, numbers and booleans there, as text. An object stands for its `value`, and blank text for nothing. */
export function textsAt(json: unknown, path: string): string[] {
  return firstFound(json, path, (found) => {
    const value = under(found, 'value') ?? found;
    const text = typeof value === 'object' ? '' : String(value).trim();
    return text ? [text] : [];
  });
}

/**
 * A template with one path gives a text for each value there. One with several gives a single text, from the first value
 * of each, in which a path may be missing as long as another is not.
 */
export function textsFrom(json: unknown, template: string, encode: (text: string) => string = String): string[] {
  const paths = pathsIn(template);
  if (paths.length === 1) return textsAt(json, paths[0]).map((text) => fillIn(template, () => encode(text)));
  if (paths.length > 0 && paths.every((path) => textsAt(json, path).length === 0)) return [];
  const text = fillIn(template, (path) => encode(textsAt(json, path)[0] ?? ''));
  return [text.replace(/ {2,}/g, ' ').trim()];
}
