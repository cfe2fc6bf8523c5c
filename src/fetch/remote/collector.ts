import { variablesIn } from '../../rdf/term-parts.ts';
import { factory, mapTerms, type Quad, type Term, termKey } from '../../rdf/terms.ts';
import type { Row, Rows } from './sparql-results.ts';

/** A variable with this ending holds the exact text of the literal in the variable without it. */
export const SPELLING = '_spelling';

/** Collects solutions, each once, and makes the template's triples from them. */
export class Collector {
  readonly quads: Quad[] = [];
  hasTypedStrings = false;
  private readonly variables: readonly string[];
  private readonly terms = new Map<string, { readonly id: number; readonly term: Term }>();
  private readonly solutions = new Set<string>();

  constructor(private readonly template: readonly Quad[]) {
    this.variables = variablesIn(template);
  }

  get size(): number {
    return this.solutions.size;
  }

  add({ rows, typedStrings }: Rows): void {
    this.hasTypedStrings ||= typedStrings.size > 0;
    for (const row of rows) {
      const values = this.variables.map((name) => this.intern(row, name, typedStrings));
      const key = values.map((value) => value?.id).join();
      if (this.solutions.has(key)) continue;
      this.solutions.add(key);
      const fill = (term: Term): Term => {
        if (term.termType === 'BlankNode') return factory.blankNode(`made_${this.size}_${term.value}`);
        return (term.termType === 'Variable' && values[this.variables.indexOf(term.value)]?.term) || term;
      };
      this.quads.push(...this.template.map((quad) => mapTerms(quad, fill)).filter(isTriple));
    }
  }

  private intern(row: Row, name: string, typedStrings: ReadonlySet<Term>): { id: number; term: Term } | undefined {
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
