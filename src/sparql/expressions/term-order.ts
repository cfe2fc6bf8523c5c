import { isExpressionError } from '@comunica/utils-expression-evaluator';
import { NO_TERM, type TermId } from '../../document/term-id.ts';
import { literalFault, literalValue } from '../../rdf/literal-value.ts';
import { XSD, XSD_STRING } from '../../rdf/namespaces.ts';
import { factory, type Term, termKey } from '../../rdf/terms.ts';
import type { TermComparator } from '../comunica.ts';
import type { QueryTerms } from '../data/query-terms.ts';
import { compareText, exactInteger } from './corrections.ts';

/** A term ready to compare. Two keys of one `kind` are ordered by `value`; any others are left to Comunica. */
export interface OrderByKey {
  readonly term: Term | undefined;
  readonly kind?: string;
  readonly value: string | number | bigint;
}

const UNBOUND: OrderByKey = { term: undefined, value: 0 };
const CACHED_KEYS = 200_000;
const DATES = new Set([`${XSD}date`, `${XSD}dateTime`]);
/** Comunica puts unlike literals in the order of their datatypes, which would split the numbers up among the others. */
const ANY_NUMBER = factory.literal('0', factory.namedNode(`${XSD}integer`));

/** Comunica throws on comparing an ill-typed literal. Under an unknown datatype it comes last, in the order of its text. */
function asText(term: Term | undefined): Term | undefined {
  return term && factory.literal(termKey(term), factory.namedNode('~'));
}

function sortKey(term: Term): OrderByKey {
  if (term.termType !== 'Literal') return { term, value: 0 };
  const datatype = term.datatype.value;
  if (datatype === XSD_STRING) return { term, kind: 'string', value: term.value };
  if (term.language) return { term, kind: term.direction ? undefined : `@${term.language}`, value: term.value };
  const typed = literalValue(term);
  if (typed?.kind === 'number') {
    const exact = Number.isSafeInteger(typed.value) ? undefined : exactInteger(term.value);
    return { term: ANY_NUMBER, kind: 'number', value: exact ?? typed.value };
  }
  if (term.value === 'NaN' || literalFault(term)) return { term: asText(term), value: 0 };
  if (!typed || !DATES.has(datatype)) return { term, value: 0 };
  // Dates with no time zone are in the local one, so they can be compared directly only with each other.
  return { term, kind: `${datatype} ${/(?:Z|[+-]\d\d:\d\d)$/.test(term.value)}`, value: typed.value };
}

/** Comunica's order of terms, with the common cases answered without parsing both terms for each comparison. */
export class TermOrder {
  private readonly keys = new Map<TermId, OrderByKey>();

  constructor(
    private readonly comparator: TermComparator,
    private readonly terms: QueryTerms,
  ) {}

  key(id: TermId): OrderByKey {
    if (id === NO_TERM) return UNBOUND;
    let key = this.keys.get(id);
    if (!key) {
      if (this.keys.size === CACHED_KEYS) this.keys.clear();
      key = sortKey(this.terms.term(id));
      this.keys.set(id, key);
    }
    return key;
  }

  compare(a: OrderByKey, b: OrderByKey): number {
    if (a === b) return 0;
    if (a.kind === undefined || a.kind !== b.kind) return this.compareTerms(a.term, b.term);
    if (typeof a.value === 'string' || typeof b.value === 'string') return compareText(`${a.value}`, `${b.value}`);
    return a.value < b.value ? -1 : Number(a.value > b.value);
  }

  private compareTerms(a: Term | undefined, b: Term | undefined): number {
    try {
      return this.comparator.orderTypes(a, b);
    } catch (error) {
      // The ill-typed literal was inside a triple term.
      if (!isExpressionError(error as Error)) throw error;
      return this.comparator.orderTypes(asText(a), asText(b));
    }
  }
}
