import { NO_TERM, type TermId } from '../../document/term-id.ts';
import type { Term } from '../../rdf/terms.ts';
import type { QueryTerms } from '../data/query-terms.ts';
import { compareText, isIllTyped, signOf, typeName } from '../functions/atom.ts';
import { instantIn, isSpan, momentType, spanIn } from '../functions/calendar.ts';
import { isTrue } from '../functions/casts.ts';
import { ExactDecimal } from '../functions/decimal.ts';
import { decimalIn, doubleIn, isNumber } from '../functions/numbers.ts';

/** A term ready to compare, part by part. The first is its rank, and keys of one rank have parts of the same kinds. */
export type OrderByKey = readonly (string | number | ExactDecimal)[];

const RANK = {
  unbound: 0,
  blank: 1,
  iri: 2,
  boolean: 3,
  date: 4,
  span: 5,
  number: 6,
  text: 7,
  time: 8,
  other: 9,
  illTyped: 10,
  triple: 11,
};
const UNBOUND: OrderByKey = [RANK.unbound];
const CACHED_KEYS = 200_000;
const MEAN_MONTH_SECONDS = 2_629_746n;

function sortKey(term: Term): OrderByKey {
  if (term.termType === 'Quad') return [RANK.triple, ...[term.subject, term.predicate, term.object].flatMap(sortKey)];
  if (term.termType !== 'Literal') return [term.termType === 'BlankNode' ? RANK.blank : RANK.iri, term.value];
  const value = { text: term.value, type: typeName(term.datatype.value) };
  if (value.type === 'string' || term.language)
    return [RANK.text, value.text, term.language.toLowerCase(), term.direction ?? ''];
  if (isIllTyped(value) || value.text === 'NaN') return [RANK.illTyped, value.text, value.type];
  if (isNumber(value)) {
    const number = doubleIn(value);
    return [RANK.number, number, Number.isFinite(number) ? decimalIn(value) : 0];
  }
  if (momentType(value)) {
    const instant = instantIn(value);
    return [value.type === 'time' ? RANK.time : RANK.date, Number(instant.floor()), instant];
  }
  if (isSpan(value)) {
    const { months, seconds } = spanIn(value);
    return [RANK.span, seconds.plus(new ExactDecimal(months * MEAN_MONTH_SECONDS))];
  }
  return value.type === 'boolean' ? [RANK.boolean, Number(isTrue(value))] : [RANK.other, value.type, value.text];
}

/** The order of ORDER BY, MIN and MAX. Dates of any precision go by time, and strings of any language by text. */
export class TermOrder {
  private readonly keys = new Map<TermId, OrderByKey>();

  constructor(private readonly terms: QueryTerms) {}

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
    for (let at = 0; a !== b && at < a.length; at++) {
      const [p, q] = [a[at], b[at]];
      if (p === q) continue;
      const sign =
        typeof p === 'object'
          ? p.compare(q as ExactDecimal)
          : typeof p === 'string'
            ? compareText(p, q as string)
            : signOf(p, q);
      if (sign !== 0) return sign;
    }
    return 0;
  }
}
