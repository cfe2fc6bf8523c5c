// biome-ignore lint/suspicious/noControlCharactersInRegex: no RDF syntax allows these in an IRI
const FORBIDDEN = /[\u0000-\u0020<>"{}|^`\\]/;

export const hasScheme = (iri: string): boolean => /^[A-Za-z][A-Za-z0-9+.-]*:/.test(iri);

/** Only these become links, and only these are fetched. */
export const isWebIri = (iri: string): boolean => /^https?:\/\//i.test(iri);

/** Why this text cannot be written as an IRI, if it cannot. */
export function iriFault(iri: string): string | undefined {
  const char = FORBIDDEN.exec(iri)?.[0];
  if (char === undefined) return undefined;
  const name = char === ' ' ? 'a space' : char < ' ' ? 'a line break or control character' : `“${char}”`;
  return `An IRI cannot contain ${name}. Write it as ${encodeURIComponent(char)}.`;
}

/** Whether it is absolute, and can be written. */
export const isIri = (text: string): boolean => hasScheme(text) && !iriFault(text);

const REFERENCE = /^([A-Za-z][A-Za-z0-9+.-]*:)?(\/\/[^/?#]*)?([^?#]*)(\?[^#]*)?(#.*)?$/s;

function removeDotSegments(path: string): string {
  const kept: string[] = [];
  const segments = path.split('/');
  const floor = path.startsWith('/') ? 1 : 0;
  segments.forEach((segment, index) => {
    if (segment === '..' && kept.length > floor) kept.pop();
    if (segment !== '.' && segment !== '..') kept.push(segment);
    else if (index === segments.length - 1) kept.push('');
  });
  return kept.join('/');
}

/** RFC 3986 resolution. `new URL` will not do: it percent-encodes and changes letter case, which makes another IRI. */
export function resolveIri(reference: string, base: string): string {
  if (hasScheme(reference)) return reference;
  const [, , authority, path = '', query, fragment = ''] = REFERENCE.exec(reference) ?? [];
  const [, scheme = '', baseAuthority = '', basePath = '', baseQuery = ''] = REFERENCE.exec(base) ?? [];
  if (authority !== undefined) return scheme + authority + removeDotSegments(path) + (query ?? '') + fragment;
  if (path === '') return scheme + baseAuthority + basePath + (query ?? baseQuery) + fragment;
  const folder = basePath === '' && baseAuthority ? '/' : basePath.slice(0, basePath.lastIndexOf('/') + 1);
  const merged = path.startsWith('/') ? path : folder + path;
  return scheme + baseAuthority + removeDotSegments(merged) + (query ?? '') + fragment;
}
