import { DESCRIPTION_PREDICATES, LABEL_PREDICATES, OWL, RDF, RDF_TYPE, RDFS, SKOS } from '../../rdf/namespaces.ts';
import { localName } from '../../rdf/prefixes.ts';
import { SKOSXL } from '../habits/labels.ts';

const within = (namespace: string, locals: string): string[] => locals.split(' ').map((local) => namespace + local);
const OBO_IN_OWL = 'http://www.geneontology.org/formats/oboInOwl#';

/** The groups of a form, each with the predicates that are known to belong there, all in the order shown. */
export const FIELD_GROUPS: ReadonlyMap<string, readonly string[]> = new Map([
  [
    'Names',
    [
      ...LABEL_PREDICATES,
      ...within(SKOSXL, 'prefLabel literalForm'),
      `${SKOS}altLabel`,
      `${SKOSXL}altLabel`,
      `${SKOS}notation`,
    ],
  ],
  [
    'Description',
    [
      'http://purl.obolibrary.org/obo/IAO_0000115',
      ...DESCRIPTION_PREDICATES,
      ...within(SKOS, 'scopeNote example note'),
    ],
  ],
  [
    'Relations',
    [
      RDF_TYPE,
      `${OWL}equivalentClass`,
      ...within(RDFS, 'subClassOf subPropertyOf domain range'),
      ...within(OWL, 'disjointWith inverseOf equivalentProperty propertyChainAxiom'),
      ...within(SKOS, 'broader narrower related hasTopConcept member topConceptOf inScheme'),
    ],
  ],
  [
    'Other names',
    [
      ...within(OBO_IN_OWL, 'hasExactSynonym hasBroadSynonym hasNarrowSynonym hasRelatedSynonym'),
      `${SKOS}hiddenLabel`,
      `${SKOSXL}hiddenLabel`,
    ],
  ],
  ['Details', []],
  [
    'Elsewhere',
    [
      ...within(SKOS, 'exactMatch closeMatch broadMatch narrowMatch relatedMatch'),
      `${OWL}sameAs`,
      'http://schema.org/sameAs',
      'https://schema.org/sameAs',
      `${RDFS}seeAlso`,
      `${OBO_IN_OWL}hasDbXref`,
    ],
  ],
]);

/** The predicates whose values are class expressions. */
export const TAKE_EXPRESSIONS: ReadonlySet<string> = new Set([
  ...within(RDFS, 'subClassOf domain range'),
  ...within(OWL, 'equivalentClass disjointWith someValuesFrom allValuesFrom onClass complementOf'),
]);

const OF_CLASSES = [...within(RDFS, 'subClassOf comment'), ...within(OWL, 'equivalentClass disjointWith')];
const OF_PROPERTIES = within(RDFS, 'subPropertyOf domain range comment');

/** What a type's vocabulary gives it, which is offered even when it has no peers. */
export const STANDARD_FIELDS: ReadonlyMap<string, readonly string[]> = new Map([
  [`${SKOS}Concept`, within(SKOS, 'altLabel definition broader related')],
  [`${OWL}Class`, OF_CLASSES],
  [`${RDFS}Class`, OF_CLASSES.slice(0, 2)],
  [`${OWL}ObjectProperty`, [...OF_PROPERTIES, `${OWL}inverseOf`]],
  [`${OWL}DatatypeProperty`, OF_PROPERTIES],
  [`${RDF}Property`, OF_PROPERTIES],
]);

const PLAIN_NAMES: ReadonlyMap<string, string> = new Map([
  [`${SKOS}prefLabel`, 'Preferred label'],
  [`${SKOS}altLabel`, 'Alternative label'],
  [`${SKOSXL}prefLabel`, 'Preferred label (XL)'],
  [`${SKOSXL}altLabel`, 'Alternative label (XL)'],
  [`${SKOSXL}hiddenLabel`, 'Hidden label (XL)'],
  [`${RDFS}subClassOf`, 'Subclass of'],
  [`${RDFS}subPropertyOf`, 'Subproperty of'],
  [`${OWL}equivalentClass`, 'Equivalent to'],
  [`${OWL}propertyChainAxiom`, 'Property chain'],
  [`${OBO_IN_OWL}hasDbXref`, 'Cross-reference'],
  ...['Exact', 'Broad', 'Narrow', 'Related'].map((kind): [string, string] => [
    `${OBO_IN_OWL}has${kind}Synonym`,
    `${kind} synonym`,
  ]),
  [`${RDF}first`, 'List item'],
]);

/** `hasOBONamespace` as `has OBO namespace`. */
export const wordsOfName = (local: string): string =>
  local
    .replace(/(?<=\p{Ll})(?=\p{Lu})|(?<=\p{Lu})(?=\p{Lu}\p{Ll})|_/gu, ' ')
    .replace(/(?<= )\p{Lu}(?=\p{Ll})/gu, (letter) => letter.toLowerCase());

/** What a field is called, given the predicate's label if it has one. */
export function fieldName(predicate: string, label: string | undefined): string {
  const name = PLAIN_NAMES.get(predicate) ?? wordsOfName(label ?? (localName(predicate) || predicate));
  return name.slice(0, 120).replace(/^./u, (letter) => letter.toUpperCase());
}
