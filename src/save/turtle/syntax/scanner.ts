import { lineEnd } from '../../lines.ts';
import type { Quoted, Word } from './tree.ts';

/** The text was accepted by the reader, yet this parser cannot follow it. */
export class UnexpectedSyntax extends Error {
  constructor(readonly position: number) {
    super('The text has a form that cannot be patched.');
  }
}

const [SPACE, HASH, DOT, LESS, BACKSLASH] = Array.from(' #.<\\', (char) => char.charCodeAt(0));

const ENDS_WORD = new Uint8Array(128).fill(1, 0, SPACE + 1);
for (const char of ',;()[]{}"\'<>#^|~') ENDS_WORD[char.charCodeAt(0)] = 1;

const STARTS_SPECIAL_WORD = new Uint8Array(128);
for (const char of '0123456789+-._tf') STARTS_SPECIAL_WORD[char.charCodeAt(0)] = 1;

/** Numbers, labels and booleans, which unlike a prefixed name can run straight into the next token. */
const SPECIAL_WORD =
  /[+-]?(?:(?:\d+\.\d*|\.?\d+)[eE][+-]?\d+|\d*\.\d+|\d+)|_:[\w\u00B7-\uFFFF](?:\.*[\w\u00B7-\uFFFF-])*|(?:true|false)(?![\w:\u00B7-\uFFFF-])/y;
const LANGUAGE = /@[A-Za-z]+(?:(?:--?|_)[A-Za-z0-9]+)*/y;

/** Finds where Turtle's tokens end. It checks nothing that the reader has checked already. */
export class TurtleScanner {
  constructor(
    readonly text: string,
    public position: number = 0,
  ) {}

  /** Passes over space and comments, and gives the character that follows; '' at the end. */
  peek(): string {
    const { text } = this;
    let at = this.position;
    for (let code = text.charCodeAt(at); code <= SPACE || code === HASH; code = text.charCodeAt(at)) {
      at = code === HASH ? lineEnd(text, at) : at + 1;
    }
    this.position = at;
    return text.charAt(at);
  }

  sees(token: string): boolean {
    return this.peek() === token[0] && this.text.startsWith(token, this.position);
  }

  takes(token: string): boolean {
    if (!this.sees(token)) return false;
    this.position += token.length;
    return true;
  }

  /** Gives the place where the token starts. */
  expect(token: string): number {
    if (!this.takes(token)) throw new UnexpectedSyntax(this.position);
    return this.position - token.length;
  }

  /** Moves past a comment that is all that remains of the line, and gives the position. */
  takeTrailingComment(): number {
    let at = this.position;
    while (this.text[at] === ' ' || this.text[at] === '\t') at++;
    if (this.text[at] === '#') this.position = lineEnd(this.text, at);
    return this.position;
  }

  word(): Word {
    this.peek();
    const start = this.position;
    const end = this.wordEnd(start);
    if (end <= start) throw new UnexpectedSyntax(start);
    this.position = end;
    return { kind: 'word', start, end };
  }

  quoted(maySuffixFollow: boolean = true): Quoted {
    const { text, position: start } = this;
    const mark = text[start];
    const quote = text[start + 1] === mark && text[start + 2] === mark ? mark.repeat(3) : mark;
    let close = text.indexOf(quote, start + quote.length);
    while (close >= 0 && this.isEscaped(close)) close = text.indexOf(quote, close + 1);
    if (close < 0) throw new UnexpectedSyntax(start);
    const quoteEnd = close + quote.length;
    this.position = quoteEnd;

    const next = maySuffixFollow ? this.peek() : '';
    const datatype = next === '^' && this.takes('^^') ? this.word() : undefined;
    LANGUAGE.lastIndex = this.position;
    if (next === '@' && LANGUAGE.test(text)) this.position = LANGUAGE.lastIndex;
    else if (!datatype) this.position = quoteEnd;
    return { kind: 'quoted', start, end: this.position, quoteEnd, datatype };
  }

  private wordEnd(start: number): number {
    const { text } = this;
    const first = text.charCodeAt(start);
    if (first === LESS) return text.indexOf('>', start) + 1;
    if (first < 128 && STARTS_SPECIAL_WORD[first]) {
      SPECIAL_WORD.lastIndex = start;
      if (SPECIAL_WORD.test(text)) return SPECIAL_WORD.lastIndex;
    }
    let end = start;
    for (let at = start; at < text.length; ) {
      const code = text.charCodeAt(at);
      if (code < 128 && ENDS_WORD[code]) break;
      // A local name cannot start with a dot, so `ex:.` is a whole name and a full stop.
      if (code === DOT && text.indexOf(':', start) === at - 1) break;
      at += code === BACKSLASH ? 2 : 1;
      if (code !== DOT) end = at;
    }
    return end;
  }

  private isEscaped(at: number): boolean {
    let before = at;
    while (this.text.charCodeAt(before - 1) === BACKSLASH) before--;
    return (at - before) % 2 === 1;
  }
}
