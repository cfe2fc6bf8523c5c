import { grouped } from '../../text/plural.ts';
import { LIMITS } from '../limits.ts';
import { QueryScanner } from './scanner.ts';
import {
  type LeafSyntax,
  QueryError,
  type QuerySpan,
  type RangeSyntax,
  type ValueType,
  valueTypeOf,
} from './syntax.ts';

type Mark = '(' | ')' | '[' | ']' | '{' | '}' | ',' | ':' | '+' | 'AND' | 'OR' | 'NOT' | 'end';

export type Lexeme = QuerySpan &
  (
    | { readonly type: Mark }
    | { readonly type: 'leaf'; readonly leaf: LeafSyntax }
    | { readonly type: 'boost'; readonly factor: number }
    /** A wrapper's name with its opening bracket. */
    | { readonly type: 'typed'; readonly valueType: ValueType }
  );

/** The namespace of a prefix, if it is known. */
export type PrefixLookup = (prefix: string) => string | undefined;

const BOUND = '("[^"]*"|[^\\s[\\]{}()]+)';
const RANGE = new RegExp(`([[{])\\s*${BOUND}\\s+TO\\s+${BOUND}\\s*([\\]}])`, 'y');
const RANGE_BEGUN = /[[{]\s*(?:[^\s[\]{}]+\s+)?TO(?![^\s\]}])[^\]}]*[\]}]?/y;
/** A number or a date may stand apart from its sign, as in `age : > 50`. A word may not, or `a : b` could not be prose. */
const COMPARISON = /([<>]=?|[≤≥])(?:\s*([+-]?\.?\d[^\s()[\]{},^<>]*)|"([^"]+)"|([\p{L}\p{M}\p{N}]+))(?=$|[\s)\]},^])/uy;
const REGULAR_EXPRESSION = /\/(?![\s/])(?:\\.|[^/\\])+(?<!\s)\/(?=$|[\s)\]},^])/y;
const EXISTENCE = /_(exists|missing)_(?=\s*:)/y;
const PHRASE = /["“„]((?:\\.|[^"“”\\])*)["“”]/sy;
const BRACKETED_IRI = /<([^\s<>]+)>/y;
const IRI_BEGUN = /<[a-z][\w+.-]*:\S*/iy;
const ADDRESS = /(?:[a-z][a-z0-9+.-]*:\/\/|(?:urn|mailto|doi|tel|info|ark):(?=[^\s(["]))[^\s^"<>]*/iy;
/** A colon between digits, as in a time, is text. `~` and `^` are text unless they end the word or a number follows. */
const WORD = /(?:\\.|(?<=\d):(?=\d)|[~^](?=[^\s\d()[\]{},:^])|[^\s()[\]{},:~^\\]|\\$)+/sy;
const TILDE = /~(\d*\.?\d+)?/y;
const BOOST = /\^(\d*\.?\d+)?/y;
const OPERATORS: ReadonlyMap<string, Mark> = new Map([
  ['AND', 'AND'],
  ['&&', 'AND'],
  ['OR', 'OR'],
  ['||', 'OR'],
  ['NOT', 'NOT'],
]);
const BETWEEN_COMPARISONS: ReadonlySet<string> = new Set(['(', '+', 'AND', 'OR', 'NOT']);
const CLOSERS: Readonly<Record<string, string>> = { ')': '(', ']': '[', '}': '{' };

const unescaped = (text: string): string => (text.includes('\\') ? text.replace(/\\(.)/gs, '$1') : text);

function rangeOf([, open, from, to, close]: readonly string[]): RangeSyntax {
  const bound = (text: string): string | undefined => (text === '*' ? undefined : text.replace(/^"(.*)"$/, '$1'));
  return { kind: 'range', from: bound(from), to: bound(to), includesFrom: open === '[', includesTo: close === ']' };
}

export function readRange(text: string): RangeSyntax | undefined {
  RANGE.lastIndex = 0;
  const found = RANGE.exec(text);
  return found ? rangeOf(found) : undefined;
}

/** Takes off a pasted address the commas and closing brackets that belong to the query around it. */
function trimAddress(address: string): string {
  let text = address;
  for (;;) {
    const last = text[text.length - 1];
    const isUnopened = last in CLOSERS && text.split(last).length > text.split(CLOSERS[last]).length;
    if (last !== ',' && !isUnopened) return text;
    text = text.slice(0, -1);
  }
}

class Lexer extends QueryScanner {
  private readonly lexemes: Lexeme[] = [];

  constructor(
    text: string,
    start: number,
    private readonly namespaceOf: PrefixLookup,
  ) {
    super(text, start);
  }

  all(): Lexeme[] {
    while (this.peek() !== undefined) {
      const lexeme = this.next(this.at);
      if (lexeme) this.lexemes.push(lexeme);
    }
    this.lexemes.push({ type: 'end', start: this.at, end: this.at });
    return this.lexemes;
  }

  private next(start: number): Lexeme | undefined {
    const char = this.text[start];
    const previous = this.lexemes.at(-1);
    const followsOperand = previous !== undefined && (previous.type === 'leaf' || previous.type in CLOSERS);
    if (char === '[' || char === '{') {
      const range = this.take(RANGE);
      if (range) return this.leaf(start, rangeOf(range));
      if (this.take(RANGE_BEGUN)) this.fail(start, 'This range is not complete.', 'Write [1800 TO 1850] or [5 TO *].');
    }
    if (char === ':' && !followsOperand) {
      const name = this.prefixedName('', start);
      if (name) return name;
    }
    if ('()[]{},:'.includes(char)) return { type: char as Mark, start, end: ++this.at };
    if ('"“„'.includes(char)) return this.phrase(start);
    if (char === '^' && followsOperand && previous.end === start) return this.boost(start);
    if ('+-!'.includes(char) && this.isOperator(start, previous)) {
      return { type: char === '+' ? '+' : 'NOT', start, end: ++this.at };
    }
    this.refuseWhatIsLacking(start);
    return this.comparison(start) ?? ((char === '<' && this.bracketedIri(start)) || this.word(start));
  }

  /** Syntax of Lucene and Elasticsearch that would otherwise be searched for as words. */
  private refuseWhatIsLacking(start: number): void {
    if (this.take(REGULAR_EXPRESSION)) {
      const hint = 'Use the wildcards * and ?, or put the text in quotes to search for its words.';
      this.fail(start, 'Regular expressions are not supported.', hint);
    }
    const [name, which] = this.take(EXISTENCE) ?? [];
    if (name)
      this.fail(start, `${name} is not supported.`, `Write ${which === 'missing' ? '-' : ''}title : * instead.`);
  }

  /** `>50`, where a value begins and in `age:(>=10 AND <20)`. Elsewhere, as in `Children <5`, the sign is punctuation. */
  private comparison(start: number): Lexeme | undefined {
    if (!'<>≤≥'.includes(this.text[start])) return undefined;
    const opener = this.lexemes.findLast(
      (lexeme) => !(lexeme.type === 'leaf' ? lexeme.leaf.kind === 'range' : BETWEEN_COMPARISONS.has(lexeme.type)),
    );
    const found = opener?.type === ':' || opener?.type === 'typed' ? this.take(COMPARISON) : null;
    if (!found) return undefined;
    const [, sign, ...bounds] = found;
    const bound = bounds.find(Boolean) as string;
    const isIncluded = sign !== '<' && sign !== '>';
    const ends = '>≥'.includes(sign[0])
      ? { from: bound, includesFrom: isIncluded, includesTo: true }
      : { to: bound, includesFrom: true, includesTo: isIncluded };
    return this.leaf(start, { kind: 'range', ...ends, mayBeYear: /^\d{4}$/.test(bound) });
  }

  /** A sign before a space is punctuation, and a minus before a number that begins a value is part of the number. */
  private isOperator(start: number, previous: Lexeme | undefined): boolean {
    const after = this.text[start + 1] ?? ' ';
    const beginsValue = previous?.type === ':' || previous?.type === 'typed';
    return !/[\s+!)\]},:-]/.test(after) && !(beginsValue && /\d/.test(after));
  }

  private phrase(start: number): Lexeme {
    const found = this.take(PHRASE);
    if (!found) {
      this.at = this.text.length;
      this.fail(start, 'This phrase has no closing quote.', 'End it with ", or remove the opening quote.');
    }
    const tildeAt = this.at;
    const slop = Math.floor(Number(this.take(TILDE)?.[1] ?? 0));
    if (slop > LIMITS.slop) this.fail(tildeAt, `A phrase's slop can be at most ${LIMITS.slop}.`, 'Use a lower number.');
    return this.leaf(start, { kind: 'text', text: unescaped(found[1]), isQuoted: true, slop });
  }

  private boost(start: number): Lexeme {
    const factor = Number(this.take(BOOST)?.[1]);
    if (!(factor <= LIMITS.boost)) {
      this.fail(start, `A number up to ${grouped(LIMITS.boost)} must follow ^.`, 'Write whale^2.');
    }
    return { type: 'boost', factor, start, end: this.at };
  }

  private bracketedIri(start: number): Lexeme | undefined {
    const iri = this.take(BRACKETED_IRI)?.[1];
    if (iri) return this.leaf(start, { kind: 'iri', iri, mayBePattern: true });
    if (this.take(IRI_BEGUN)) this.fail(start, 'This IRI has no closing >.', 'End it with >.');
    return undefined;
  }

  private word(start: number): Lexeme | undefined {
    const word = this.take(WORD)?.[0];
    if (word === undefined) {
      this.at++; // A stray ~ or ^.
      return undefined;
    }
    const after = this.text[this.at];
    const named = after === ':' && (this.prefixedName(word, start) ?? this.address(start));
    if (named) return named;
    const operator = OPERATORS.get(word);
    if (operator) return { type: operator, start, end: this.at };
    const valueType = after === '(' && valueTypeOf(word);
    if (valueType) return { type: 'typed', valueType, start, end: ++this.at };
    const text = unescaped(word);
    if (after === '~') return this.leaf(start, { kind: 'fuzzy', text, edits: this.edits(text) });
    if (word === '*') return this.leaf(start, { kind: 'any' });
    const pattern = unescaped(word.replace(/\\[*?\\]/g, ' '));
    if (/[*?]/.test(pattern)) return this.leaf(start, { kind: 'wildcard', pattern });
    return this.leaf(start, { kind: 'text', text, isQuoted: false, slop: 0 });
  }

  /** With `at` on the colon. */
  private prefixedName(prefix: string, start: number): Lexeme | undefined {
    const namespace = this.namespaceOf(prefix);
    if (namespace === undefined || !/[^\s()[\]{},:~^"/<>]/.test(this.text[this.at + 1] ?? ' ')) return undefined;
    this.at++;
    const local = this.take(WORD)?.[0] ?? '';
    const valueType = prefix === 'xsd' && this.text[this.at] === '(' && valueTypeOf(local);
    if (valueType) return { type: 'typed', valueType, start, end: ++this.at };
    return this.leaf(start, { kind: 'iri', iri: namespace + unescaped(local), mayBePattern: true });
  }

  private address(start: number): Lexeme | undefined {
    ADDRESS.lastIndex = start;
    const found = ADDRESS.exec(this.text);
    if (!found) return undefined;
    const iri = trimAddress(found[0]);
    this.at = start + iri.length;
    return this.leaf(start, { kind: 'iri', iri, isBare: true, mayBePattern: iri.endsWith('*') });
  }

  /** Lucene's older form, a similarity below 1, is turned into edits. */
  private edits(word: string): number {
    const start = this.at;
    const number = Number(this.take(TILDE)?.[1] ?? LIMITS.edits);
    if (number > LIMITS.edits)
      this.fail(start, `A fuzzy word can be at most ${LIMITS.edits} edits away.`, 'Write ~1 or ~2.');
    const edits = number > 0 && number < 1 ? (1 - number) * word.length : number;
    return Math.min(Math.floor(edits + 1e-9), LIMITS.edits);
  }

  private leaf(start: number, leaf: LeafSyntax): Lexeme {
    return { type: 'leaf', leaf, start, end: this.at };
  }

  private fail(start: number, message: string, hint: string): never {
    throw new QueryError(message, hint, { start, end: this.at });
  }
}

/** The lexemes of the text from `start` on, the last of them `end`. */
export const lex = (text: string, start: number, namespaceOf: PrefixLookup): Lexeme[] =>
  new Lexer(text, start, namespaceOf).all();
