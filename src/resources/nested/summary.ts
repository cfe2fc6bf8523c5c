import { LABEL_PREDICATES, RDF, RDF_TYPE } from '../../rdf/namespaces.ts';
import { localName } from '../../rdf/prefixes.ts';
import type { Term } from '../../rdf/terms.ts';
import { expressionText, writeExpression } from '../manchester/write.ts';
import { type NestedTree, type QuadsOfSubject, readTree } from './tree.ts';

const NODES_READ = 40;
const LENGTH = 240;
const NAMING = new Set([...LABEL_PREDICATES, 'http://www.w3.org/2008/05/skos-xl#literalForm', `${RDF}value`]);

function inline(tree: NestedTree, nameOf: (term: Term) => string): string {
  const { term, facts, items, isCut } = tree;
  const inner = (value: NestedTree): string => inline(value, nameOf);
  if (items) return `(${[...items.map(({ value }) => inner(value)), ...(isCut ? ['…'] : [])].join(', ')})`;
  if (!facts) return isCut || !term ? '…' : term.termType === 'Literal' ? term.value : nameOf(term);
  const expression = writeExpression(tree, nameOf);
  if (expression) return expressionText(expression);
  const types = facts.filter(({ predicate }) => predicate === RDF_TYPE).map(({ value }) => inner(value));
  const said = facts
    .filter(({ predicate }) => predicate !== RDF_TYPE)
    .sort((a, b) => Number(NAMING.has(b.predicate)) - Number(NAMING.has(a.predicate)))
    .map(({ predicate, value }) => (NAMING.has(predicate) ? '' : `${localName(predicate)}: `) + inner(value));
  return `[${[types.join(', '), said.join('; ')].filter(Boolean).join(' · ')}]`;
}

/**
 * A blank node in one line: `'part of' some heart`, `(a, b, c)` or `[Person · Ada; born: 1815]`. `nameOf` names an
 * IRI. Undefined for any other term, and for a node of which nothing is said. It reads a bounded number of nodes.
 */
export function summariseNested(
  term: Term,
  quadsOf: QuadsOfSubject,
  nameOf: (term: Term) => string,
): string | undefined {
  if (term.termType !== 'BlankNode') return undefined;
  const tree = readTree(term, quadsOf, NODES_READ);
  if (tree.facts?.length === 0) return undefined;
  const text = inline(tree, nameOf);
  return text.length > LENGTH ? `${text.slice(0, LENGTH).toWellFormed()}…` : text;
}
