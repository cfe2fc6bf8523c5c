import { LABEL_PREDICATES } from '../rdf/namespaces.ts';
import { factory, type Term } from '../rdf/terms.ts';
import type { Graph } from './graph.ts';
import { bestText } from './labels.ts';

const OBO = 'http://purl.obolibrary.org/obo/';

/** Numbered predicates that most OBO ontologies use, and that an extract often leaves undeclared. */
const OBO_LABELS: ReadonlyMap<string, string> = new Map([
  [`${OBO}BFO_0000050`, 'part of'],
  [`${OBO}BFO_0000051`, 'has part'],
  [`${OBO}IAO_0000112`, 'example of usage'],
  [`${OBO}IAO_0000114`, 'has curation status'],
  [`${OBO}IAO_0000115`, 'definition'],
  [`${OBO}IAO_0000116`, 'editor note'],
  [`${OBO}IAO_0000117`, 'term editor'],
  [`${OBO}IAO_0000118`, 'alternative label'],
  [`${OBO}IAO_0000119`, 'definition source'],
  [`${OBO}IAO_0000232`, 'curator note'],
  [`${OBO}IAO_0100001`, 'term replaced by'],
]);

/** A Wikibase labels `entity/P31`, but its statements use `prop/direct/P31` and the like. */
const WIKIBASE_PREDICATE = /^(.*\/)prop\/(?:[a-z-]+\/){0,2}(P\d+)$/;

/** The label to show for a term: its own, or else one that its vocabulary is known to give it. */
export function shownLabel(graph: Graph, term: Term, languages: readonly string[]): string | undefined {
  const own = bestText(graph, term, languages);
  if (own !== undefined || term.termType !== 'NamedNode') return own;
  const [, site, property] = WIKIBASE_PREDICATE.exec(term.value) ?? [];
  return site ? bestText(graph, factory.namedNode(`${site}entity/${property}`), languages) : OBO_LABELS.get(term.value);
}

/** Whether some resource's label may come or go with this row. */
export function isLabelRow({ rows, terms }: Graph, row: number): boolean {
  const predicate = terms.key(rows.predicates[row]);
  return LABEL_PREDICATES.includes(predicate) || predicate.startsWith('http://www.w3.org/2008/05/skos-xl#');
}
