import type { TermDraft } from '../../rdf/draft.ts';
import type { TermView } from '../../rdf/term-view.ts';

/** A term as it would be typed from scratch. */
export function typedText({ kind, value, short, language, datatype }: TermView): string {
  if (kind === 'iri') return short ?? `<${value}>`;
  if (kind !== 'literal') return value;
  return JSON.stringify(value) + (language ? `@${language}` : datatype ? `^^${datatype}` : '');
}

/** What the editor opens with. A literal is its bare text, with the rest in controls of their own. */
export function draftOf(term: TermView): TermDraft {
  const { kind, value, language = '', datatype = '' } = term;
  if (kind !== 'literal') return { text: typedText(term) };
  return { text: value.replace(/\r\n?/g, '\n'), literal: { language, datatype, original: value } };
}
