import { XSD } from '../../rdf/namespaces.ts';
import { LIMITS } from '../limits.ts';
import { parseKeywords } from './parse-keywords.ts';
import { boolOf, checkDepth, checkLength, type IriSyntax, QueryError, type Syntax, valueTypeOf } from './syntax.ts';

const SPACE = /\s*/y;
const OPERATOR = /AND\b|&&|OR\b|\|\||NOT\b|-/y;
const IRI = /<([^<>]+)>/y;
const FUZZY = /~(\d*\.?\d+)?$/;
const PHRASE = /"((?:\\.|[^"\\])*)"/sy;
const EXPRESSION = /'(?:\\.|[^'\\])*'/sy;
const DATATYPE = /\^\^<([^\s<>]+)>/y;
const NEXT_WORD = /\S*/y;

/** Patterns joined by operators that all bind alike, from left to right. */
class Parser {
  private at = 0;

  constructor(private readonly text: string) {}

  query(): Syntax | undefined {
    if (this.peek() === undefined) return undefined;
    const syntax = this.expression(0);
    if (this.peek() === ')') this.fail('This ) closes nothing.', 'Remove it.');
    return syntax;
  }

  private expression(depth: number): Syntax {
    let left = this.group(depth);
    while (this.peek() !== undefined && this.peek() !== ')') {
      const operator = this.take(OPERATOR)?.[0];
      if (!operator) this.fail('An operator must follow a pattern.', 'Join patterns with AND, OR or NOT, with no dot.');
      const right = this.group(depth);
      const span = { start: left.start, end: right.end };
      if (operator === 'AND' || operator === '&&') left = boolOf(span, { must: [left, right] });
      else if (operator === 'OR' || operator === '||') left = boolOf(span, { should: [left, right] });
      else left = boolOf(span, { must: [left], not: [right] });
    }
    return left;
  }

  private group(depth: number): Syntax {
    if (this.peek() !== '(') return this.pattern();
    const bracket = { start: this.at, end: ++this.at };
    checkDepth(depth + 1, bracket);
    const inner = this.expression(depth + 1);
    if (this.peek() !== ')') throw new QueryError('This bracket is not closed.', 'Add the ) that ends it.', bracket);
    this.at++;
    return inner;
  }

  private pattern(): Syntax {
    const hint = 'A pattern is three terms, such as * <http://xmlns.com/foaf/0.1/name> "Melville".';
    const subject = this.resource() ?? this.fail('A subject must be <an IRI> or *.', hint);
    const head = this.resource() ?? this.fail('A predicate must be <an IRI> or *.', hint);
    const value =
      this.resource() ?? this.literal() ?? this.fail(`An object must be <an IRI>, "a phrase", 'keywords' or *.`, hint);
    const span = { start: subject.start, end: value.end };
    const twig: Syntax = { kind: 'twig', head, children: [value], isDeep: subject.kind === 'any', ...span };
    if (subject.kind === 'iri') return boolOf(span, { must: [{ ...subject, kind: 'subject', name: subject }, twig] });
    return head.kind === 'any' && value.kind === 'any' ? { kind: 'nothing', ...span } : twig;
  }

  private resource(): Syntax | undefined {
    const isAny = this.peek() === '*';
    const start = this.at;
    if (isAny) return { kind: 'any', start, end: ++this.at };
    const written = this.take(IRI)?.[1].trim();
    if (written === undefined) return undefined;
    const fuzzy = FUZZY.exec(written);
    const name: IriSyntax = fuzzy
      ? { kind: 'iri', iri: written.slice(0, fuzzy.index), edits: fuzzy[1] === '1' ? 1 : LIMITS.edits }
      : { kind: 'iri', iri: written, mayBePattern: true };
    return { ...name, start, end: this.at };
  }

  private literal(): Syntax | undefined {
    const start = this.at;
    const phrase = this.take(PHRASE)?.[1].replace(/\\(.)/gs, '$1');
    let inner: Syntax | undefined;
    if (phrase !== undefined) {
      inner = { kind: 'text', text: phrase, isQuoted: true, slop: 0, start, end: this.at };
    } else if (this.take(EXPRESSION)) {
      inner = parseKeywords(this.text.slice(0, this.at - 1), () => undefined, start + 1);
      inner ??= { kind: 'nothing', start, end: this.at };
    } else {
      if (/["']/.test(this.peek() ?? ''))
        this.fail('This literal has no closing quote.', `End it with ${this.peek()}.`);
      return undefined;
    }
    const iri = this.take(DATATYPE)?.[1].replace(/^xsd:/, XSD);
    const span = { start, end: this.at };
    if (!iri) return { ...inner, ...span };
    const type = iri.startsWith(XSD) ? valueTypeOf(iri.slice(XSD.length)) : undefined;
    if (type) return { kind: 'typed', type, inner, ...span };
    return boolOf(span, { must: [inner, { kind: 'datatype', iri, ...span }] });
  }

  /** Passes over spaces. */
  private peek(): string | undefined {
    this.take(SPACE);
    return this.text[this.at];
  }

  private take(pattern: RegExp): RegExpExecArray | null {
    pattern.lastIndex = this.at;
    const found = pattern.exec(this.text);
    if (found) this.at = pattern.lastIndex;
    return found;
  }

  /** Underlines the next word, or at the end of the text its last character. */
  private fail(message: string, hint: string): never {
    const start = Math.min(this.at, this.text.trimEnd().length - 1);
    this.take(NEXT_WORD);
    throw new QueryError(message, hint, { start, end: this.at });
  }
}

/** Reads Sindice's `nq`. Undefined when there is nothing there. Throws a `QueryError`. */
export function parseTriples(text: string): Syntax | undefined {
  checkLength(text);
  return new Parser(text).query();
}
