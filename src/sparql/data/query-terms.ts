import type { TermDictionary } from '../../document/term-dictionary.ts';
import { NO_TERM, type TermId } from '../../document/term-id.ts';
import { factory, quadOf, type Term, type TermKey, termFromKey, termKey } from '../../rdf/terms.ts';
import type { QueryBudget } from '../budget.ts';

/** Starts the stand-in label of a blank node that the query makes. No syntax allows it in a real label. */
const FRESH = '!';
/** What a computed term costs beside its text. */
const TERM_BYTES = 80;

/** A blank node that is not in the document. One `name` is one node; `QueryTerms` gives it an unused label. */
export const freshBlank = (name: string): Term => factory.blankNode(FRESH + name);

/** The term with each of its blank nodes made fresh, since labels from `origin` mean nothing in the document. */
export function asForeign<T extends Term>(term: T, origin: string): T {
  if (term.termType === 'BlankNode') return freshBlank(`${origin} ${term.value} `) as T;
  if (term.termType !== 'Quad') return term;
  const [subject, object, graph] = [term.subject, term.object, term.graph].map((part) => asForeign(part, origin));
  return quadOf(subject, term.predicate, object, graph) as T;
}

/**
 * The ids of one query: the document's own, and negative ones for terms that only the query knows, so that running
 * it never adds to the document's dictionary. Equal terms have one id, whatever the case of their language tags.
 */
export class QueryTerms {
  /** Whether the document spells some language tag in two ways, and so may have two ids for one term. */
  readonly hasVariants: boolean;

  private readonly keys: TermKey[] = [''];
  private readonly ids = new Map<TermKey, TermId>();
  private readonly variantsById = new Map<TermId, TermId[]>();
  private blankCount = 0;

  /** `typedSpellings` maps a lower-case language tag to its spelling in the query. */
  constructor(
    private readonly dictionary: TermDictionary,
    private readonly budget: QueryBudget,
    private readonly typedSpellings: ReadonlyMap<string, string> = new Map(),
  ) {
    this.hasVariants = [...dictionary.spellings.values()].some((spellings) => spellings.size > 1);
  }

  id(term: Term): TermId {
    if (term.termType === 'BlankNode' && term.value.startsWith(FRESH)) return this.freshId(term.value);
    const spelt = this.respelt(term);
    return this.inDocument(spelt)[0] ?? this.localId(termKey(spelt));
  }

  term(id: TermId): Term {
    return id > 0 ? this.dictionary.term(id) : termFromKey(this.keys[-id]);
  }

  key(id: TermId): TermKey {
    return id > 0 ? this.dictionary.key(id) : this.keys[-id];
  }

  /** All the ids under which the store may hold this term. The first is the one that the query uses. */
  variants(id: TermId): readonly TermId[] {
    if (!this.hasVariants || id <= NO_TERM || !this.key(id).includes('"@')) return [id];
    let variants = this.variantsById.get(id);
    if (!variants) {
      variants = this.inDocument(this.term(id));
      this.variantsById.set(id, variants);
    }
    return variants;
  }

  private inDocument(term: Term): TermId[] {
    if (term.termType !== 'Quad') return this.dictionary.findEqual(term);
    return this.inDocument(term.object)
      .map((object) => this.dictionary.find(quadOf(term.subject, term.predicate, this.dictionary.term(object))))
      .filter((id) => id !== NO_TERM);
  }

  /** Comunica lowers language tags. A new literal gets back the spelling of the query, or else of the document. */
  private respelt(term: Term): Term {
    if (term.termType === 'Quad') {
      const [subject, object] = [term.subject, term.object].map((part) => this.term(this.id(part)));
      return quadOf(subject, term.predicate, object);
    }
    if (term.termType !== 'Literal' || !term.language) return term;
    const tag = term.language.toLowerCase();
    const [inDocument = tag] = this.dictionary.spellings.get(tag) ?? [];
    const language = this.typedSpellings.get(tag) ?? inDocument;
    return factory.literal(term.value, { language, direction: term.direction });
  }

  private localId(key: TermKey): TermId {
    let id = this.ids.get(key);
    if (id === undefined) {
      this.budget.hold(TERM_BYTES + key.length * 2);
      id = -(this.keys.push(key) - 1);
      this.ids.set(key, id);
    }
    return id;
  }

  private freshId(standIn: string): TermId {
    let id = this.ids.get(`_:${standIn}`);
    while (id === undefined) {
      const node = factory.blankNode(`b${this.blankCount++}`);
      if (this.dictionary.find(node) !== NO_TERM) continue;
      id = this.localId(termKey(node));
      this.ids.set(`_:${standIn}`, id);
    }
    return id;
  }
}
