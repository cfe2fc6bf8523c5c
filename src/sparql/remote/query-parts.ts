import { isAggregate } from '../grouping-rule.ts';
import { type SparqlToken, tokenize } from '../query-text.ts';

/** A query cut into its clauses. Each is as typed, so that a server's own dialect survives being put together again. */
export interface QueryParts {
  /** What precedes the form's keyword: PREFIX, BASE and the like. */
  readonly prologue: string;
  /** What follows it: the projection, the template in its braces, or what to describe. */
  readonly head: string;
  readonly dataset: string;
  /** With its braces. */
  readonly where: string;
  /** GROUP BY and HAVING. */
  readonly grouping: string;
  /** The keys after ORDER BY. */
  readonly order: string;
  readonly limit?: number;
  readonly offset: number;
  /** The closing VALUES clause. */
  readonly values: string;
  /** Whether it gives other values each time, so that its pages would not fit together. */
  readonly isRandom: boolean;
}

type Clause = 'prologue' | 'head' | 'dataset' | 'where' | 'grouping' | 'order' | 'limit' | 'offset' | 'values';

const OPENED_BY: ReadonlyMap<string, Clause> = new Map([
  ['FROM', 'dataset'],
  ['WHERE', 'where'],
  ['GROUP', 'grouping'],
  ['HAVING', 'grouping'],
  ['ORDER', 'order'],
  ['LIMIT', 'limit'],
  ['OFFSET', 'offset'],
  ['VALUES', 'values'],
]);
/** Stands for no limit, since Virtuoso fails on a subquery with an OFFSET alone. */
const NO_LIMIT = 1_000_000_000;

/** The tokens of each clause, with the keyword that opens it. */
function clausesOf(tokens: readonly SparqlToken[]): Partial<Record<Clause, SparqlToken[]>> {
  const clauses: Partial<Record<Clause, SparqlToken[]>> = {};
  let clause: Clause = 'prologue';
  let [braces, parentheses] = [0, 0];
  for (const [at, token] of tokens.entries()) {
    const text = token.text.toUpperCase();
    if (clause === 'prologue') {
      if (/^(?:SELECT|CONSTRUCT|DESCRIBE|ASK)$/.test(text)) clause = 'head';
    } else if (braces === 0 && parentheses === 0 && clause !== 'values') {
      const opensPattern: boolean =
        text === '{' && (clause === 'head' || clause === 'dataset') && !/^CONSTRUCT$/i.test(tokens[at - 1].text);
      clause = opensPattern ? 'where' : (OPENED_BY.get(text) ?? clause);
    }
    if (text === '{' || text === '}') braces += text === '{' ? 1 : -1;
    if (braces === 0 && (text === '(' || text === ')')) parentheses += text === '(' ? 1 : -1;
    clauses[clause] ??= [];
    clauses[clause]?.push(token);
  }
  return clauses;
}

export function partsOf(query: string): QueryParts {
  const tokens = tokenize(query);
  const clauses = clausesOf(tokens);
  function textOf(clause: Clause, keywords: number = 0): string {
    const own = clauses[clause]?.slice(keywords) ?? [];
    const last = own.at(-1);
    return last ? query.slice(own[0].from, last.from + last.text.length) : '';
  }
  const where = textOf('where', clauses.where?.[0].kind === 'word' ? 1 : 0) || '{}';
  const values = textOf('values');
  // Virtuoso miscounts a subquery that closes with VALUES. With no groups, it means the same beside the pattern.
  const movesValues = values !== '' && !clauses.grouping && !clauses.head?.some(isAggregate);
  return {
    prologue: `${textOf('prologue')}\n`,
    // Only `CONSTRUCT WHERE` has nothing there.
    head: textOf('head', 1) || where,
    dataset: `${textOf('dataset')} `.trimStart(),
    where: movesValues ? `{ ${where} ${values} }` : where,
    grouping: textOf('grouping'),
    order: textOf('order', 2),
    limit: clauses.limit && Number(clauses.limit[1]?.text),
    offset: Number(clauses.offset?.[1]?.text ?? 0),
    values: movesValues ? '' : values,
    isRandom: tokens.some(({ kind, text }) => kind === 'word' && /^(?:RAND|UUID|STRUUID|BNODE)$/i.test(text)),
  };
}

const hasWindow = ({ limit, offset }: QueryParts): boolean => limit !== undefined || offset > 0;

/** The parts as a SELECT with no prologue. Without `dataset` it can be a subquery. */
export function selectText(parts: QueryParts, dataset: string = ''): string {
  const { head, where, grouping, order, limit = NO_LIMIT, offset, values } = parts;
  const window = hasWindow(parts) && `LIMIT ${limit} OFFSET ${offset}`;
  return [`SELECT ${head} ${dataset}WHERE ${where}`, grouping, order && `ORDER BY ${order}`, window, values]
    .filter(Boolean)
    .join(' ');
}

/** The query's own order, with these variables to settle its ties. Virtuoso sorts wrongly on a key that comes twice. */
export function totalOrder({ order }: QueryParts, listed: string): string {
  // Only ASC and DESC leave what is in their parentheses a key.
  let keys = order.replace(/\b(?:ASC|DESC)\s*\(\s*([?$][^\s()]+)\s*\)/gi, ' $1 ');
  while (/\([^()]*\)/.test(keys)) keys = keys.replace(/\([^()]*\)/g, ' ');
  const used = new Set(tokenize(keys).map(({ text }) => text.replace(/^\$/, '?')));
  return [order, ...listed.split(' ').filter((name) => !used.has(name))].join(' ');
}

/**
 * The query's solutions as a subquery over these variables. Its order counts only where a LIMIT or OFFSET picks by it,
 * and then it is made total, so that every request picks the same solutions.
 */
export function solutionsOf(parts: QueryParts, listed: string, head: string = listed || '*'): string {
  const order = parts.order && hasWindow(parts) ? totalOrder(parts, listed) : '';
  return `{ ${selectText({ ...parts, head, order })} }`;
}
