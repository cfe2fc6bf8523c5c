import { QueryScanner } from './scanner.ts';
import { checkLength, type QuerySpan } from './syntax.ts';

const FILTER_FIELDS = ['class', 'predicate', 'ontology', 'domain', 'format', 'graph', 'date', 'label'] as const;
export type FilterField = (typeof FILTER_FIELDS)[number];

export interface SearchFilter extends QuerySpan {
  readonly field: FilterField;
  /** Without its quotes or angle brackets. */
  readonly value: string;
}

export type FilterSyntax =
  SearchFilter | { readonly [Occurrence in 'must' | 'should' | 'not']?: readonly FilterSyntax[] };

const AND = /\s*AND(?![^\s(])/y;
const OR = /\s*OR(?![^\s(])/y;
const NOT = /\s*(?:-|NOT(?![^\s(]))/y;
const PLUS = /\s*\+/y;
const FIELD = /([A-Za-z]+):/y;
/** Round brackets within a value, as in `dbr:Georgia_(country)`, are its own. */
const VALUE = /"([^"]*)"|<([^<>\s]*)>|[[{][^\]}]*[\]}]|(?:[^\s()]|\([^\s()]*\))+/y;
const HINT = `Write a filter such as class:foaf:Person. There are ${FILTER_FIELDS.join(', ')}.`;

/** Inside `class:( … )`, each method is given that field. */
class Parser extends QueryScanner {
  filter(): FilterSyntax | undefined {
    return this.whole(() => this.alternatives(0));
  }

  private alternatives(depth: number, field?: FilterField): FilterSyntax {
    const should = [this.conjunction(depth, field)];
    while (this.take(OR)) should.push(this.conjunction(depth, field));
    return { should };
  }

  private conjunction(depth: number, field?: FilterField): FilterSyntax {
    const must: FilterSyntax[] = [];
    const not: FilterSyntax[] = [];
    do {
      this.take(PLUS);
      (this.take(NOT) ? not : must).push(this.operand(depth, field));
    } while (this.take(AND) || !this.endsConjunction());
    return { must, not };
  }

  private endsConjunction(): boolean {
    const next = this.peek();
    OR.lastIndex = this.at;
    return next === undefined || next === ')' || OR.test(this.text);
  }

  private operand(depth: number, field?: FilterField): FilterSyntax {
    if (this.peek() === '(') return this.bracketed(depth + 1, () => this.alternatives(depth + 1, field));
    const start = this.at;
    if (field) {
      const [written, quoted, bracketed] = this.take(VALUE) ?? this.failAhead(`A value must follow ${field}:.`, HINT);
      return { field, value: quoted ?? bracketed ?? written, start, end: this.at };
    }
    const name = this.take(FIELD)?.[1].toLowerCase();
    const named = FILTER_FIELDS.find((known) => known === name);
    if (named) return this.operand(depth, named);
    this.at = start;
    return this.failAhead(this.peek() === undefined ? 'A filter must follow.' : 'This is not a filter.', HINT);
  }
}

/** Reads one `fq`. Undefined when there is nothing there. Throws a `QueryError`. */
export function parseFilter(text: string): FilterSyntax | undefined {
  checkLength(text);
  return new Parser(text).filter();
}

export function filtersOf(syntax: FilterSyntax): SearchFilter[] {
  return 'field' in syntax ? [syntax] : Object.values(syntax).flat().flatMap(filtersOf);
}
