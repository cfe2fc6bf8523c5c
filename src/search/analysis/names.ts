import { LABEL_PREDICATES } from '../../rdf/namespaces.ts';
import { localName } from '../../rdf/prefixes.ts';
import type { Term } from '../../rdf/terms.ts';
import { splitHumps } from './words.ts';

const ESCAPES = /(?:%[0-9A-Fa-f]{2})+/g;
const HOST = /^[a-z][a-z0-9+.-]*:\/\/(?:[^/?#@]*@)?(\[[^\]]*\]|[^/?#:]*)/i;
const utf8 = new TextDecoder();

/** An IRI's local name, with its percent escapes read. */
export function readableName(iri: string): string {
  const name = localName(iri);
  if (!name.includes('%')) return name;
  return name.replace(ESCAPES, (run) =>
    utf8.decode(Uint8Array.from(run.slice(1).split('%'), (hex) => Number.parseInt(hex, 16))),
  );
}

/** The local name whole and in parts, so that `birthplace` and `place` both find `birthPlace`. */
export function nameTexts(iri: string): string[] {
  const name = readableName(iri);
  const parts = splitHumps(name);
  return parts === name ? [name] : [name, parts];
}

/** The texts inside a triple term. */
export function tripleTexts(term: Term): string[] {
  if (term.termType === 'Quad') return [term.subject, term.predicate, term.object].flatMap(tripleTexts);
  if (term.termType === 'NamedNode') return nameTexts(term.value);
  return term.termType === 'Literal' ? [term.value] : [];
}

/** The usual label predicates, and their namesakes in any vocabulary. */
export const isLabelPredicate = (iri: string): boolean =>
  LABEL_PREDICATES.includes(iri) || /[/#:](?:name|label|title|prefLabel)$/.test(iri);

/** In lower case; '' for an IRI that has none. */
export const hostOf = (iri: string): string => HOST.exec(iri)?.[1].toLowerCase() ?? '';

export const namespacePart = (iri: string): string => iri.slice(0, iri.lastIndexOf(localName(iri)));
