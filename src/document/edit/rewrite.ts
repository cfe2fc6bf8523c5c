import { isLanguageDatatype, XSD_STRING } from '../../rdf/namespaces.ts';
import { positionFault } from '../../rdf/parse-term.ts';
import { factory, mapTerms, type Quad, quadOf, quadTerms, type Term, termKey } from '../../rdf/terms.ts';
import { Problem } from '../../task/problem.ts';
import type { Change } from '../change.ts';
import type { Graph } from '../graph.ts';
import { FIRST_TERM } from '../term-id.ts';

export function withTerm(quad: Quad, position: number, term: Term): Quad {
  const terms = quadTerms(quad);
  terms[position] = term;
  return quadOf(...terms);
}

/** A change that edits those rows in place. Rows that `rewrite` leaves as they are stay out of it. */
export function rewriteRows(
  graph: Graph,
  label: string,
  rows: Iterable<number>,
  rewrite: (quad: Quad) => Quad,
): Change {
  const change = { label, removed: [] as Quad[], added: [] as Quad[], rows: [] as number[] };
  for (const row of rows) {
    const before = graph.quad(row);
    const after = rewrite(before);
    if (after.equals(before)) continue;
    change.removed.push(before);
    change.added.push(after);
    change.rows.push(row);
  }
  return change;
}

/** Plain and tagged strings have a datatype too, but nobody wrote it. */
const isTypedAs = (term: Term, datatype: Term): boolean =>
  term.termType === 'Literal' && !term.language && datatype.value !== XSD_STRING && term.datatype.equals(datatype);

/** The rows that hold any of those resources in any position, as a datatype, or inside a triple term. */
export function rowsMentioning(graph: Graph, resources: Term | readonly Term[]): number[] {
  const { terms, rows } = graph;
  const keys = new Set([resources].flat().map(termKey));
  const mentions = (term: Term): boolean =>
    term.termType === 'Quad'
      ? quadTerms(term as Quad).some(mentions)
      : keys.has(termKey(term.termType === 'Literal' && isTypedAs(term, term.datatype) ? term.datatype : term));
  const held = new Uint8Array(terms.limit);
  for (const resource of [resources].flat()) held[terms.find(resource)] = 1;
  for (let id = FIRST_TERM; id < terms.limit; id++) {
    const spelling = terms.numbering.spelling(id);
    const typeAt = spelling[0] === '"' && !spelling.endsWith('"') ? spelling.lastIndexOf('"^^') : -1;
    if (typeAt > 0 && keys.has(spelling.slice(typeAt + 3)) && mentions(terms.term(id))) held[id] = 1;
  }
  for (const id of terms.tripleTerms) if (mentions(terms.term(id))) held[id] = 1;
  const { subjects, predicates, objects, graphs } = rows;
  const found: number[] = [];
  for (let row = 0; row < rows.limit; row++) {
    const holds = held[subjects[row]] || held[predicates[row]] || held[objects[row]] || held[graphs[row]];
    if (holds && rows.isFilled(row)) found.push(row);
  }
  return found;
}

function assertPredicates(quad: Quad): void {
  const fault = positionFault(quad.predicate, 'predicate');
  if (fault) throw new Problem(`The resource is also used as a predicate. ${fault}`);
  if (quad.object.termType === 'Quad') assertPredicates(quad.object as Quad);
}

function retyped({ value }: Term, datatype: Term): Term {
  if (datatype.termType !== 'NamedNode' || isLanguageDatatype(datatype.value)) {
    throw new Problem('The resource is also used as a datatype, which that name cannot be.', {
      hint: 'Give it another IRI.',
    });
  }
  return factory.literal(value, datatype);
}

/** The quad with one resource in the place of another, in any position and at any depth. */
export function renameIn(quad: Quad, from: Term, to: Term): Quad {
  const renamed = mapTerms(quad, (term) => (isTypedAs(term, from) ? retyped(term, to) : term.equals(from) ? to : term));
  assertPredicates(renamed);
  return renamed;
}

/** Gives a resource another name wherever it stands. */
export function renameEverywhere(graph: Graph, from: Term, to: Term): Change {
  if (to.termType !== 'NamedNode' && to.termType !== 'BlankNode') {
    throw new Problem('Only an IRI or a blank node can take the place of a resource everywhere.');
  }
  return rewriteRows(graph, 'Change everywhere', rowsMentioning(graph, from), (quad) => renameIn(quad, from, to));
}
