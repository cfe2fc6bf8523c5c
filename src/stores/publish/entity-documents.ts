import type { Graph } from '../../document/graph.ts';
import { languageRank } from '../../document/labels.ts';
import { DESCRIPTION_PREDICATES, LABEL_PREDICATES, RDF_TYPE } from '../../rdf/namespaces.ts';
import { termText } from '../../rdf/term-text.ts';
import { factory, type Literal, type Quad, type Term } from '../../rdf/terms.ts';
import { describeFrom } from '../../resources/description.ts';

/** Holds the entity as N-Triples, so that fetching it back loses nothing. */
export const RDF_FIELD = 'ntriples';
/** Tells which document wrote the entity last, so that no other can remove it. */
export const PUBLISHER_FIELD = 'quadrille_publisher';
export const PUBLISHER_MAPPING = { [PUBLISHER_FIELD]: { type: 'keyword' } };

/** What is published for one resource. Indexes outlive releases, so fields may be added but never changed. */
export interface EntityDocument {
  readonly iri: string;
  readonly label: readonly string[];
  readonly description: readonly string[];
  readonly types: readonly string[];
  /** Its other literals, those of its blank nodes, and the labels of what it links to. */
  readonly text: readonly string[];
  readonly [RDF_FIELD]: string;
}

const folded = { type: 'text', analyzer: 'folded' };

export const INDEX_DEFINITION = {
  settings: {
    analysis: { analyzer: { folded: { tokenizer: 'standard', filter: ['lowercase', 'asciifolding'] } } },
  },
  mappings: {
    _meta: { quadrille: 1 },
    properties: {
      iri: { type: 'keyword' },
      types: { type: 'keyword' },
      label: folded,
      description: folded,
      text: folded,
      [RDF_FIELD]: { type: 'text', index: false },
      ...PUBLISHER_MAPPING,
    },
  },
};

/** The ids of the subjects that have an IRI, in file order. */
export function entityIds(graph: Graph): number[] {
  const subjects = new Set<number>();
  for (const row of graph.rows.inOrder()) subjects.add(graph.rows.subjects[row]);
  return [...subjects].filter((id) => graph.terms.term(id).termType === 'NamedNode');
}

const LABELS = LABEL_PREDICATES.map((iri) => factory.namedNode(iri));

export function entityDocument(graph: Graph, entity: Term, languages: readonly string[]): EntityDocument {
  // A resource that everything links to may have a great many triples, so only its labels are looked up.
  const quadsOf = (subject: Term): Quad[] =>
    subject.termType === 'BlankNode' || subject.equals(entity)
      ? [...graph.quads(graph.rowsWith('subject', graph.terms.find(subject)))]
      : LABELS.flatMap((predicate) => graph.quadsAt(subject, predicate));
  const quads = describeFrom(entity, quadsOf);

  const own = (predicates: readonly string[]): Term[] =>
    predicates.flatMap((wanted) =>
      quads
        .filter(({ subject, predicate }) => predicate.value === wanted && subject.equals(entity))
        .map((q) => q.object),
    );
  const texts = (terms: readonly Term[]): Set<string> =>
    new Set(
      terms
        .filter((term): term is Literal => term.termType === 'Literal')
        .sort((a, b) => languageRank(a.language, languages) - languageRank(b.language, languages))
        .map(({ value }) => value),
    );
  const label = texts(own(LABEL_PREDICATES));
  const description = texts(own(DESCRIPTION_PREDICATES));
  const lines = quads.map(
    (quad) => `${termText(quad.subject)} ${termText(quad.predicate)} ${termText(quad.object)} .\n`,
  );
  return {
    iri: entity.value,
    label: [...label],
    description: [...description],
    types: own([RDF_TYPE]).flatMap(({ termType, value }) => (termType === 'NamedNode' ? [value] : [])),
    text: [...texts(quads.map(({ object }) => object))].filter((text) => !label.has(text) && !description.has(text)),
    [RDF_FIELD]: [...new Set(lines)].join(''),
  };
}
