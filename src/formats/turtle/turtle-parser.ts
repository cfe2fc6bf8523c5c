import { resolveIri } from '../../rdf/iri.ts';
import { type OddToken, type TappedParser, type TurtleToken, tappedParser } from '../../rdf/n3-internals.ts';
import { type BlankNode, factory, type Quad, quadOf, type Term } from '../../rdf/terms.ts';
import { Problem } from '../../task/problem.ts';
import { isLanguageTag } from '../checked-terms.ts';
import { FORMATS, isLineFormat } from '../format.ts';
import { MAX_NESTING, tooDeep } from '../limits.ts';
import type { FileReading } from '../reader.ts';
import { oddTokenAt } from './odd-tokens.ts';
import { readPlainLines } from './plain-lines.ts';
import { PlainStatements } from './plain-statements.ts';

export type { TurtleToken };

/** Text that is not valid. There is no `token` when the lexer could not make one. */
export class SyntaxFault extends Error {
  constructor(
    message: string,
    readonly line: number,
    readonly token: TurtleToken | undefined,
    readonly previous: TurtleToken | undefined,
  ) {
    super(message);
  }
}

export const NO_FINAL_DOT = 'Expected dot at the end of the line';
export const NOT_IN_LINE_FORMAT = 'Turtle syntax in a line format';

type Settings = Pick<FileReading, 'format' | 'strict' | 'base' | 'blanks' | 'emit' | 'declarePrefix'> &
  Partial<Pick<FileReading, 'odd' | 'has'>>;
type TokenCallback = (error: null, token: TurtleToken) => void;

const CARRYING_TOKENS = new Set(['{', '~', '{|', '<<', '<<(']);
const LINE_TOKENS = new Set('IRI . typeIRI blank langcode dircode <<( )>> << >> VERSION eof'.split(' '));

/**
 * N3's parser for Turtle, TriG, N-Triples and N-Quads, fed by hand. Unless strict, Turtle may hold graphs, N-Triples
 * may hold quads, both line formats may hold RDF-star's `<< >>`, and all may hold odd terms. Bad text throws a `SyntaxFault` from `write`.
 */
export class TurtleParser {
  declaredBase: string | undefined;
  hasGraphs = false;

  private readonly parser: TappedParser;
  private readonly isLines: boolean;
  private readonly takesOdd: boolean;
  /** Dropped at a graph or a reifier, after which N3 carries state from one statement to the next. */
  private plain: PlainStatements | undefined;
  private previous: TurtleToken | undefined;
  private isStatementOpen = false;
  private depth = 0;
  /**
   * N3 gives the content of `[ ]` and `( )` before the triple that holds it. So each unlabelled node reserves a place
   * here when it opens, for the triple that turns out to have it as its object.
   */
  private held: (Quad | undefined)[] = [];
  private readonly places = new Map<Term, number>();

  constructor(private readonly settings: Settings) {
    const { format, strict, base, blanks } = settings;
    this.isLines = isLineFormat(format);
    this.plain = this.isLines ? undefined : new PlainStatements(settings.emit);
    const blankNode = (label?: string): BlankNode => (label ? blanks.labelled(label) : this.openBlankNode());
    const options = {
      format: FORMATS[strict ? format : this.isLines ? 'nquads' : 'trig'].mediaType,
      baseIRI: base,
      blankNodePrefix: '',
      factory: { ...factory, blankNode },
    };
    const oddToken = (text: string, at: number, line: number): OddToken | undefined => {
      const found = oddTokenAt(text, at);
      if (found) settings.odd?.(found.message, { line, outcome: found.outcome });
      return found;
    };
    this.takesOdd = !strict && (settings.has?.('oddTerms') ?? true);
    this.parser = tappedParser(options, strict && this.isLines, {
      oddToken: this.takesOdd ? oddToken : undefined,
      token: (token, pass) => this.take(token, pass),
      quad: (quad) => this.receive(quad),
      prefix: (prefix, namespace) => {
        this.plain?.prefixes.set(prefix, namespace);
        settings.declarePrefix(prefix, namespace);
      },
      fault: (message, line, token) => {
        throw new SyntaxFault(message, line, token, this.previous);
      },
    });
  }

  write(text: string): void {
    if (this.isLines) this.writeLines(text);
    else this.writeStatements(text);
  }

  end(): void {
    this.parser.end();
  }

  private writeLines(text: string): void {
    const plain = this.isStatementOpen ? undefined : readPlainLines(text);
    for (const quad of plain ?? []) this.settings.emit(quad);
    if (plain?.length) this.passOver(text);
    else this.parser.write(text);
  }

  /** Takes turns: the plain statements, and then N3 up to a line that ends in a dot. Its turns grow while none is plain. */
  private writeStatements(text: string): void {
    const { parser } = this;
    for (let at = 0, turn = 0; at < text.length; ) {
      const isBetween = this.previous?.type === '.' && parser.isDrained();
      const start = this.plain && isBetween ? this.plain.read(text, at) : at;
      if (start > at) this.passOver(text.slice(at, start));
      turn = start > at || at === 0 ? 0 : 2 * turn + 100;
      const dot = text.indexOf('.\n', start + turn);
      at = dot < 0 ? text.length : dot + 2;
      if (at > start) parser.write(text.slice(start, at));
    }
  }

  /** A later error is placed by its line, and explained from the token before it: the last dot of these statements. */
  private passOver(statements: string): void {
    let count = 0;
    for (let at = statements.indexOf('\n'); at >= 0; at = statements.indexOf('\n', at + 1)) count++;
    const line = this.parser.skipLines(count) - 1;
    const dot = statements.lastIndexOf('.');
    const end = dot - statements.lastIndexOf('\n', dot);
    this.previous = { type: '.', value: '', prefix: '', line, start: end - 1, end };
  }

  private take(token: TurtleToken, pass: TokenCallback): void {
    if (this.isLines) this.checkLine(token);
    if (CARRYING_TOKENS.has(token.type)) this.plain = undefined;
    if (token.type === '<<') this.held.push(undefined);
    switch (token.type) {
      case 'IRI':
        if (this.previous?.type === '@base' || this.previous?.type === 'BASE') {
          this.declaredBase = resolveIri(token.value, this.declaredBase ?? this.settings.base);
        }
        break;
      case 'langcode':
        if (this.takesOdd && !isLanguageTag(token.value))
          this.settings.odd?.(`“${token.value.slice(0, 40)}” is not a valid language tag.`, { line: token.line });
        break;
      case '[':
      case '(':
      case '<<':
      case '<<(':
      case '{|':
        if (++this.depth > MAX_NESTING) throw tooDeep({ line: token.line, column: token.start + 1 });
        break;
      case ']':
      case ')':
      case '>>':
      case ')>>':
      case '|}':
        this.depth--;
        break;
      case '{':
        this.hasGraphs = true;
    }
    try {
      pass(null, token);
    } catch (error) {
      // N3 trips over its own state on a few misplaced tokens, such as a bad IRI in a prefix declaration.
      if (error instanceof TypeError) throw new SyntaxFault('Unexpected token', token.line, token, this.previous);
      if (!(error instanceof Problem) || error.details.code) throw error;
      throw new Problem(error.message, { ...error.details, line: token.line, column: token.start + 1 });
    }
    this.previous = token;
    if (this.held.length > 0 && (token.type === '.' || token.type === '}')) this.release();
  }

  private checkLine(token: TurtleToken): void {
    const { previous } = this;
    if (this.isStatementOpen && (token.line !== previous?.line || token.type === 'eof')) {
      throw new SyntaxFault(NO_FINAL_DOT, token.line, token, previous);
    }
    const isAllowed = token.type === 'literal' ? !token.prefix && !token.tripleQuoted : LINE_TOKENS.has(token.type);
    if (!isAllowed) throw new SyntaxFault(NOT_IN_LINE_FORMAT, token.line, token, previous);
    this.isStatementOpen = token.type !== '.' && previous?.type !== 'VERSION';
  }

  private openBlankNode(): BlankNode {
    const node = this.settings.blanks.fresh();
    this.places.set(node, this.held.push(undefined) - 1);
    return node;
  }

  private receive(quad: Quad): void {
    if (this.isLines && quad.graph.value) this.hasGraphs = true;
    if (this.held.length === 0) {
      this.settings.emit(quad);
    } else {
      this.held[this.places.get(quad.object) ?? this.held.length] = quad;
      this.places.delete(quad.object);
    }
  }

  private release(): void {
    // N3 leaves the rdf:reifies of a nested << >> in the default graph, whatever the statement's graph is.
    const graph = this.held.find((quad) => quad?.graph.value)?.graph;
    for (const quad of this.held) {
      if (quad)
        this.settings.emit(
          graph && !quad.graph.value ? quadOf(quad.subject, quad.predicate, quad.object, graph) : quad,
        );
    }
    this.held = [];
    this.places.clear();
  }
}

/** The fault in this text, if it has one. Unless `isWhole`, the text may stop in the middle of a statement. */
export function findFault(text: string, settings: Settings, isWhole: boolean = true): SyntaxFault | undefined {
  try {
    const parser = new TurtleParser(settings);
    parser.write(text);
    if (isWhole) parser.end();
    return undefined;
  } catch (error) {
    if (error instanceof SyntaxFault) return error;
    throw error;
  }
}
