export const RDF = 'http://www.w3.org/1999/02/22-rdf-syntax-ns#';
export const RDFS = 'http://www.w3.org/2000/01/rdf-schema#';
export const OWL = 'http://www.w3.org/2002/07/owl#';
export const XSD = 'http://www.w3.org/2001/XMLSchema#';
export const SKOS = 'http://www.w3.org/2004/02/skos/core#';
export const DCTERMS = 'http://purl.org/dc/terms/';
export const DC = 'http://purl.org/dc/elements/1.1/';
export const FOAF = 'http://xmlns.com/foaf/0.1/';
export const SCHEMA = 'http://schema.org/';

export const RDF_TYPE = `${RDF}type`;
export const XSD_STRING = `${XSD}string`;

/** The predicates that name a resource, best first. */
export const LABEL_PREDICATES: readonly string[] = [
  `${SKOS}prefLabel`,
  `${RDFS}label`,
  `${SCHEMA}name`,
  'https://schema.org/name',
  `${FOAF}name`,
  `${DCTERMS}title`,
  `${DC}title`,
  'http://www.geonames.org/ontology#name',
  'http://usefulinc.com/ns/doap#name',
];

/** The predicates that describe a resource in a sentence or two, best first. */
export const DESCRIPTION_PREDICATES: readonly string[] = [
  `${SKOS}definition`,
  `${SCHEMA}description`,
  'https://schema.org/description',
  `${DCTERMS}description`,
  `${RDFS}comment`,
  `${DC}description`,
];

/** Whether a datatype comes only with a language tag, and so is never written out. */
export const isLanguageDatatype = (iri: string): boolean => iri === `${RDF}langString` || iri === `${RDF}dirLangString`;
