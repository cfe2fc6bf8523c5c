import type { Graph } from '../../document/graph.ts';
import { languageRank } from '../../document/labels.ts';
import { LABEL_PREDICATES, OWL, RDF_TYPE, RDFS, SKOS, XSD, XSD_STRING } from '../../rdf/namespaces.ts';
import { factory, type Literal, writtenLanguage } from '../../rdf/terms.ts';
import { commonest, idOfIri, sampleLinks, tally } from './sample.ts';

export interface PredicateHabit {
  /** `text` is plain or tagged strings, and `typed` other literals. `any`: its values are mixed, or nothing is known. */
  readonly takes: 'resources' | 'text' | 'typed' | 'any';
  /** The usual language of its text, as written; absent when that usually has none. */
  readonly language?: string;
  /** The languages of its text, the commonest first. */
  readonly languages: readonly string[];
  /** The usual datatype, when it takes `typed`. */
  readonly datatype?: string;
  /** The commonest type of the named resources that it points to. */
  readonly range?: string;
}

/** The share of a predicate's values that makes a habit. */
const MOST = 0.8;

const names = (namespace: string, locals: string): string[] => locals.split(' ').map((local) => namespace + local);
const TAKE_RESOURCES = new Set([
  RDF_TYPE,
  ...names(RDFS, 'subClassOf subPropertyOf domain range isDefinedBy'),
  ...names(OWL, 'sameAs equivalentClass equivalentProperty disjointWith inverseOf onProperty imports'),
  ...names(OWL, 'someValuesFrom allValuesFrom unionOf intersectionOf complementOf'),
  ...names(SKOS, 'broader narrower related broaderTransitive narrowerTransitive inScheme topConceptOf hasTopConcept'),
  ...names(SKOS, 'member exactMatch closeMatch broadMatch narrowMatch relatedMatch'),
]);
const TAKE_TEXT = new Set([
  ...LABEL_PREDICATES,
  `${RDFS}comment`,
  ...names(SKOS, 'altLabel hiddenLabel definition scopeNote note example notation'),
]);

/** What a predicate with no values yet takes, by its vocabulary or by what the document declares. */
export function declaredHabit(graph: Graph, predicate: string): Pick<PredicateHabit, 'takes' | 'datatype'> {
  if (TAKE_RESOURCES.has(predicate)) return { takes: 'resources' };
  if (TAKE_TEXT.has(predicate)) return { takes: 'text' };
  const said = (iri: string): string[] =>
    graph.index.objects(idOfIri(graph, predicate), idOfIri(graph, iri)).map((id) => graph.terms.key(id));
  if (said(RDF_TYPE).includes(`${OWL}ObjectProperty`)) return { takes: 'resources' };
  const datatype = said(`${RDFS}range`).find((range) => range.startsWith(XSD));
  if (datatype === XSD_STRING) return { takes: 'text' };
  return datatype ? { takes: 'typed', datatype } : { takes: 'any' };
}

/** Among languages that are about as common as the commonest, the one that the user reads is the usual one. */
export function usualLanguages(
  texts: readonly Literal[],
  wanted: readonly string[],
): Pick<PredicateHabit, 'language' | 'languages'> {
  const counts = tally(texts.map(writtenLanguage));
  const rank = (tag: string): number => languageRank(tag.toLowerCase(), wanted);
  const common = counts.filter(([, count]) => count >= counts[0][1] * MOST).map(([tag]) => tag);
  const read = common.filter((tag) => rank(tag) < wanted.length * 2).sort((a, b) => rank(a) - rank(b));
  return { language: (read[0] ?? common[0]) || undefined, languages: counts.map(([tag]) => tag).filter(Boolean) };
}

/** What the document's values of a predicate are like. `wanted` is the user's languages. */
export function predicateHabit(graph: Graph, predicate: string, wanted: readonly string[] = []): PredicateHabit {
  const { terms, index } = graph;
  const ids = sampleLinks(graph, idOfIri(graph, predicate)).map(([, object]) => object);
  if (ids.length === 0) return { ...declaredHabit(graph, predicate), languages: [] };
  const literals = ids.map((id) => terms.term(id)).filter((term) => term.termType === 'Literal');
  const texts = literals.filter(({ language, datatype }) => language || datatype.value === XSD_STRING);
  const languages = usualLanguages(texts, wanted);
  const enough = ids.length * MOST;
  // A stray `skos:broader "Dogs"` is a mistake, however few the other values are.
  if (ids.length - literals.length >= enough || TAKE_RESOURCES.has(predicate)) {
    const type = idOfIri(graph, RDF_TYPE);
    const named = ids.filter((id) => terms.term(id).termType === 'NamedNode');
    const range = commonest(named.flatMap((id) => index.objects(id, type)));
    return { takes: 'resources', ...languages, range: range === undefined ? undefined : terms.key(range) };
  }
  if (texts.length >= enough) return { takes: 'text', ...languages };
  const [datatype, count] = tally(literals.map((literal) => literal.datatype.value))[0];
  return count >= enough ? { takes: 'typed', datatype, ...languages } : { takes: 'any', ...languages };
}

/** Text as a value of that predicate, with its usual language or datatype. */
export function literalByHabit(text: string, { language, datatype }: PredicateHabit): Literal {
  return factory.literal(text, datatype ? factory.namedNode(datatype) : language);
}
