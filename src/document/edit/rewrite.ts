import { isLanguageDatatype, XSD_STRING } from '../../rdf/namespaces.ts';
import { positionFault } from '../../rdf/parse-term.ts';
import { factory, mapTerms, type Quad, quadOf, quadTerms, type Term } from '../../rdf/terms.ts';
import { Problem } from '../../task/problem.ts';
import type { Change } from '../change.ts';
import type { Graph } from '../graph.ts';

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

function mentions(term: Term, resource: Term): boolean {
  return term.termType === 'Quad'
    ? quadTerms(term as Quad).some((part) => mentions(part, resource))
    : term.equals(resource) || isTypedAs(term, resource);
}

/** The rows that hold the resource in any position, as a datatype, or inside a triple term. */
export function rowsMentioning(graph: Graph, resource: Term): number[] {
  const { terms, rows } = graph;
  const id = terms.find(resource);
  const candidates = [...terms.tripleTerms, ...terms.literalsOfType(resource.value)];
  const holders = new Set(candidates.filter((holder) => mentions(terms.term(holder), resource)));
  const { subjects, predicates, objects, graphs } = rows;
  const found: number[] = [];
  for (let row = 0; row < rows.limit; row++) {
    const holds =
      subjects[row] === id ||
      predicates[row] === id ||
      objects[row] === id ||
      graphs[row] === id ||
      (holders.size > 0 && (holders.has(objects[row]) || holders.has(subjects[row])));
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

/** Gives a resource another name wherever it stands. */
export function renameEverywhere(graph: Graph, from: Term, to: Term): Change {
  if (to.termType !== 'NamedNode' && to.termType !== 'BlankNode') {
    throw new Problem('Only an IRI or a blank node can take the place of a resource everywhere.');
  }
  return rewriteRows(graph, 'Change everywhere', rowsMentioning(graph, from), (quad) => {
    const renamed = mapTerms(quad, (term) =>
      isTypedAs(term, from) ? retyped(term, to) : term.equals(from) ? to : term,
    );
    assertPredicates(renamed);
    return renamed;
  });
}
