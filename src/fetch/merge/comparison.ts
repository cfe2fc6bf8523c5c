import type { Graph } from '../../document/graph.ts';
import { NO_TERM } from '../../document/term-id.ts';
import { groupBy } from '../../rdf/group-by.ts';
import { DCTERMS, OWL, RDF_TYPE, RDFS } from '../../rdf/namespaces.ts';
import { type Quad, type Term, termKey } from '../../rdf/terms.ts';
import { languageOf } from '../languages.ts';

/** `elsewhere`: the triple is present, but only in another graph. */
export type Status = 'new' | 'present' | 'elsewhere' | 'differs';

export interface Compared {
  readonly quad: Quad;
  readonly status: Status;
  /** The present values that it differs from, or its copies in other graphs. */
  readonly others: readonly Quad[];
}

/** A further value of these contradicts nothing. */
const ADDITIVE = new Set([RDF_TYPE, `${OWL}sameAs`, `${RDFS}seeAlso`, `${DCTERMS}source`]);

const slotOf = ({ subject, predicate }: Quad): string => `${predicate.value} ${termKey(subject)}`;
/** The letter case of a language tag makes no other value. */
const keyOfValue = (term: Term): string =>
  term.termType === 'Literal' && term.language
    ? `"${term.value}"@${term.language}--${term.direction ?? ''}`
    : termKey(term);

interface Slot {
  readonly present: Map<string, Quad[]>;
  /** Present values that the arriving quads do not repeat. */
  readonly unconfirmed: readonly Quad[];
  readonly rivalsByLanguage: Map<string, readonly Quad[]>;
}

/** Makes the function that tells how each of `arriving` stands to a graph. */
export function comparer(arriving: readonly Quad[], graph: Graph): (quad: Quad) => Compared {
  const isKnown = ({ subject }: Quad): boolean => graph.terms.find(subject) !== NO_TERM;
  const offered = groupBy(arriving.filter(isKnown), slotOf);
  const slots = new Map<string, Slot>();

  function slotFor(quad: Quad): Slot {
    const key = slotOf(quad);
    const known = slots.get(key);
    if (known) return known;
    const quads = graph.quadsAt(quad.subject, quad.predicate);
    const values = new Set(offered.get(key)?.map(({ object }) => keyOfValue(object)));
    const slot: Slot = {
      present: groupBy(quads, ({ object }) => keyOfValue(object)),
      unconfirmed: quads.filter(({ object }) => object.termType !== 'BlankNode' && !values.has(keyOfValue(object))),
      rivalsByLanguage: new Map(),
    };
    slots.set(key, slot);
    return slot;
  }

  return (quad) => {
    if (!isKnown(quad)) return { quad, status: 'new', others: [] };
    const { present, unconfirmed, rivalsByLanguage } = slotFor(quad);
    const copies = present.get(keyOfValue(quad.object));
    if (copies?.some((copy) => copy.graph.equals(quad.graph))) return { quad, status: 'present', others: [] };
    if (copies) return { quad, status: 'elsewhere', others: copies };
    if (ADDITIVE.has(quad.predicate.value)) return { quad, status: 'new', others: [] };
    const language = languageOf(quad.object);
    const rivals =
      rivalsByLanguage.get(language) ??
      unconfirmed.filter(({ object }) => !language || [language, ''].includes(languageOf(object)));
    rivalsByLanguage.set(language, rivals);
    return { quad, status: rivals.length > 0 ? 'differs' : 'new', others: rivals };
  };
}
