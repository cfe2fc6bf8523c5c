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

const OTHER_NAME =
  /[/#:](?:altLabel|hiddenLabel|alternateName|alternative|shortName|officialName|nick|hasExactSynonym|IAO_0000118|variantName\w*)$/;

/** The predicates that give a resource another name than its label. */
export const isAliasPredicate = (iri: string): boolean => OTHER_NAME.test(iri);

/** Tells `Help!` from `Help`, whose words are the same. It is 0 for a text with no punctuation. */
export function punctuationHash(text: string): number {
  let hash = 0;
  for (let at = 0; at < text.length; at++) {
    const code = text.charCodeAt(at);
    const isAlphanumeric = ((code | 32) >= 97 && (code | 32) <= 122) || (code >= 48 && code <= 57);
    const isPunctuation = code < 127 ? code > 32 && !isAlphanumeric : code >= 0x2010 && code <= 0x2027;
    if (isPunctuation) hash = (Math.imul(hash, 31) + (code === 0x2018 || code === 0x2019 ? 39 : code)) | 0;
  }
  return hash;
}

/** In lower case; '' for an IRI that has none. */
export const hostOf = (iri: string): string => HOST.exec(iri)?.[1].toLowerCase() ?? '';

export const namespacePart = (iri: string): string => iri.slice(0, iri.lastIndexOf(localName(iri)));
