import { brokenList } from './broken-list.ts';
import { danglingLink } from './dangling-link.ts';
import { deprecatedInUse } from './deprecated-in-use.ts';
import { duplicateLabel } from './duplicate-label.ts';
import { duplicateNotation } from './duplicate-notation.ts';
import { hierarchyCycle } from './hierarchy-cycle.ts';
import { illTypedLiteral } from './ill-typed-literal.ts';
import { labelOverlap } from './label-overlap.ts';
import { mappingClash } from './mapping-clash.ts';
import { missingDefinition } from './missing-definition.ts';
import { missingInverse } from './missing-inverse.ts';
import { missingLabel } from './missing-label.ts';
import { missingLanguage } from './missing-language.ts';
import { oddTerm } from './odd-term.ts';
import { orphanBlankNode } from './orphan-blank-node.ts';
import { orphanConcept } from './orphan-concept.ts';
import { redundantParent } from './redundant-parent.ts';
import { relatedToAncestor } from './related-to-ancestor.ts';
import { strayWhitespace } from './stray-whitespace.ts';
import type { CheckRule } from './support/rule.ts';
import { textForLink } from './text-for-link.ts';
import { topConceptHasParent } from './top-concept-has-parent.ts';
import { twoPreferredLabels } from './two-preferred-labels.ts';
import { unknownTerm } from './unknown-term.ts';

/** In the order of the manual. */
export const RULES: readonly CheckRule[] = [
  illTypedLiteral,
  oddTerm,
  unknownTerm,
  textForLink,
  danglingLink,
  brokenList,
  orphanBlankNode,
  strayWhitespace,
  missingLabel,
  missingLanguage,
  missingDefinition,
  duplicateLabel,
  twoPreferredLabels,
  labelOverlap,
  duplicateNotation,
  hierarchyCycle,
  redundantParent,
  relatedToAncestor,
  mappingClash,
  missingInverse,
  orphanConcept,
  topConceptHasParent,
  deprecatedInUse,
];

export const ruleById = (id: string): CheckRule | undefined => RULES.find((rule) => rule.id === id);
