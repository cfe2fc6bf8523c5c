import * as N3 from 'n3';
import { factory, type Term, type TermKey, termKey, writtenLanguage } from '../rdf/terms.ts';

import { FIRST_TERM, NO_TERM, type TermId } from './term-id.ts';

/** The parts of N3's entity index that it leaves out of its types. package.json pins N3 because of them. */
interface EntityIndex {
  _id: number;
  readonly _entities: Record<TermId, string>;
  _termFromId(entity: string): Term;
  _termToNumericId(term: Term | TermKey): TermId | undefined;
  _termToNewNumericId(term: Term): TermId;
}

const { EntityIndex } = N3 as unknown as { EntityIndex: new () => EntityIndex };

/** The store's own numbering of terms, shared so that rows and indexes hold ids and no second copy of any string. */
export class TermDictionary {
  readonly entityIndex: EntityIndex = new EntityIndex();
  /** The ids of the triple terms that rows have held. */
  readonly tripleTerms = new Set<TermId>();
  /** Lower-case language tag to the spellings seen, which the store takes for different terms. */
  readonly spellings = new Map<string, Set<string>>();

  /** The length of all terms together. */
  characters = 0;

  constructor() {
    const { entityIndex } = this;
    while (this.limit < FIRST_TERM) entityIndex._entities[++entityIndex._id] = '';
  }

  /** One more than the highest id. Ids are never reused. */
  get limit(): number {
    return this.entityIndex._id + 1;
  }

  intern(term: Term): TermId {
    const known = this.entityIndex._id;
    const id = this.entityIndex._termToNewNumericId(term);
    if (id > known) this.characters += this.entityIndex._entities[id].length;
    if (term.termType === 'Quad') this.tripleTerms.add(id);
    if (id > known && term.termType === 'Literal' && term.language) {
      const spellings = this.spellings.get(term.language) ?? new Set();
      this.spellings.set(term.language, spellings.add(writtenLanguage(term)));
    }
    return id;
  }

  /** `NO_TERM` for a term that the document has never held. */
  find(term: Term): TermId {
    return this.entityIndex._termToNumericId(term) || NO_TERM;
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

  /** The ids of the literals that were given this datatype. It passes over all terms. */
  *literalsOfType(datatype: string): Generator<TermId> {
    const suffix = `"^^${datatype}`;
    for (let id = FIRST_TERM; id < this.limit; id++) if (this.entityIndex._entities[id].endsWith(suffix)) yield id;
  }

  term(id: TermId): Term {
    return this.entityIndex._termFromId(this.entityIndex._entities[id]);
  }

  /** Allocates nothing, except for a triple term. */
  key(id: TermId): TermKey {
    const entity = this.entityIndex._entities[id];
    // The store spells a triple term as ".s.p.o", and puts an IRI that starts like another kind of term in <>.
    return entity[0] === '.' || entity[0] === '<' ? termKey(this.term(id)) : entity;
  }
}
