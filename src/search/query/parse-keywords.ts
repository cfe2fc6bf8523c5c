import { type Lexeme, lex, type PrefixLookup } from './lexer.ts';
import { boolOf, checkDepth, checkLength, QueryError, type QuerySpan, type Syntax } from './syntax.ts';

// From the loosest binding to the tightest:
//   sequence := chains side by side, all of which must match; a spaced colon between two of them makes a twig
//   chain    := conjunction (OR conjunction)*
//   conjunction := clause (AND clause)*
//   clause   := (NOT | - | +)? (operand | operand:chain)      the second form has no spaces around its colon
//   operand  := (leaf | ( sequence ) | [ sequence , … ] | { sequence , … } | type( sequence )) ^boost?

/** An operand with the sign before it, which means something only to the list that it is in. */
interface Clause {
  readonly sign?: '+' | 'NOT';
  readonly syntax: Syntax;
  /** For square brackets: their items, which after a colon are separate values. */
  readonly items?: Syntax[];
}

const CLOSER = { '(': ')', '[': ']', '{': '}', typed: ')' } as const;
const STARTS_CLAUSE = new Set<Lexeme['type']>(['leaf', 'typed', '(', '[', '{', '+', 'NOT']);

const across = (first: QuerySpan, last: QuerySpan): QuerySpan => ({ start: first.start, end: last.end });

function combine(clauses: readonly Clause[], operator: 'AND' | 'OR'): Clause {
  if (clauses.length === 1) return clauses[0];
  const must: Syntax[] = [];
  const should: Syntax[] = [];
  const not: Syntax[] = [];
  for (const { sign, syntax } of clauses) {
    (sign === 'NOT' ? not : sign === '+' || operator === 'AND' ? must : should).push(syntax);
  }
  return { syntax: boolOf(across(clauses[0].syntax, clauses[clauses.length - 1].syntax), { must, should, not }) };
}

const signed = ({ sign, syntax }: Clause): Syntax => (sign === 'NOT' ? boolOf(syntax, { not: [syntax] }) : syntax);

export const isPlainText = (syntax: Syntax): boolean =>
  syntax.kind === 'text' ||
  (syntax.kind === 'wildcard' && !syntax.pattern.includes('*')) ||
  (syntax.kind === 'bool' && syntax.should.length + syntax.not.length === 0 && syntax.must.every(isPlainText));

class Parser {
  private index = 0;
  private depth = 0;

  constructor(
    private readonly text: string,
    private readonly lexemes: readonly Lexeme[],
  ) {}

  query(): Syntax | undefined {
    this.skipCommas();
    if (this.ahead.type === 'end') return undefined;
    const syntax = this.sequence(false);
    const { type } = this.lexemes[this.index];
    if (type === 'end') return syntax;
    throw new QueryError(`This ${type} closes nothing.`, `Remove it, or write \\${type} to search for it.`, this.ahead);
  }

  private get ahead(): Lexeme {
    return this.lexemes[this.index];
  }

  /** Outside square and curly brackets, a comma is only punctuation. */
  private sequence(endsAtComma: boolean): Syntax {
    const clauses: Clause[] = [];
    let pending: Clause | undefined = this.chain();
    while (pending) {
      if (this.ahead.type === ':') {
        const [twig, next] = this.spacedTwig(pending, endsAtComma);
        clauses.push(twig);
        pending = next;
      } else {
        clauses.push(pending);
        pending = this.nextChain(endsAtComma);
      }
    }
    return signed(combine(clauses, 'AND'));
  }

  private nextChain(endsAtComma: boolean): Clause | undefined {
    if (!endsAtComma) this.skipCommas();
    return STARTS_CLAUSE.has(this.ahead.type) ? this.chain() : undefined;
  }

  /** The value runs on up to the head of the next twig, which is returned too. */
  private spacedTwig(head: Clause, endsAtComma: boolean): [twig: Clause, nextHead: Clause | undefined] {
    const colon = this.lexemes[this.index++];
    checkDepth(++this.depth, colon);
    let value = this.chain();
    let next: Clause | undefined;
    if (this.ahead.type === ':') {
      [value, next] = this.spacedTwig(value, endsAtComma);
    } else {
      const clauses = [value];
      for (next = this.nextChain(endsAtComma); next; next = this.nextChain(endsAtComma)) {
        if (this.lexemes[this.index].type === ':' || next.syntax.kind === 'twig') break;
        clauses.push(next);
      }
      value = combine(clauses, 'AND');
    }
    this.depth--;
    const twig = this.twig(head, value);
    // "Star Wars: A New Hope" is more likely a title than a twig, so a colon that is set as in prose allows both.
    if (colon.start !== head.syntax.end || !isPlainText(head.syntax) || !isPlainText(signed(value)))
      return [twig, next];
    const { start, end } = twig.syntax;
    const title: Syntax = { kind: 'title', text: this.text.slice(start, end), start, end };
    return [{ sign: head.sign, syntax: boolOf(title, { should: [twig.syntax, title] }) }, next];
  }

  /** A sign before the head is the whole twig's. */
  private twig(head: Clause, value: Clause): Clause {
    const children = (!value.sign && value.items) || [signed(value)];
    return {
      sign: head.sign,
      syntax: { kind: 'twig', head: head.syntax, children, ...across(head.syntax, value.syntax) },
    };
  }

  /** Inside the value of an unspaced twig, a chain stops before the next such twig: `genre:drama AND year:2010`. */
  private chain(stopsAtTwig = false): Clause {
    const alternatives: Clause[] = [];
    let conjuncts = [this.clause()];
    for (let { type } = this.ahead; type === 'AND' || type === 'OR'; { type } = this.ahead) {
      if (stopsAtTwig && this.beginsTightTwig(this.index + 1)) break;
      this.index++;
      if (type === 'OR') {
        alternatives.push(combine(conjuncts, 'AND'));
        conjuncts = [];
      }
      conjuncts.push(this.clause());
    }
    alternatives.push(combine(conjuncts, 'AND'));
    return combine(alternatives, 'OR');
  }

  private clause(): Clause {
    let sign: Clause['sign'];
    for (let { type } = this.ahead; type === '+' || type === 'NOT'; { type } = this.lexemes[++this.index]) {
      sign = type === '+' ? (sign ?? '+') : sign === 'NOT' ? undefined : 'NOT';
    }
    const operand = { ...this.operand(), sign };
    if (!this.isTightColon(this.index)) return operand;
    checkDepth(++this.depth, this.lexemes[this.index++]);
    const twig = this.twig(operand, this.chain(true));
    this.depth--;
    return twig;
  }

  private isTightColon(index: number): boolean {
    const { lexemes } = this;
    const { type, start, end } = lexemes[index];
    return type === ':' && lexemes[index - 1].end === start && lexemes[index + 1].start === end;
  }

  private beginsTightTwig(index: number): boolean {
    let at = index;
    while (['+', 'NOT', '('].includes(this.lexemes[at].type)) at++;
    return this.lexemes[at].type === 'leaf' && this.isTightColon(at + 1);
  }

  private operand(): Clause {
    const clause = this.unboosted();
    const boost = this.ahead;
    if (boost.type !== 'boost') return clause;
    this.index++;
    return { syntax: { kind: 'boost', inner: clause.syntax, factor: boost.factor, ...across(clause.syntax, boost) } };
  }

  private unboosted(): Clause {
    const first = this.ahead;
    if (first.type === 'leaf') {
      this.index++;
      return { syntax: { start: first.start, end: first.end, ...first.leaf } };
    }
    if (first.type !== '(' && first.type !== '[' && first.type !== '{' && first.type !== 'typed') throw this.missing();
    this.index++;
    checkDepth(++this.depth, first);
    const closer = CLOSER[first.type];
    const items = [this.sequence(closer !== ')')];
    while (this.ahead.type === ',') {
      this.index++;
      items.push(this.sequence(true));
    }
    const last = this.lexemes[this.index++];
    if (last.type !== closer)
      throw new QueryError('This bracket is not closed.', `Add the ${closer} that ends it.`, first);
    this.depth--;
    const span = across(first, last);
    if (first.type === 'typed') return { syntax: { kind: 'typed', type: first.valueType, inner: items[0], ...span } };
    if (first.type === '{') return { syntax: { kind: 'object', members: items, ...span } };
    const syntax: Syntax = { kind: 'bool', must: items, should: [], not: [], ...span };
    return { syntax, items: first.type === '[' ? items : undefined };
  }

  private missing(): QueryError {
    const { ahead } = this;
    const previous = this.lexemes[this.index - 1];
    const quoted = ({ start, end }: QuerySpan): string => `“${this.text.slice(start, end)}”`;
    if (previous?.type === ':') {
      return new QueryError(
        'A value must follow the colon.',
        'Write name : melville, or name : * for any value.',
        previous,
      );
    }
    if (previous) {
      return new QueryError(`Something must follow ${quoted(previous)}.`, 'Add a word, or remove it.', previous);
    }
    const hint =
      ahead.type === ':' ? 'Name a predicate first, or write * for any.' : 'Put a word before it, or remove it.';
    return new QueryError(`A query cannot begin with ${quoted(ahead)}.`, hint, ahead);
  }

  private skipCommas(): void {
    while (this.ahead.type === ',') this.index++;
  }
}

/** Reads `q` from `start` on. Undefined when there is nothing there. Throws a `QueryError`. */
export function parseKeywords(text: string, namespaceOf: PrefixLookup, start = 0): Syntax | undefined {
  checkLength(text);
  return new Parser(text, lex(text, start, namespaceOf)).query();
}
