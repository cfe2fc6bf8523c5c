// How values are spelled in an exported cell, each with its way back.
import { termText } from '../rdf/term-text.ts';
import type { Term } from '../rdf/terms.ts';

export function valueText(term: Term): string {
  if (term.termType === 'Literal') return term.value;
  return term.termType === 'NamedNode' && /^https?:\/\//.test(term.value) ? term.value : termText(term);
}

export const joinValues = (texts: readonly string[]): string =>
  texts.map((text) => text.replaceAll('|', '\\|')).join(' | ');

export const splitValues = (cell: string): string[] =>
  cell.includes('|') ? cell.split(/ ?(?<!\\)\| ?/).map((text) => text.replaceAll('\\|', '|')) : [cell];
