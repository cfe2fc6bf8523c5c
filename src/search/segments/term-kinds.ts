import type { TermDictionary } from '../../document/term-dictionary.ts';
import type { TermId } from '../../document/term-id.ts';
import { RDF_TYPE } from '../../rdf/namespaces.ts';
import { isAliasPredicate, isLabelPredicate } from '../analysis/names.ts';

const KNOWN = 1;
const LITERAL = 2;
const BLANK = 4;
const TRIPLE = 8;
const ROLE_KNOWN = 16;
const LABEL = 32;
const TYPE = 64;
const ALIAS = 128;

/** What each term id is, worked out once, so that loops over rows touch no strings. */
export class TermKinds {
  /** The label predicates met so far. */
  readonly labelPredicates: TermId[] = [];
  private flags = new Uint8Array(256);

  constructor(private readonly terms: TermDictionary) {}

  isLiteral(term: TermId): boolean {
    return (this.kind(term) & LITERAL) !== 0;
  }

  isBlank(term: TermId): boolean {
    return (this.kind(term) & BLANK) !== 0;
  }

  isIri(term: TermId): boolean {
    return (this.kind(term) & (LITERAL | BLANK | TRIPLE)) === 0;
  }

  isLabel(predicate: TermId): boolean {
    return (this.role(predicate) & LABEL) !== 0;
  }

  isAlias(predicate: TermId): boolean {
    return (this.role(predicate) & ALIAS) !== 0;
  }

  isType(predicate: TermId): boolean {
    return (this.role(predicate) & TYPE) !== 0;
  }

  private kind(term: TermId): number {
    if (term >= this.flags.length) {
      const larger = new Uint8Array(Math.ceil(this.terms.limit * 1.25));
      larger.set(this.flags);
      this.flags = larger;
    }
    if (this.flags[term] === 0) {
      const first = this.terms.key(term)[0];
      this.flags[term] = KNOWN | (first === '"' ? LITERAL : first === '_' ? BLANK : first === '[' ? TRIPLE : 0);
    }
    return this.flags[term];
  }

  private role(predicate: TermId): number {
    if ((this.kind(predicate) & ROLE_KNOWN) === 0) {
      const iri = this.terms.key(predicate);
      const isLabel = isLabelPredicate(iri);
      if (isLabel) this.labelPredicates.push(predicate);
      this.flags[predicate] |=
        ROLE_KNOWN | (isLabel ? LABEL : isAliasPredicate(iri) ? ALIAS : 0) | (iri === RDF_TYPE ? TYPE : 0);
    }
    return this.flags[predicate];
  }
}
