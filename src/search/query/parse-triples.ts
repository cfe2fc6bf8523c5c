import { XSD } from '../../rdf/namespaces.ts';
import { LIMITS } from '../limits.ts';
import { parseKeywords } from './parse-keywords.ts';
import { QueryScanner } from './scanner.ts';
import { boolOf, checkLength, type IriSyntax, type Syntax, valueTypeOf } from './syntax.ts';

const OPERATOR = /AND\b|&&|OR\b|\|\||NOT\b|-/y;
const IRI = /<([^<>]+)>/y;
const FUZZY = /~(\d*\.?\d+)?$/;
const PHRASE = /"((?:\\.|[^"\\])*)"/sy;
const EXPRESSION = /'(?:\\.|[^'\\])*'/sy;
const DATATYPE = /\^\^<([^\s<>]+)>/y;

/** Patterns joined by operators that all bind alike, from left to right. */
class Parser extends QueryScanner {
  query(): Syntax | undefined {
    return this.whole(() => this.expression(0));
  }

  private expression(depth: number): Syntax {
    let left = this.group(depth);
    while (this.peek() !== undefined && this.peek() !== ')') {
      const operator = this.take(OPERATOR)?.[0];
      if (!operator)
        this.failAhead('An operator must follow a pattern.', 'Join patterns with AND, OR or NOT, with no dot.');
      const right = this.group(depth);
      const span = { start: left.start, end: right.end };
      if (operator === 'AND' || operator === '&&') left = boolOf(span, { must: [left, right] });
      else if (operator === 'OR' || operator === '||') left = boolOf(span, { should: [left, right] });
      else left = boolOf(span, { must: [left], not: [right] });
    }
    return left;
  }

  private group(depth: number): Syntax {
    return this.peek() === '(' ? this.bracketed(depth + 1, () => this.expression(depth + 1)) : this.pattern();
  }

  private pattern(): Syntax {
    const hint = 'A pattern is three terms, such as * <http://xmlns.com/foaf/0.1/name> "Melville".';
    const subject = this.resource() ?? this.failAhead('A subject must be <an IRI> or *.', hint);
    const head = this.resource() ?? this.failAhead('A predicate must be <an IRI> or *.', hint);
    const value =
      this.resource() ??
      this.literal() ??
      this.failAhead(`An object must be <an IRI>, "a phrase", 'keywords' or *.`, hint);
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
        this.failAhead('This literal has no closing quote.', `End it with ${this.peek()}.`);
      return undefined;
    }
    const iri = this.take(DATATYPE)?.[1].replace(/^xsd:/, XSD);
    const span = { start, end: this.at };
    if (!iri) return { ...inner, ...span };
    const type = iri.startsWith(XSD) ? valueTypeOf(iri.slice(XSD.length)) : undefined;
    if (type) return { kind: 'typed', type, inner, ...span };
    return boolOf(span, { must: [inner, { kind: 'datatype', iri, ...span }] });
  }
}

/** Reads Sindice's `nq`. Undefined when there is nothing there. Throws a `QueryError`. */
export function parseTriples(text: string): Syntax | undefined {
  checkLength(text);
  return new Parser(text).query();
}
