/** Prefix (without its colon) to namespace, in the order of declaration. */
export type Prefixes = Readonly<Record<string, string>>;

const NAME_START =
  'A-Za-z\\u00C0-\\u00D6\\u00D8-\\u00F6\\u00F8-\\u02FF\\u0370-\\u037D\\u037F-\\u1FFF\\u200C-\\u200D\\u2070-\\u218F' +
  '\\u2C00-\\u2FEF\\u3001-\\uD7FF\\uF900-\\uFDCF\\uFDF0-\\uFFFD\\u{10000}-\\u{EFFFF}';
const NAME_CHAR = `\\u0300-\\u036F${NAME_START}_\\-0-9\\u00B7\\u203F-\\u2040`;
const PERCENT = '%[0-9A-Fa-f]{2}';

const PREFIX_NAME = new RegExp(`^(?:[${NAME_START}](?:[${NAME_CHAR}.]*[${NAME_CHAR}])?)?$`, 'u');
const LOCAL_NAME = new RegExp(
  `^(?:(?:[${NAME_START}_:0-9]|${PERCENT})(?:[${NAME_CHAR}.:]|${PERCENT})*(?<!\\.))?$`,
  'u',
);
const BLANK_LABEL = new RegExp(`^[${NAME_START}_0-9](?:[${NAME_CHAR}.]*[${NAME_CHAR}])?$`, 'u');

export const isPrefixName = (text: string): boolean => PREFIX_NAME.test(text);
/** Whether Turtle allows this after a prefix with no backslash escapes. */
export const isLocalName = (text: string): boolean => LOCAL_NAME.test(text);
export const isBlankLabel = (text: string): boolean => BLANK_LABEL.test(text);

/** Safe for prefixes such as `constructor`, which every object inherits. */
export function namespaceOf(prefix: string, prefixes: Prefixes): string | undefined {
  return Object.hasOwn(prefixes, prefix) ? prefixes[prefix] : undefined;
}

export function expandName(name: string, prefixes: Prefixes): string | undefined {
  const colon = name.indexOf(':');
  const namespace = colon < 0 ? undefined : namespaceOf(name.slice(0, colon), prefixes);
  return namespace === undefined ? undefined : namespace + name.slice(colon + 1);
}

/** The IRI as a valid Turtle prefixed name under the longest namespace that fits. */
export function shrinkIri(iri: string, prefixes: Prefixes): string | undefined {
  let best: string | undefined;
  let bestLength = 0;
  for (const prefix in prefixes) {
    const namespace = prefixes[prefix];
    if (namespace.length > bestLength && iri.startsWith(namespace) && isLocalName(iri.slice(namespace.length))) {
      best = prefix;
      bestLength = namespace.length;
    }
  }
  return best === undefined ? undefined : `${best}:${iri.slice(bestLength)}`;
}

/** The last segment of an IRI, ignoring a trailing slash or hash. */
export function localName(iri: string): string {
  let end = iri.length;
  while (end > 0 && (iri[end - 1] === '/' || iri[end - 1] === '#')) end--;
  const cut = Math.max(iri.lastIndexOf('#', end - 1), iri.lastIndexOf('/', end - 1));
  return iri.slice((cut < 0 ? iri.lastIndexOf(':', end - 1) : cut) + 1, end);
}
