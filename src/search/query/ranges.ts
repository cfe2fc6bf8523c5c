import { readNumber, readPeriod } from '../analysis/values.ts';
import { fold } from '../analysis/words.ts';
import type { SearchBudget } from '../match/budget.ts';
import { type Lexicon, type LexiconToken, NO_TOKEN } from '../segments/lexicon.ts';
import type { SetQuery } from './query.ts';
import { QueryError, type QuerySpan, type RangeSyntax, type ValueType } from './syntax.ts';

type Period = readonly [first: number, last: number];

function readBound(text: string, type: ValueType, span: QuerySpan): Period {
  if (type === 'date') {
    const period = readPeriod(text);
    if (period) return period;
    throw new QueryError(`“${text}” is not a date.`, 'Write 1851, 1851-10, 1851-10-18 or 1851-10-18T09:30:00Z.', span);
  }
  const number = readNumber(text);
  if (number === undefined) throw new QueryError(`“${text}” is not a number.`, 'Write 42, -7 or 3.14.', span);
  if (type === 'int' && !Number.isInteger(number)) {
    throw new QueryError(`“${text}” is not a whole number.`, 'Use double(…) for fractions.', span);
  }
  return [number, number];
}

/** A date stands for its whole year, month or day: `[1800 TO 1850]` ends with 1850, and `{1800 TO *]` starts after 1800. */
export function rangeTest(range: RangeSyntax, type: ValueType, span: QuerySpan): (value: number) => boolean {
  const { includesFrom, includesTo } = range;
  const [from, to] = [range.from, range.to].map((text) => (text === undefined ? text : readBound(text, type, span)));
  return (value) =>
    (!from || (includesFrom ? value >= from[0] : value > from[1])) &&
    (!to || (includesTo ? value <= to[1] : value < to[0])) &&
    (type !== 'int' || Number.isInteger(value));
}

/** An end that is a number or a date is taken for one, so that a slip in the other end is an error and not a text range. */
function impliedType({ from, to }: RangeSyntax): ValueType {
  const ends = [from, to].filter((end) => end !== undefined);
  if (ends.some((end) => readNumber(end) === undefined && /^-?\d{4,}-\d/.test(end))) return 'date';
  return ends.some((end) => readNumber(end) !== undefined) ? 'double' : 'string';
}

/** What it takes to look through a collection's terms. */
interface Scan {
  readonly lexicon: Lexicon;
  readonly budget: SearchBudget;
}

function wordsBetween(
  { from, to, includesFrom, includesTo }: RangeSyntax,
  { lexicon, budget }: Scan,
): Promise<LexiconToken[]> {
  const [low, high] = [from, to].map((end) => end && fold(end));
  return lexicon.word.where(
    budget,
    (word) =>
      (!low || word > low || (includesFrom && word === low)) && (!high || word < high || (includesTo && word === high)),
  );
}

export async function rangeQuery(
  range: RangeSyntax & QuerySpan,
  declared: ValueType | undefined,
  scan: Scan,
  boost: number,
): Promise<SetQuery> {
  const { lexicon, budget } = scan;
  const type = declared ?? impliedType(range);
  const { from = '*', to = '*', includesFrom, includesTo } = range;
  const text = `${type}(${includesFrom ? '[' : '{'}${from} TO ${to}${includesTo ? ']' : '}'})`;
  const table = type === 'date' ? lexicon.date : lexicon.number;
  const tokens = await (type === 'string'
    ? wordsBetween(range, scan)
    : table.where(budget, rangeTest(range, type, range)));
  return { kind: 'set', name: 'Range', text, tokens, boost };
}

/** One number or date, as in `int(42)`. */
export async function valueQuery(
  text: string,
  span: QuerySpan,
  type: ValueType,
  scan: Scan,
  boost: number,
): Promise<SetQuery> {
  const range = { ...span, kind: 'range', from: text, to: text, includesFrom: true, includesTo: true } as const;
  return { ...(await rangeQuery(range, type, scan, boost)), text: `${type}(${text})` };
}

/** The token of a word's value, when it is a number that the collection has. */
export function numberToken(text: string, lexicon: Lexicon): LexiconToken {
  const number = readNumber(text);
  return number === undefined ? NO_TOKEN : lexicon.number.find(number);
}
