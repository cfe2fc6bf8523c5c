import { factory, mapTerms, type Quad, type Term, termKey } from '../../rdf/terms.ts';
import type { Rows, SolutionRow } from '../protocol/sparql-results.ts';
import { requireReadable, type Slice, variablesOf } from './slice.ts';

/** A variable with this ending holds the exact text of the literal in the variable without it. */
export const SPELLING = '_spelling';

/** Collects solutions, each once, and makes the template's triples from them. */
export class SliceCollector {
  private readonly variables: readonly string[];
  private readonly terms = new Map<string, { readonly id: number; readonly term: Term }>();
  private readonly solutions = new Set<string>();
  private made = 0;

  constructor(private readonly slice: Slice) {
    this.variables = variablesOf(slice);
  }

  get size(): number {
    return this.solutions.size;
  }

  /** The triples of those solutions that are new. */
  add({ rows, typedStrings }: Rows): Quad[] {
    const { template, copies } = this.slice;
    const quads: Quad[] = [];
    for (const row of rows) {
      const values = this.variables.map((name) => this.intern(row, name, typedStrings));
      const key = values.map((value) => value?.id).join();
      if (this.solutions.has(key)) continue;
      this.solutions.add(key);
      const fill = (term: Term): Term => {
        if (term.termType === 'BlankNode') return factory.blankNode(`made_${this.made}_${term.value}`);
        return (term.termType === 'Variable' && values[this.variables.indexOf(term.value)]?.term) || term;
      };
      const times = copies ? Number(row[copies]?.value) : 1;
      if (copies) requireReadable(this.made + times);
      for (let left = times; left > 0; left--) {
        this.made++;
        quads.push(...template.map((quad) => mapTerms(quad, fill)).filter(isTriple));
      }
    }
    return quads;
  }

  private intern(
    row: SolutionRow,
    name: string,
    typedStrings: ReadonlySet<Term>,
  ): { id: number; term: Term } | undefined {
    const given = row[name];
    if (!given) return undefined;
    const spelling = row[name + SPELLING]?.value;
    const term = spelling && given.termType === 'Literal' ? factory.literal(spelling, given.datatype) : given;
    const key = `${typedStrings.has(given) ? '^' : ''}${termKey(term)}`;
    if (!this.terms.has(key)) this.terms.set(key, { id: this.terms.size, term });
    return this.terms.get(key);
  }
}

/** CONSTRUCT passes over what has an unbound variable, or a term where none of its kind may stand. */
function isTriple({ subject, predicate, object }: Quad): boolean {
  return (
    (subject.termType === 'NamedNode' || subject.termType === 'BlankNode') &&
    predicate.termType === 'NamedNode' &&
    (object.termType === 'Quad' ? isTriple(object) : object.termType !== 'Variable')
  );
}
