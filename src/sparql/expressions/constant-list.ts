import type { Literal, Term } from '../../rdf/terms.ts';
import type { Expression } from '../algebra.ts';
import { type SparqlAtom, typeName } from '../functions/atom.ts';
import { equalityClass, isEqual, isKnownValue } from '../functions/comparisons.ts';

const atomOf = ({ value, datatype, language, direction }: Literal): SparqlAtom => ({
  text: value,
  type: typeName(datatype.value),
  language,
  direction,
});

/** The list of an IN, hashed, so that a row is compared only with the items that it could equal. */
export class ConstantList {
  private readonly iris = new Set<string>();
  private readonly literals = new Map<string, SparqlAtom[]>();

  /** Undefined unless every item is an IRI or a literal of a known kind, since others can raise errors. */
  static of(items: readonly Expression[]): ConstantList | undefined {
    const list = new ConstantList();
    for (const item of items) {
      const term = item.subType === 'term' ? item.term : undefined;
      if (term?.termType === 'NamedNode') list.iris.add(term.value);
      else if (term?.termType === 'Literal' && isKnownValue(atomOf(term))) {
        const key = equalityClass(atomOf(term));
        if (!list.literals.get(key)?.push(atomOf(term))) list.literals.set(key, [atomOf(term)]);
      } else return undefined;
    }
    return list;
  }

  /** Undefined where the comparison may be an error. */
  has(term: Term): boolean | undefined {
    if (term.termType !== 'Literal') return term.termType === 'NamedNode' && this.iris.has(term.value);
    if (this.literals.size === 0) return false;
    const value = atomOf(term);
    if (!isKnownValue(value)) return undefined;
    return this.literals.get(equalityClass(value))?.some((item) => isEqual(value, item)) ?? false;
  }
}
