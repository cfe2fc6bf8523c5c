import { hasScheme, iriFault } from '../../rdf/iri.ts';
import type { Prefixes } from '../../rdf/prefixes.ts';
import { variablesIn } from '../../rdf/term-parts.ts';
import { factory, type Quad, quadOf } from '../../rdf/terms.ts';
import { Problem } from '../../task/problem.ts';
import { plural } from '../../text/plural.ts';

/**
 * A part of a store, as a CONSTRUCT query taken apart. Triples cannot be paged or counted, but the solutions that they
 * are made from can.
 */
export interface Slice {
  /** The one named graph that `pattern` reads, or none for the default graph. */
  readonly graph?: string;
  /** FROM and FROM NAMED clauses, in place of `graph`. */
  readonly dataset?: string;
  /** BASE and PREFIX lines. */
  readonly prologue: string;
  /** Those of a typed query, for the document that is opened from it. */
  readonly prefixes: Prefixes;
  /** What goes inside the braces of a WHERE clause. */
  readonly pattern: string;
  /** Triples with variables. A blank node stands for a new one in each solution. */
  readonly template: readonly Quad[];
  /** A variable of `pattern` that says how many solutions each one stands for. */
  readonly copies?: string;
}

export const variablesOf = ({ template, copies }: Slice): string[] => [
  ...variablesIn(template),
  ...(copies ? [copies] : []),
];

const MOST_ROWS = 2_000_000;

export function requireReadable(rows: number): void {
  if (rows <= MOST_ROWS) return;
  const message = `That is ${plural(rows, 'row')}, and Quadrille reads at most ${plural(MOST_ROWS, 'row')} from a store.`;
  throw new Problem(message, { hint: 'Open a slice of it by query.' });
}

const [s, p, o] = ['s', 'p', 'o'].map((name) => factory.variable(name));

/** The triples `?s ?p ?o` of a pattern; by default, the whole graph. */
export function triplesOf(graph: string | undefined, pattern: string = '?s ?p ?o'): Slice {
  return { graph, prologue: '', prefixes: {}, pattern, template: [quadOf(s, p, o)] };
}

/** The IRI that was typed for a graph, with or without its brackets. Nothing stands for the default graph. */
export function graphIri(typed: string): string | undefined {
  const iri = typed.trim().replace(/^<(.*)>$/, '$1');
  if (iri === '') return undefined;
  const hint = hasScheme(iri) ? iriFault(iri) : 'Write it in full, as in https://example.org/graph.';
  if (hint) throw new Problem(`“${iri}” is not the IRI of a graph.`, { hint });
  return iri;
}
