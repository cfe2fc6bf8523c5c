import { blankLabelsIn } from '../../rdf/term-parts.ts';
import type { Term } from '../../rdf/terms.ts';
import type { BlankLedger } from '../blank-ledger.ts';
import { WIDEST } from '../lines.ts';
import type { PendingQuads } from '../pending.ts';
import type { Printed } from './slots.ts';
import type { Model, Speller } from './speller.ts';
import type { TurtleStyle } from './style.ts';

/** What all the statements of one attempt at a patch share. */
export interface Attempt {
  readonly style: TurtleStyle;
  readonly blanks: BlankLedger;
  readonly pending: PendingQuads;
}

/** Something to print once it is known where every quad goes. */
export type PrintedDraft = (out: Printer) => void;

/** Collects the text of one statement. */
export class Printer implements Printed {
  text = '';
  readonly unlabelled: string[] = [];
  /** How many new brackets and lists are open. */
  depth = 0;
  private needsBoundary = false;

  /** `line` is what the current line holds so far. */
  constructor(
    readonly attempt: Attempt,
    readonly speller: Speller,
    readonly graph: Term,
    public line: string,
  ) {}

  get lineEnd(): string {
    return this.attempt.style.spelling.lineEnd;
  }

  write(text: string): void {
    if (text === '') return;
    // In a file without spaces, a name that replaces `<…>` or `"…"` would run into its neighbours.
    const added = this.needsBoundary && !/^[\s,;.()[\]{<>"'#]/.test(text) ? ` ${text}` : text;
    this.needsBoundary = false;
    this.text += added;
    const lastBreak = Math.max(added.lastIndexOf('\n'), added.lastIndexOf('\r'));
    this.line = lastBreak < 0 ? this.line + added : added.slice(lastBreak + 1);
    if (this.line.length > 2 * WIDEST) this.line = this.line.slice(0, WIDEST) + this.line.slice(-1);
  }

  /** Copies a range of the source text. */
  copy(start: number, end: number): void {
    this.write(this.speller.source.text.slice(start, end));
  }

  term(term: Term, model?: Model): void {
    for (const label of blankLabelsIn(term)) this.attempt.blanks.noteWritten(label);
    this.token(this.speller.term(term, model), model);
  }

  verb(term: Term, model?: Model): void {
    this.token(this.speller.verb(term, model), model);
  }

  /** Says that the next unlabelled blank node in the text is this one. */
  omitLabel({ value }: Term): void {
    this.attempt.blanks.noteOmitted(value);
    this.unlabelled.push(value);
  }

  private token(token: string, model?: Model): void {
    if (model && !model.isNeighbour && token === this.speller.source.slice(model.node)) {
      this.write(token);
      return;
    }
    const isFenced = token[0] === '<' ? this.line.endsWith('<') : /[^\s>)\][(,;{|~]$/.test(this.line.slice(-1));
    this.write(isFenced || (/^["']/.test(token) && /["']$/.test(this.line.slice(-1))) ? ` ${token}` : token);
    this.needsBoundary = !token.endsWith('>');
  }
}
