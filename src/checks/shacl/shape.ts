import type { TermId } from '../../document/term-id.ts';
import type { Literal, Term } from '../../rdf/terms.ts';
import type { CheckWords } from '../finding.ts';
import type { ShaclPath } from './path.ts';
import type { Validator } from './validator.ts';

export const SH = 'http://www.w3.org/ns/shacl#';

/** What a failure may say in place of its shape. */
export interface ShaclOverrides {
  readonly path?: Term;
  readonly messages?: readonly Literal[];
}

/** Reports one result. The value is an id, or a term that a query made. */
export type ShaclFail = (value?: TermId | Term, overrides?: ShaclOverrides) => void;

export interface ShaclTest {
  check(focus: TermId, values: readonly TermId[], fail: ShaclFail, validator: Validator): void;
  /** What it asks, to follow the name of a property or a value: "must be an IRI". */
  says(words: CheckWords): string;
  /** The shapes that it applies to each value. */
  readonly parts?: readonly Shape[];
}

export interface ShaclConstraint extends ShaclTest {
  /** Its id as a rule: `sh:minCount`. */
  readonly rule: string;
  readonly component: Term;
  /** The value of a Core constraint's parameter. */
  readonly parameter?: Term;
  /** The node that holds a SPARQL constraint's query. */
  readonly source?: Term;
}

export interface Shape {
  readonly node: Term;
  readonly path?: ShaclPath;
  readonly severity: Term;
  readonly messages: readonly Literal[];
  readonly names: readonly Literal[];
  readonly constraints: ShaclConstraint[];
  readonly properties: Shape[];
  /** The shapes that it both reaches and is reached from, when it refers to itself. They share one set. */
  cycle?: ReadonlySet<Shape>;
}

export interface ShaclOrigin extends ShaclOverrides {
  readonly shape: Shape;
  readonly constraint: ShaclConstraint;
}

/** Something that the shapes ask for and that was not checked. */
export interface ShaclGap {
  /** `fault`: the shapes are ill-formed, or a query failed. `import`: `address` was not loaded. */
  readonly kind: 'fault' | 'unsupported' | 'import';
  readonly text: string;
  readonly address?: string;
}
