import { NO_TERM, type TermId } from '../document/term-id.ts';
import { isLanguageTag } from '../formats/checked-terms.ts';
import { iriFault } from '../rdf/iri.ts';
import { termText } from '../rdf/term-text.ts';
import { type Quad, quadOf, quadTerms, type Term, type TermKey } from '../rdf/terms.ts';
import { Problem } from '../task/problem.ts';
import type { Algebra } from './algebra.ts';
import { freshBlank } from './data/query-terms.ts';
import type { Batch } from './steps/batch.ts';
import type { StepScope } from './steps/step.ts';

const QUAD_COST = 16;
/** How the keys of literals and of triple terms begin. */
const NOT_A_NODE = /^["<[]/;

function faultOf(term: Term): string | undefined {
  if (term.termType === 'NamedNode') return iriFault(term.value);
  if (term.termType === 'Quad')
    return quadTerms(term as Quad)
      .map(faultOf)
      .find(Boolean);
  if (term.termType !== 'Literal') return undefined;
  if (term.language) return isLanguageTag(term.language) ? undefined : 'A language tag looks like en or en-US.';
  return /#(?:langString|dirLangString)$/.test(term.datatype.value)
    ? 'That datatype needs a language tag.'
    : faultOf(term.datatype);
}

/** Reads one position of a template from a row; `NO_TERM` when it is unbound or would not be RDF. */
type PositionReader = (batch: Batch, at: number) => TermId;

/** The templates of CONSTRUCT, DELETE and INSERT, filled with term ids. Make it while planning, as it takes slots. */
export class QuadTemplate {
  private readonly quads: PositionReader[][];
  private readonly writable = new Set<TermId>();
  private solution = 0;

  /** `origin` sets its blank nodes apart from those of the query's other templates. */
  constructor(
    private readonly scope: StepScope,
    patterns: readonly Algebra.Pattern[],
    private readonly origin: string,
  ) {
    this.quads = patterns.map((pattern) => [
      ...this.triple(pattern),
      this.position(pattern.graph, (key) => !NOT_A_NODE.test(key)),
    ]);
  }

  /** Hands over each row's quads. SPARQL leaves out what is not RDF, such as a literal as a subject. */
  async fill(batch: Batch, take: (ids: TermId[]) => void): Promise<void> {
    const { frame, budget } = this.scope;
    for (let at = 0; at < batch.length; at += frame.width) {
      this.solution++;
      for (const positions of this.quads) {
        const ids = positions.map((read) => read(batch, at));
        if (!ids.includes(NO_TERM)) take(ids);
        if (budget.spend(QUAD_COST)) await budget.pause();
      }
    }
  }

  /** Refuses a term that could be saved but never read again. IRI(), STRLANG() and STRDT() accept any text. */
  requireWritable(ids: readonly TermId[]): void {
    for (const id of ids) {
      if (this.writable.has(id)) continue;
      const term = this.scope.terms.term(id);
      const hint = faultOf(term);
      if (hint) throw new Problem(`The query makes ${termText(term).slice(0, 200)}, which is not valid RDF.`, { hint });
      this.writable.add(id);
    }
  }

  private triple({
    subject,
    predicate,
    object,
  }: Pick<Algebra.Pattern, 'subject' | 'predicate' | 'object'>): PositionReader[] {
    return [
      this.position(subject, (key) => !NOT_A_NODE.test(key)),
      this.position(predicate, (key) => !NOT_A_NODE.test(key) && !key.startsWith('_:')),
      this.reader(object),
    ];
  }

  private position(term: Term, allows: (key: TermKey) => boolean): PositionReader {
    const read = this.reader(term);
    return (batch, at) => {
      const id = read(batch, at);
      return id !== NO_TERM && allows(this.scope.terms.key(id)) ? id : NO_TERM;
    };
  }

  private reader(term: Term): PositionReader {
    const { frame, terms } = this.scope;
    if (term.termType === 'Variable') {
      const slot = frame.slot(term.value);
      return (batch, at) => batch[at + slot];
    }
    if (term.termType === 'BlankNode')
      return () => terms.id(freshBlank(`${this.origin} ${term.value} ${this.solution}`));
    if (term.termType === 'Quad') {
      const parts = this.triple(term);
      return (batch, at) => {
        const ids = parts.map((read) => read(batch, at));
        return ids.includes(NO_TERM)
          ? NO_TERM
          : terms.id(quadOf(terms.term(ids[0]), terms.term(ids[1]), terms.term(ids[2])));
      };
    }
    const id = terms.id(term);
    return () => id;
  }
}
