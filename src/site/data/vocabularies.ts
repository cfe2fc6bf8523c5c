import { Parser } from 'n3';
import { DESCRIPTION_PREDICATES, OWL, RDF_TYPE, RDFS, SCHEMA } from '../../rdf/namespaces.ts';
import { localName } from '../../rdf/prefixes.ts';
import { factory, type Literal, type Quad, type Term } from '../../rdf/terms.ts';
import { bySubject } from '../../resources/description.ts';
import { type Collection, readPackageFile, resource } from './collection.ts';

export const VOCABULARIES = ['rdf', 'rdfs', 'owl', 'xsd', 'skos', 'dcterms', 'foaf', 'schema', 'dcat', 'prov', 'sh'];

const LINKS = new Set([
  RDF_TYPE,
  ...['subClassOf', 'subPropertyOf', 'domain', 'range'].map((name) => RDFS + name),
  ...['domainIncludes', 'rangeIncludes', 'supersededBy'].map((name) => SCHEMA + name),
  `${OWL}inverseOf`,
]);
const DEFINITIONS = [
  ...DESCRIPTION_PREDICATES.toSorted((a, b) => rank(a) - rank(b)),
  'http://www.w3.org/ns/prov#definition',
];

/** Dublin Core defines a term in its comment, and keeps usage notes in its description. */
function rank(predicate: string): number {
  return predicate.endsWith('#definition') ? 0 : predicate.endsWith('#comment') ? 1 : 2;
}

/** An entry of `data/vocabulary.json`. */
export interface PackagedTerm {
  readonly iri: string;
  readonly kind: 'class' | 'property' | 'datatype' | 'other';
  readonly label: string;
  readonly description: string;
}

interface DefinedTerm extends PackagedTerm {
  readonly namespace: string;
  readonly links: readonly (readonly [predicate: string, object: Term])[];
}

function englishText(quads: readonly Quad[], predicates: readonly string[]): string | undefined {
  const isEnglish = (term: Term): term is Literal => term.termType === 'Literal' && /^(en\b|$)/.test(term.language);
  return predicates
    .flatMap((wanted) => quads.filter(({ predicate }) => predicate.value === wanted))
    .find(({ object }) => isEnglish(object))
    ?.object.value.replace(/<\/?(?:a|b|br|code|em|i|li|p|strong|ul)\b[^<>]*>|\\n/g, ' ')
    .replace(/\[\[(\w+)\]\]/g, '$1')
    .replace(/\s+/g, ' ')
    .trim();
}

function kindOf(quads: readonly Quad[]): PackagedTerm['kind'] {
  const types = quads.filter(({ predicate }) => predicate.value === RDF_TYPE).map(({ object }) => object.value);
  if (types.some((type) => /[#/]Data[tT]ype$/.test(type))) return 'datatype';
  if (types.some((type) => type.endsWith('#Class'))) return 'class';
  return types.some((type) => type.endsWith('Property')) ? 'property' : 'other';
}

function termsOf(prefix: string): DefinedTerm[] {
  const { namespace } = JSON.parse(readPackageFile(`@vocabulary/${prefix}/package.json`)).vocabulary;
  const quads = new Parser({ format: 'N-Quads' }).parse(readPackageFile(`@vocabulary/${prefix}/${prefix}.nq`));
  return [...bySubject(quads)]
    .filter(([iri]) => iri.startsWith(namespace) && /^[\w-]+$/.test(iri.slice(namespace.length)))
    .map(([iri, own]) => ({
      iri,
      kind: kindOf(own),
      label: englishText(own, [`${RDFS}label`]) ?? localName(iri),
      description: englishText(own, DEFINITIONS) ?? '',
      namespace,
      links: own
        .filter(({ predicate, object }) => LINKS.has(predicate.value) && object.termType === 'NamedNode')
        .map(({ predicate, object }) => [predicate.value, object] as const),
    }));
}

export function vocabularies(): { readonly collection: Collection; readonly terms: readonly PackagedTerm[] } {
  const defined = VOCABULARIES.flatMap(termsOf);
  const quads = defined.flatMap(({ iri, label, description, namespace, links }) =>
    resource(iri, [
      ...links.filter(([predicate]) => predicate === RDF_TYPE),
      [`${RDFS}label`, factory.literal(label, 'en')],
      [`${RDFS}comment`, description ? factory.literal(description, 'en') : undefined],
      ...links.filter(([predicate]) => predicate !== RDF_TYPE),
      [`${RDFS}isDefinedBy`, factory.namedNode(namespace)],
    ]),
  );
  const notice = [
    'The terms keep their English label and definition, with markup removed, and their links to other terms. Each vocabulary stays under its publisher’s terms:',
    'RDF, RDFS, OWL, XSD, SKOS, PROV, SHACL and DCAT: © World Wide Web Consortium, https://www.w3.org/copyright/. DCAT is under CC BY 4.0.',
    'DCMI Metadata Terms: © Dublin Core Metadata Initiative, CC BY 4.0, https://www.dublincore.org/.',
    'FOAF: © Dan Brickley and Libby Miller, CC BY 1.0, http://xmlns.com/foaf/spec/.',
    'Schema.org: © its sponsors, CC BY-SA 3.0, https://schema.org/docs/terms.html.',
    'The @vocabulary packages are by Zazuko, under the MIT licence.',
  ].join('\n\n');
  return {
    terms: defined.map(({ iri, kind, label, description }) => ({ iri, kind, label, description })),
    collection: {
      id: 'vocabulary',
      name: 'Vocabulary terms',
      credit: 'W3C, DCMI, FOAF and Schema.org, each under its own licence. From the npm packages @vocabulary/*.',
      homepage: 'https://github.com/zazuko/rdf-vocabularies',
      notice,
      quads,
    },
  };
}
