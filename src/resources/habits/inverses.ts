import type { Graph } from '../../document/graph.ts';
import { DCTERMS, FOAF, OWL, RDF_TYPE, SCHEMA, SKOS } from '../../rdf/namespaces.ts';
import { idOfIri, sampleLinks } from './sample.ts';

/** A name that stands alone is its own inverse. */
const PAIRS: Readonly<Record<string, string>> = {
  [SKOS]:
    'broader/narrower broaderTransitive/narrowerTransitive topConceptOf/hasTopConcept broadMatch/narrowMatch ' +
    'related exactMatch closeMatch relatedMatch',
  [DCTERMS]: 'hasPart/isPartOf replaces/isReplacedBy hasVersion/isVersionOf requires/isRequiredBy',
  [SCHEMA]: 'hasPart/isPartOf parent/children member/memberOf',
  'https://schema.org/': 'hasPart/isPartOf parent/children member/memberOf',
  [FOAF]: 'made/maker depicts/depiction primaryTopic/isPrimaryTopicOf',
  'http://purl.org/iso25964/skos-thes#':
    'broaderGeneric/narrowerGeneric broaderPartitive/narrowerPartitive ' +
    'broaderInstantial/narrowerInstantial superGroup/subGroup',
};

const KNOWN = new Map(
  Object.entries(PAIRS).flatMap(([namespace, pairs]) =>
    pairs.split(' ').flatMap((pair): [string, string][] => {
      const [one, other = one] = pair.split('/').map((local) => namespace + local);
      return [
        [one, other],
        [other, one],
      ];
    }),
  ),
);

/** The predicate's inverse by its vocabulary or by the document's declaration, whether or not it is ever stated. */
export function knownInverse(graph: Graph, predicate: string): string | undefined {
  const { index, terms } = graph;
  const [id, inverseOf] = [idOfIri(graph, predicate), idOfIri(graph, `${OWL}inverseOf`)];
  const declared = [...index.objects(id, inverseOf), ...index.subjects(inverseOf, id)]
    .map((other) => terms.term(other))
    .find(({ termType }) => termType === 'NamedNode');
  const isSymmetric = index.has(id, idOfIri(graph, RDF_TYPE), idOfIri(graph, `${OWL}SymmetricProperty`));
  return KNOWN.get(predicate) ?? declared?.value ?? (isSymmetric ? predicate : undefined);
}

/** The predicate's inverse, if most links to resources that the document describes are also stated that way round. */
export function statedInverse(graph: Graph, predicate: string): string | undefined {
  const inverse = knownInverse(graph, predicate);
  if (inverse === undefined) return undefined;
  const { index } = graph;
  const back = idOfIri(graph, inverse);
  const links = sampleLinks(graph, idOfIri(graph, predicate)).filter(([, object]) => index.count('spo', object) > 0);
  const mirrored = links.filter(([subject, object]) => index.has(object, back, subject));
  return mirrored.length * 2 > links.length ? inverse : undefined;
}
