import { RDF } from '../rdf/namespaces.ts';
import { factory, type Term, termKey } from '../rdf/terms.ts';

export const [FIRST, REST, NIL, REIFIES] = ['first', 'rest', 'nil', 'reifies'].map((name) =>
  factory.namedNode(RDF + name),
);

/** Unlike `equals`, these tell apart spellings of a language tag, as the document does. */
export const isSameTerm = (a: Term, b: Term): boolean => termKey(a) === termKey(b);
