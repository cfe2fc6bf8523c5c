// Published files hold terms that the standards forbid: a URL template for an IRI, `en_US` for a language, a label that
// begins with a digit. Where the meaning is plain the term is read as it is written, and the user is told its line.
// A strict reading refuses it instead.
//
// A reader calls `placeBy` once, makes its terms with `iri`, `datatype` and `language`, and calls `odd` for any other
// departure. Its patcher reads the text again with `quietTerms()`. `losses.ts` knows which formats can write them.

import { iriFault, resolveIri } from '../rdf/iri.ts';
import { factory, type NamedNode } from '../rdf/terms.ts';
import { Problem, type ProblemDetails } from '../task/problem.ts';
import { plural } from '../text/plural.ts';
import { isLanguageTag } from './checked-terms.ts';

export interface OddTerm {
  readonly message: string;
  /** What was made of it. */
  readonly outcome: string;
  readonly line?: number;
}

/** How a reader makes terms, and owns up to odd ones. */
export interface TermReading {
  /** Resolves an IRI, and reports it if it is not valid. */
  readonly iri: (reference: string, base: string) => NamedNode;
  /** The same, for the IRI of a datatype. */
  readonly datatype: (reference: string, base: string) => NamedNode;
  /** Gives the tag back, and reports it if it is not valid. */
  readonly language: (tag: string) => string;
  /** Reports any other departure. A strict reading throws a `Problem`, which alone has the `hint` and the `code`. */
  readonly odd: (
    message: string,
    details?: ProblemDetails & { readonly outcome?: string; readonly clue?: string },
  ) => void;
  /** Says how to find the line that is being read. It is asked only for the first few odd terms, whose text is the `clue`. */
  readonly placeBy: (line: (clue?: string) => number | undefined) => void;
}

const PLACED_AT_MOST = 20;
const SPELLED_OUT = 3;
/** A term's key could not hold these in a tag. */
const BREAKS_KEY = /"|--/;

export class OddTerms {
  /** The first few, each once. */
  readonly first: OddTerm[] = [];
  private readonly messages = new Set<string>();
  private line: (clue?: string) => number | undefined = () => undefined;

  /** A flaw in `address`, the file's own, is not the file's fault. */
  constructor(
    private readonly strict: boolean,
    private readonly address: string = '',
  ) {}

  readonly reading: TermReading = {
    iri: (reference, base) => {
      const iri = resolveIri(reference, base);
      const written = iriFault(reference) || iri === reference || iriFault(this.address) ? reference : iri;
      const hint = iriFault(written);
      const code = hint && written.includes(' ') ? 'space-in-iri' : 'syntax';
      if (hint) this.reading.odd(`“${written.slice(0, 200)}” is not a valid IRI.`, { code, hint, clue: reference });
      return factory.namedNode(iri);
    },
    datatype: (reference, base) => {
      const node = this.reading.iri(reference, base);
      if (!node.value.includes('"')) return node;
      throw new Problem(`The datatype “${reference.slice(0, 200)}” is not an IRI.`, { code: 'syntax' });
    },
    language: (tag) => {
      if (isLanguageTag(tag)) return tag;
      const message = `“${tag.slice(0, 40)}” is not a valid language tag.`;
      const details = { code: 'syntax', hint: 'Write it like en or pt-BR.' };
      if (BREAKS_KEY.test(tag)) throw new Problem(message, details);
      this.reading.odd(message, { ...details, clue: tag });
      return tag;
    },
    odd: (message, { outcome = 'It is kept as written.', clue, ...details } = {}) => {
      if (this.strict) throw new Problem(message, { code: 'syntax', ...details });
      if (this.first.length < PLACED_AT_MOST && !this.messages.has(message))
        this.first.push({ message, outcome, line: details.line ?? this.line(clue) });
      this.messages.add(message);
    },
    placeBy: (line) => {
      this.line = line;
    },
  };

  /** One notice for them all. */
  notice(): string | undefined {
    const { first, messages } = this;
    const told = first
      .slice(0, SPELLED_OUT)
      .map(({ message, outcome, line }) => `${line ? `Line ${line}: ` : ''}${message} ${outcome}`);
    if (messages.size > SPELLED_OUT) {
      const lines = [...new Set(first.slice(SPELLED_OUT).flatMap(({ line }) => line ?? []))];
      const list = `${lines.join(', ')}${messages.size > first.length ? ', …' : ''}`;
      const where = lines.length > 0 ? `, on ${lines.length === 1 ? 'line' : 'lines'} ${list}` : '';
      told.push(`The file has ${plural(messages.size - SPELLED_OUT, 'more odd term')}${where}.`);
    }
    return told.join(' ') || undefined;
  }
}

/** For reading again a text that has been opened, as a save does: the same terms, and nothing to tell. */
export const quietTerms = (): TermReading => ({ ...new OddTerms(false).reading, placeBy: () => undefined });
