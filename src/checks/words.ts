import type { RdfDocument } from '../document/document.ts';
import { shownLabel } from '../document/shown-label.ts';
import { localName } from '../rdf/prefixes.ts';
import { shownPrefixes } from '../rdf/shown-prefixes.ts';
import { languageSuffix, termText } from '../rdf/term-text.ts';
import { type Term, type TermKey, termFromKey } from '../rdf/terms.ts';
import { fieldName } from '../resources/form/field-names.ts';
import type { CheckWords } from './finding.ts';

const LONGEST = 60;

const termOf = (term: Term | TermKey): Term => (typeof term === 'string' ? termFromKey(term) : term);

/** Names terms by the labels of the document, and then of its shapes. */
export function wordsOf(document: RdfDocument, languages: readonly string[], shapes?: RdfDocument): CheckWords {
  const prefixes = shownPrefixes({ ...shapes?.prefixes, ...document.prefixes });
  const code = (term: Term | TermKey): string => termText(termOf(term), prefixes);
  const labelOf = (term: Term): string | undefined =>
    shownLabel(document.graph, term, languages) ?? (shapes && shownLabel(shapes.graph, term, languages));
  function name(given: Term | TermKey): string {
    const term = termOf(given);
    if (term.termType === 'Literal') {
      const text = [...term.value.slice(0, LONGEST * 2).replace(/\p{Cc}/gu, '␣')];
      return `“${text.slice(0, LONGEST).join('')}${text.length > LONGEST ? '…' : ''}”${languageSuffix(term)}`;
    }
    const label = labelOf(term);
    if (label?.trim()) return label.replace(/\s+/g, ' ').trim();
    const written = code(term);
    return written.startsWith('<file:') ? localName(term.value) : written;
  }
  const field = (term: Term | TermKey): string => fieldName(termOf(term).value, labelOf(termOf(term)));
  return { languages, name, field, code };
}
