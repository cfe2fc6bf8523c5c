import { type FetchedGraph, fetchGraph } from '../../net/download.ts';
import type { RequestOptions } from '../../net/http.ts';
import { RDF_TYPE, XSD } from '../../rdf/namespaces.ts';
import { localName } from '../../rdf/prefixes.ts';
import { factory, type Quad, quadOf, type Term, termKey } from '../../rdf/terms.ts';
import { bySubject } from '../../resources/description.ts';

// Wikibase writes every date as an xsd:dateTime, with 01 for a month or day that is not known. Only the value node of
// the full statement tells how much of it is meant, and the simple flavor has none:
//   wd:Q1 wdt:P569 "1450-01-01T00:00:00Z" ; p:P569 [ a wikibase:BestRank ; ps:P569 "1450-01-01T00:00:00Z" ;
//                                                    psv:P569 [ wikibase:timePrecision 9 ] ] .

const WIKIBASE = 'http://wikiba.se/ontology#';
const SIMPLE_FLAVOR = /\/Special:EntityData\/[^/]+\bflavor=simple/;
const DIRECT = '/prop/direct/';
const FIRST_OF_MONTH = /^(-?\d+)-(\d\d)-01T/;

const YEAR = 9;
const MONTH = 10;
/** By precision, from 0. XSD has no type for these. */
const SPANS = [
  'billion years',
  'hundred million years',
  'ten million years',
  'million years',
  'hundred thousand years',
  'ten thousand years',
  'millennium',
  'century',
  'decade',
];

const mayBePadded = ({ predicate, object }: Quad): boolean =>
  predicate.value.includes(DIRECT) &&
  object.termType === 'Literal' &&
  object.datatype.value === `${XSD}dateTime` &&
  FIRST_OF_MONTH.test(object.value);

/** The finest precision among the statements that a direct triple stands for. */
function precisionIn(dump: readonly Quad[]): (direct: Quad) => number | undefined {
  const groups = bySubject(dump);
  const valuesOf = (subject: Term, predicate: string): Term[] =>
    (groups.get(termKey(subject)) ?? []).flatMap((quad) => (quad.predicate.value === predicate ? [quad.object] : []));
  return ({ subject, predicate, object }) => {
    const property = (path: string): string => predicate.value.replace(DIRECT, `/prop/${path}`);
    const precisions = valuesOf(subject, property(''))
      .filter((statement) => valuesOf(statement, RDF_TYPE).some(({ value }) => value === `${WIKIBASE}BestRank`))
      .filter((statement) => valuesOf(statement, property('statement/')).some((value) => value.equals(object)))
      .flatMap((statement) => valuesOf(statement, property('statement/value/')))
      .flatMap((node) => valuesOf(node, `${WIKIBASE}timePrecision`))
      .map(({ value }) => Number(value));
    return precisions.length > 0 ? Math.max(...precisions) : undefined;
  };
}

function cutTo(precision: number | undefined, date: Term): Term {
  const [, year, month] = FIRST_OF_MONTH.exec(date.value) ?? [];
  if (precision === MONTH) return factory.literal(`${year}-${month}`, factory.namedNode(`${XSD}gYearMonth`));
  if (precision === YEAR) return factory.literal(year, factory.namedNode(`${XSD}gYear`));
  const span = precision === undefined ? undefined : SPANS[precision];
  return span ? factory.literal(`${Number(year)} (${span})`) : date;
}

/** Gives the dates in a reply of the simple flavor their true precision. It asks again only if one may be padded. */
export async function withTrueDates(
  document: FetchedGraph,
  from: string,
  options: RequestOptions,
): Promise<FetchedGraph> {
  const doubtful = SIMPLE_FLAVOR.test(from) && document.quads.find(mayBePadded);
  if (!doubtful) return document;
  // An item that was merged into another answers with that one's statements, but its dump has none.
  const address = new URL(`./${localName(doubtful.subject.value)}.ttl?flavor=dump`, from);
  const precisionOf = precisionIn((await fetchGraph(address.href, options)).quads);
  const quads = document.quads.map((quad) =>
    mayBePadded(quad) ? quadOf(quad.subject, quad.predicate, cutTo(precisionOf(quad), quad.object), quad.graph) : quad,
  );
  return { ...document, quads };
}
