import { checkDepth, QueryError } from './syntax.ts';

const SPACE = /\s*/y;
const NEXT_WORD = /\S*/y;

/** A place in the text of a query. Its patterns are sticky. */
export class QueryScanner {
  constructor(
    protected readonly text: string,
    protected at: number = 0,
  ) {}

  /** Passes over spaces, and returns the next character. */
  protected peek(): string | undefined {
    this.take(SPACE);
    return this.text[this.at];
  }

  protected take(pattern: RegExp): RegExpExecArray | null {
    pattern.lastIndex = this.at;
    const found = pattern.exec(this.text);
    if (found) this.at = pattern.lastIndex;
    return found;
  }

  /** Reads all of the text with `read`, unless it is empty. */
  protected whole<T>(read: () => T): T | undefined {
    if (this.peek() === undefined) return undefined;
    const result = read();
    if (this.peek() === ')') this.failAhead('This ) closes nothing.', 'Remove it.');
    return result;
  }

  /** Reads from an opening round bracket through its closing one. */
  protected bracketed<T>(depth: number, read: () => T): T {
    const bracket = { start: this.at, end: ++this.at };
    checkDepth(depth, bracket);
    const inner = read();
    if (this.peek() !== ')') throw new QueryError('This bracket is not closed.', 'Add the ) that ends it.', bracket);
    this.at++;
    return inner;
  }

  /** Underlines the next word, or at the end of the text its last character. */
  protected failAhead(message: string, hint: string): never {
    const start = Math.min(this.at, this.text.trimEnd().length - 1);
    this.take(NEXT_WORD);
    throw new QueryError(message, hint, { start, end: this.at });
  }
}
