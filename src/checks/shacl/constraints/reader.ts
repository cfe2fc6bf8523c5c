import type { TermId } from '../../../document/term-id.ts';
import type { Term } from '../../../rdf/terms.ts';
import type { CheckWords } from '../../finding.ts';
import type { WatchedGraph } from '../../live/watched-graph.ts';
import type { ShaclTest, Shape } from '../shape.ts';
import type { ShapesGraph } from '../shapes-graph.ts';
import type { Validator } from '../validator.ts';

/** What the reader of one constraint is given, beside the value of its parameter. */
export interface ConstraintSite {
  readonly name: string;
  readonly shape: Shape;
  readonly shapes: ShapesGraph;
  readonly data: WatchedGraph;
  readonly shapeOf: (node: Term) => Shape;
}

/** By the name of the parameter in SHACL's namespace. A reader gives nothing when the value asks for nothing. */
export type ConstraintReaders = Readonly<Record<string, (value: Term, site: ConstraintSite) => ShaclTest | undefined>>;

/** A constraint that each value passes or fails by itself. */
export function eachValue(
  says: ShaclTest['says'],
  passes: (value: TermId, validator: Validator) => boolean,
): ShaclTest {
  return {
    says,
    check(_focus, values, fail, validator) {
      for (const value of values) if (!passes(value, validator)) fail(value);
    },
  };
}

/** One key for terms that RDF takes as equal, whatever the case of their language tags. */
export function equalKey(key: string): string {
  const end = key[0] === '"' ? key.lastIndexOf('"') + 1 : 0;
  return end > 0 && key[end] === '@' ? key.slice(0, end) + key.slice(end).toLowerCase() : key;
}

export function listed(terms: readonly Term[], words: CheckWords): string {
  const names = terms.slice(0, 8).map((term) => words.name(term));
  return names.join(', ') + (terms.length > names.length ? ` and ${terms.length - names.length} more` : '');
}
