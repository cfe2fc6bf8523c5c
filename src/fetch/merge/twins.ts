import type { Graph } from '../../document/graph.ts';
import { OWL, SCHEMA, SKOS } from '../../rdf/namespaces.ts';
import { localName } from '../../rdf/prefixes.ts';
import { factory, type Quad, type Term } from '../../rdf/terms.ts';
import { idOfIri } from '../../resources/habits/sample.ts';

/** The predicates that say that two IRIs stand for one thing. */
export const SAME_THING: readonly string[] = [
  `${OWL}sameAs`,
  `${SKOS}exactMatch`,
  `${SCHEMA}sameAs`,
  'https://schema.org/sameAs',
];

const IDENTIFIER = /identifier$|^(isbn|issn|doi|orcid|viaf|isni|lccn)/i;
/** A shorter one, such as a running number, is the same by chance. */
const SHORTEST_IDENTIFIER = 5;

export interface ResourceTwin {
  readonly resource: Term;
  /** `link`: the document says that it is the fetched resource. */
  readonly by: 'link' | 'identifier' | 'name';
}

/** The document's resources that say they are the fetched one, or share one of its identifiers. */
export function twinsByIdentifier(graph: Graph, iri: string, facts: readonly Quad[]): ResourceTwin[] {
  const { index, terms } = graph;
  const fetched = factory.namedNode(iri);
  const holders = (predicates: readonly string[], value: Term): Term[] =>
    predicates.flatMap((each) => index.subjects(idOfIri(graph, each), terms.find(value))).map((id) => terms.term(id));
  const identifying = index
    .ids('pos')
    .map((id) => terms.key(id))
    .filter((predicate) => IDENTIFIER.test(localName(predicate)));
  const shared = facts
    .filter(({ subject }) => subject.equals(fetched))
    .flatMap(({ predicate, object }) => {
      if (SAME_THING.includes(predicate.value)) {
        return [...(index.count('spo', terms.find(object)) > 0 ? [object] : []), ...holders(SAME_THING, object)];
      }
      const identifies = IDENTIFIER.test(localName(predicate.value)) && object.value.length >= SHORTEST_IDENTIFIER;
      return identifies ? holders(identifying, object) : [];
    });
  return [
    ...holders(SAME_THING, fetched).map((resource): ResourceTwin => ({ resource, by: 'link' })),
    ...[...holders(identifying, fetched), ...holders(identifying, factory.literal(iri)), ...shared].map(
      (resource): ResourceTwin => ({ resource, by: 'identifier' }),
    ),
  ].filter(({ resource }) => !resource.equals(fetched));
}
