import { iriFault, resolveIri } from '../rdf/iri.ts';
import { factory, type NamedNode } from '../rdf/terms.ts';
import { Problem } from '../task/problem.ts';

const LANGUAGE_TAG = /^[a-z]{1,8}(?:-[a-z0-9]{1,8})*$/i;

export const isLanguageTag = (tag: string): boolean => LANGUAGE_TAG.test(tag);

/** XML and JSON can spell IRIs that no other RDF syntax can, which would be unreadable once written. */
export function checkedIri(reference: string, base: string): NamedNode {
  const fault = iriFault(reference);
  if (!fault) return factory.namedNode(resolveIri(reference, base));
  const code = reference.includes(' ') ? 'space-in-iri' : 'syntax';
  throw new Problem(`“${reference.slice(0, 200)}” is not a valid IRI.`, { code, hint: fault });
}

export function checkedLanguage(tag: string): string {
  if (isLanguageTag(tag)) return tag;
  throw new Problem(`“${tag.slice(0, 40)}” is not a language tag.`, {
    code: 'syntax',
    hint: 'Write it like en or pt-BR.',
  });
}
