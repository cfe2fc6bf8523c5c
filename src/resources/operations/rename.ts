import { renameEverywhere, rewriteRows } from '../../document/edit/rewrite.ts';
import type { Graph } from '../../document/graph.ts';
import { FIRST_TERM, type TermId } from '../../document/term-id.ts';
import { hasScheme, iriFault } from '../../rdf/iri.ts';
import { isLanguageDatatype, XSD_STRING } from '../../rdf/namespaces.ts';
import type { Prefixes } from '../../rdf/prefixes.ts';
import { factory, mapTerms, type Term } from '../../rdf/terms.ts';
import { Problem } from '../../task/problem.ts';
import { plural } from '../../text/plural.ts';
import { idOfIri } from '../habits/sample.ts';
import type { PlannedOperation } from './operation.ts';

export function requireUndescribed(graph: Graph, name: Term, hint: string): void {
  if (graph.index.count('spo', graph.terms.find(name)) === 0) return;
  throw new Problem('Another resource in the document has that name.', { hint });
}

/** Annotations, lists and triple terms need no care of their own, as the name changes in them too. */
export function planRename(graph: Graph, from: Term, to: Term): PlannedOperation {
  if (!from.equals(to)) requireUndescribed(graph, to, 'To make one of the two, use Merge into.');
  return { change: { ...renameEverywhere(graph, from, to), label: 'Rename' }, notes: [], result: to };
}

/** Moves every IRI that starts with `from`, and the prefixes with them, so that prefixed names are spelt as before. */
export function planNamespaceChange(
  graph: Graph,
  prefixes: Prefixes,
  from: string,
  to: string,
): PlannedOperation & { readonly move: (term: Term) => Term } {
  for (const namespace of [from, to]) {
    const fault = hasScheme(namespace)
      ? iriFault(namespace)
      : 'A namespace is a full IRI, such as https://example.org/terms/.';
    if (fault) throw new Problem(fault);
  }
  // When the new namespace lies within the old, what is in it already has arrived.
  const moves = (iri: string): boolean => iri.startsWith(from) && !(to.startsWith(from) && iri.startsWith(to));
  const moved = (iri: string): string => (moves(iri) ? to + iri.slice(from.length) : iri);
  const move = (term: Term): Term => {
    if (term.termType === 'NamedNode') return factory.namedNode(moved(term.value));
    const datatype = term.termType === 'Literal' ? term.datatype.value : '';
    const isWritten = moves(datatype) && datatype !== XSD_STRING && !isLanguageDatatype(datatype);
    return isWritten ? factory.literal(term.value, factory.namedNode(moved(datatype))) : term;
  };

  const { terms, rows, index } = graph;
  const suspects = new Set<TermId>(terms.tripleTerms);
  let joined = 0;
  for (let id = FIRST_TERM; id < terms.limit; id++) {
    const spelling = terms.numbering.spelling(id);
    if (!spelling.includes(from)) continue;
    suspects.add(id);
    const isJoined =
      moves(spelling) && !moves(moved(spelling)) && index.count('spo', idOfIri(graph, moved(spelling))) > 0;
    if (isJoined && index.count('spo', id) > 0) joined++;
  }
  const touched = rows.inOrder().filter((row) => rows.ids(row).some((id) => suspects.has(id)));
  const change = rewriteRows(graph, 'Change namespace', touched, (quad) => mapTerms(quad, move));

  const following = Object.keys(prefixes).filter((prefix) => moves(prefixes[prefix]));
  const declared = Object.fromEntries(
    Object.entries(prefixes).map(([prefix, namespace]) => [prefix, moved(namespace)]),
  );
  const notes = following.map((prefix) => `The prefix ${prefix}: will stand for ${declared[prefix]}`);
  if (joined > 0)
    notes.unshift(`${plural(joined, 'resource')} will become one with a resource that has the new name already.`);
  return { change: following.length > 0 ? { ...change, prefixes: declared } : change, notes, move };
}
