import { TermNumbering } from '../rdf/n3-internals.ts';
import { factory, type Term, type TermKey, termKey, writtenLanguage } from '../rdf/terms.ts';
import { FIRST_TERM, NO_TERM, type TermId } from './term-id.ts';

/** The store's own numbering of terms, shared so that rows and indexes hold ids and no second copy of any string. */
export class TermDictionary {
  readonly numbering = new TermNumbering(FIRST_TERM);
  /** The ids of the triple terms that rows have held. */
  readonly tripleTerms = new Set<TermId>();
  /** Lower-case language tag to the spellings seen, which the store takes for different terms. */
  readonly spellings = new Map<string, Set<string>>();

  /** The length of all terms together. */
  characters = 0;

  /** One more than the highest id. Ids are never reused. */
  get limit(): number {
    return this.numbering.limit;
  }

  intern(term: Term): TermId {
    const known = this.limit - 1;
    const id = this.numbering.intern(term);
    if (id > known) this.characters += this.numbering.spelling(id).length;
    if (term.termType === 'Quad') this.tripleTerms.add(id);
    if (id > known && term.termType === 'Literal' && term.language) {
      const spellings = this.spellings.get(term.language) ?? new Set();
      this.spellings.set(term.language, spellings.add(writtenLanguage(term)));
    }
    return id;
  }

  /** `NO_TERM` for a term that the document has never held. */
  find(term: Term): TermId {
    return this.numbering.find(term) || NO_TERM;
  }

  /** The ids of all terms that RDF takes as equal to this one: several when a language tag is spelt in several cases. */
  findEqual(term: Term): TermId[] {
    const variants =
      term.termType === 'Literal' && term.language
        ? [...(this.spellings.get(term.language) ?? [])].map((language) =>
            factory.literal(term.value, { language, direction: term.direction }),
          )
        : [term];
    return variants.map((variant) => this.find(variant)).filter((id) => id !== NO_TERM);
  }

  term(id: TermId): Term {
    return this.numbering.term(id);
  }

  /** Allocates nothing, except for a triple term. */
  key(id: TermId): TermKey {
    const entity = this.numbering.spelling(id);
    return entity[0] === '.' || entity[0] === '<' ? termKey(this.term(id)) : entity;
  }
}
