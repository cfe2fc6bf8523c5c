import type { Graph } from '../../../document/graph.ts';
import type { TermId } from '../../../document/term-id.ts';
import type { PendingChange } from '../../../resources/changes/pending-change.ts';
import type { CheckFinding, CheckLevel, CheckWords } from '../../finding.ts';
import type { RuleScene } from './scene.ts';

export type ResourceKind = 'concept' | 'class' | 'property';

/** A subject that is not deprecated. `kind` is that of a named resource, by its types. */
export interface RuleSubject {
  readonly id: TermId;
  readonly kind?: ResourceKind;
}

export type RuleReport = (
  predicate?: TermId,
  value?: TermId,
  more?: { other?: TermId; level?: CheckLevel; isExpected?: boolean },
) => void;

/** A built-in rule's finding. Each rule reads only the parts that it reported; the others are empty. */
export type RuleFinding = CheckFinding & Required<Pick<CheckFinding, 'predicate' | 'value' | 'other'>>;

export interface RuleFix {
  /** Fixes with one id do the same for different findings. */
  readonly id: string;
  readonly label: string;
  /** The label when it is applied to every finding of the rule. Without one, it takes a choice each time. */
  readonly forAll?: string;
  /** It may return sentences on what it decided for the user. */
  apply(change: PendingChange): unknown;
}

/** A rule reads the graph through `scene` alone while it checks, which is what keeps its findings current. */
export interface CheckRule {
  /** Public: the command prints it, and settings name it. */
  readonly id: string;
  readonly level: CheckLevel;
  readonly title: string;
  /** Gives the test for the objects of one predicate, or nothing if it has none. It is asked once for each. */
  objectsOf?(
    predicate: TermId,
    scene: RuleScene,
  ): ((subject: TermId, object: TermId, report: RuleReport) => void) | undefined;
  resource?(subject: RuleSubject, scene: RuleScene, report: RuleReport): void;
  message(finding: RuleFinding, words: CheckWords): string;
  fixes?(finding: RuleFinding, graph: Graph, words: CheckWords): RuleFix[];
}
