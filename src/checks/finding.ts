import type { Term, TermKey } from '../rdf/terms.ts';
import type { ShaclOrigin } from './shacl/shape.ts';

export type CheckLevel = 'error' | 'warning' | 'info';
/** Worst first. */
export const CHECK_LEVELS: readonly CheckLevel[] = ['error', 'warning', 'info'];

/** One thing that is wrong. It holds only terms: its sentence and its fixes are worked out when someone looks. */
export interface CheckFinding {
  /** A built-in rule's id, or a constraint's parameter, such as `sh:minCount`. */
  readonly rule: string;
  readonly level: CheckLevel;
  readonly focus: TermKey;
  /** With the focus and the value, the triple at fault. Alone, the property that is missing or has too many values. */
  readonly predicate?: TermKey;
  readonly value?: TermKey;
  /** A further term that the rule needs to explain or mend it. */
  readonly other?: TermKey;
  /** Usual in a document of this kind, and so a problem only when an edit brings it in. */
  readonly isExpected?: boolean;
  readonly shacl?: ShaclOrigin;
}

/** How a sentence names terms. */
export interface CheckWords {
  readonly languages: readonly string[];
  /** A resource by its label, a literal by its text. */
  name(term: Term | TermKey): string;
  /** A property, as the form names its field. */
  field(term: Term | TermKey): string;
  /** As in Turtle. */
  code(term: Term | TermKey): string;
}
