import { resolveIri } from '../../../rdf/iri.ts';
import { OWL, RDF_TYPE } from '../../../rdf/namespaces.ts';
import { expandName, type Prefixes } from '../../../rdf/prefixes.ts';
import { BARE_LITERALS } from '../../../rdf/term-text.ts';
import { factory, type Literal, quadOf, type Term } from '../../../rdf/terms.ts';
import type { TextSpan } from '../../splice.ts';
import { NIL } from '../../terms.ts';
import { UnexpectedSyntax } from './scanner.ts';
import type { BlankNumber, Node, Quoted, Reifier, Triple } from './tree.ts';

/** The declarations in force at some place in a file. */
export interface TurtleScope {
  readonly base: string;
  readonly prefixes: Prefixes;
  /** As in `Source`. */
  readonly lineEnd?: string;
}

export const ESCAPE = /\\(?:u[0-9A-Fa-f]{4}|U[0-9A-Fa-f]{8}|.)/gs;
const CONTROLS: Readonly<Record<string, string>> = { t: '\t', b: '\b', n: '\n', r: '\r', f: '\f' };

/** The inside of a long string, with the file's own line ends as the line feeds that they are read as. */
export function withFeeds(text: string, lineEnd: string = '\n'): string {
  return lineEnd === '\n' ? text : text.replaceAll(lineEnd === '\r' ? /\r\n?/g : lineEnd, '\n');
}

export function unescapeText(text: string): string {
  if (!text.includes('\\')) return text;
  return text.replace(ESCAPE, (sequence) =>
    sequence.length > 2
      ? String.fromCodePoint(Number.parseInt(sequence.slice(2), 16))
      : (CONTROLS[sequence[1]] ?? sequence[1]),
  );
}

/** The quotation mark, or the three, that a string starts with. */
export const quoteOf = (token: string): string => /^(?:"""|'''|["'])/.exec(token)?.[0] ?? '';

/** The IRI that a token stands for, if it does. */
export function iriOf(token: string, scope: TurtleScope): string | undefined {
  if (token[0] === '<') return resolveIri(unescapeText(token.slice(1, -1)), scope.base);
  if (token === '=') return `${OWL}sameAs`;
  return token === 'a' ? RDF_TYPE : expandName(token.replaceAll('\\', ''), scope.prefixes);
}

/** Tells which term a node of the syntax tree stands for. */
export class Meaning {
  constructor(
    readonly text: string,
    readonly scope: TurtleScope,
    private readonly blankPrefix: string,
  ) {}

  slice({ start, end }: TextSpan): string {
    return this.text.slice(start, end);
  }

  term(node: Node): Term {
    switch (node.kind) {
      case 'word':
        return this.word(node);
      case 'quoted':
        return this.literal(node);
      case 'bracket':
        return this.blank(node.blank);
      case 'list':
        return node.items.length > 0 ? this.blank(node.items[0].cell) : NIL;
      case 'triple':
        return node.reifier ? this.reifier(node.reifier) : this.triple(node);
    }
  }

  blank(number: BlankNumber): Term {
    return factory.blankNode(this.blankPrefix + number);
  }

  reifier({ name }: Reifier): Term {
    return typeof name === 'number' ? this.blank(name) : this.word(name);
  }

  triple({ parts: [subject, predicate, object] }: Triple): Term {
    return quadOf(this.term(subject), this.term(predicate), this.term(object));
  }

  private word(span: TextSpan): Term {
    const token = this.slice(span);
    if (token.startsWith('_:')) return factory.blankNode(token.slice(2));
    const iri = iriOf(token, this.scope);
    if (iri !== undefined) return factory.namedNode(iri);
    for (const [datatype, spelling] of BARE_LITERALS) {
      if (spelling.test(token)) return factory.literal(token, factory.namedNode(datatype));
    }
    throw new UnexpectedSyntax(span.start);
  }

  private literal(node: Quoted): Literal {
    const token = this.text.slice(node.start, node.quoteEnd);
    const { length } = quoteOf(token);
    const value = unescapeText(withFeeds(token.slice(length, -length), this.scope.lineEnd));
    if (node.datatype) return factory.literal(value, factory.namedNode(this.word(node.datatype).value));
    const suffix = this.text.slice(node.quoteEnd, node.end);
    return factory.literal(value, suffix.slice(suffix.lastIndexOf('@') + 1));
  }
}
