// What a writer does with the odd terms that the readers let in (see odd-terms.ts).

import { iriFault } from '../rdf/iri.ts';
import { factory, type Literal, mapTerms, type Quad, type Term, termKey, writtenLanguage } from '../rdf/terms.ts';
import { isLanguageTag } from './checked-terms.ts';

// biome-ignore lint/suspicious/noControlCharactersInRegex: our own Turtle reader takes these only as escapes
const NEEDS_ESCAPE = /[\u0000-\u0020<>\\]/g;
const TURTLE_TAG = /^[a-z]+(?:[-_][a-z0-9]+)*$/i;

/** The inside of `<…>` that our Turtle reader takes for this IRI, valid or not. */
export const turtleReference = (iri: string): string =>
  iri.replace(NEEDS_ESCAPE, (char) => `\\u${char.charCodeAt(0).toString(16).toUpperCase().padStart(4, '0')}`);

function oddPart(term: Term): Term | undefined {
  if (term.termType === 'NamedNode') return iriFault(term.value) ? term : undefined;
  if (term.termType === 'Quad') return oddTermIn(term as Quad);
  if (term.termType !== 'Literal' || termKey(term).endsWith('"')) return undefined;
  const { language } = term;
  return language ? (isLanguageTag(language) ? undefined : term) : oddPart(term.datatype);
}

/** The first IRI that is not valid, or literal whose language tag is not. */
export const oddTermIn = ({ subject, predicate, object, graph }: Quad): Term | undefined =>
  oddPart(subject) ?? oddPart(predicate) ?? oddPart(object) ?? oddPart(graph);

/** `en_US` becomes `en-US`, and `zh-classical` becomes `zh`. What has no valid start becomes ''. */
function validTag(tag: string): string {
  const parts = tag.trim().split(/[-_\s]/);
  while (parts.length > 0 && !isLanguageTag(parts.join('-'))) parts.pop();
  return parts.join('-');
}

function respelled(quad: Quad, iri: (value: string) => string, tag: (value: string) => string): Quad {
  const literal = (term: Literal): Literal => {
    if (!term.language) return factory.literal(term.value, factory.namedNode(iri(term.datatype.value)));
    const language = tag(writtenLanguage(term));
    return factory.literal(term.value, language ? { language, direction: term.direction } : undefined);
  };
  return mapTerms(quad, (term) =>
    term.termType === 'NamedNode'
      ? factory.namedNode(iri(term.value))
      : term.termType === 'Literal'
        ? literal(term)
        : term,
  );
}

/** The nearest valid quad. */
export const withValidTerms = (quad: Quad): Quad =>
  respelled(quad, (iri) => iri.replace(/./gs, (char) => (iriFault(char) ? encodeURIComponent(char) : char)), validTag);

/** Only for printing in the Turtle family, whose writers put an IRI between brackets as it is. */
export const withTurtleEscapes = (quad: Quad): Quad =>
  respelled(quad, turtleReference, (tag) => (TURTLE_TAG.test(tag) ? tag : validTag(tag)));
