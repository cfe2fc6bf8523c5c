import { type Prefixes, shrinkIri } from './prefixes.ts';
import { WELL_KNOWN_PREFIXES } from './well-known-prefixes.ts';

const shown = new WeakMap<Prefixes, Prefixes>();

/**
 * The prefixes that IRIs are shown with: the document's, and each well-known one that it leaves free. A cell accepts
 * the same ones, so what is shown can always be typed, even in N-Triples, which declares none.
 */
export function shownPrefixes(declared: Prefixes): Prefixes {
  let all = shown.get(declared);
  if (!all) {
    const free = Object.entries(WELL_KNOWN_PREFIXES).filter(
      ([prefix, namespace]) =>
        !Object.hasOwn(declared, prefix) && !Object.values(declared).some((own) => own === namespace),
    );
    all = { ...declared, ...Object.fromEntries(free) };
    shown.set(declared, all);
  }
  return all;
}

/** `shrinkIri` for many IRIs in a row. It works out once for each host which namespaces could fit. */
export function shortener(prefixes: Prefixes): (iri: string) => string | undefined {
  const byStem = new Map<string, Prefixes>();
  return (iri) => {
    const stem = iri.slice(0, iri.indexOf('/', 'https://'.length) + 1);
    let fitting = byStem.get(stem);
    if (!fitting) {
      fitting = Object.fromEntries(
        Object.entries(prefixes).filter(([, namespace]) => namespace.startsWith(stem) || stem.startsWith(namespace)),
      );
      byStem.set(stem, fitting);
    }
    return shrinkIri(iri, fitting);
  };
}
