import type { IdQuad, TermId } from '../../document/term-id.ts';
import type { Slicer } from '../../task/slicer.ts';
import type { CheckFinding } from '../finding.ts';
import { LiveCheck } from '../live/live-check.ts';
import { RULES } from './rules.ts';
import { Norms } from './support/norms.ts';
import type { CheckRule, RuleReport } from './support/rule.ts';
import { RuleScene } from './support/scene.ts';

type ObjectTest = readonly [CheckRule, (subject: TermId, object: TermId, report: RuleReport) => void];

/** Keeps the findings of the built-in rules current: first the survey behind the norms, then the rules themselves. */
export class RuleCheck extends LiveCheck {
  private scene = new RuleScene(this.graph, new Norms());
  /** The survey notes its reads apart from the rules'. */
  private surveyed = new RuleScene(this.graph, this.scene.norms);
  private readonly unsurveyed = new Set<TermId>();
  private readonly tests = new Map<TermId, readonly ObjectTest[]>();
  private isSurveyDue = false;

  protected start(): void {
    this.scene = new RuleScene(this.graph, new Norms());
    this.surveyed = new RuleScene(this.graph, this.scene.norms);
    for (const each of [this.findings, this.tests, this.pending, this.unsurveyed]) each.clear();
    this.isSurveyDue = true;
  }

  protected absorb(triples: readonly IdQuad[]): void {
    this.scene.affected(triples, this.pending);
    this.surveyed.affected(triples, this.unsurveyed);
    if (this.scene.habitsChanged(triples)) this.checkAll();
  }

  protected async work(slicer: Slicer): Promise<void> {
    const { scene, surveyed } = this;
    if (this.isSurveyDue) await this.queueAll(slicer);
    await this.drain(this.unsurveyed, slicer, (node) => surveyed.watch(node, () => scene.norms.survey(node, surveyed)));
    if (this.isOvertaken) return;
    if (scene.norms.update()) this.checkAll();
    await this.drain(this.pending, slicer, (node) =>
      this.record(
        node,
        scene.watch(node, () => this.check(node)),
      ),
    );
  }

  /** An edit that comes meanwhile queues its own nodes afterwards, so this need not start again. */
  private async queueAll(slicer: Slicer): Promise<void> {
    this.isSurveyDue = false;
    const { rows } = this.graph;
    for (let row = 0; row < rows.limit; row++) {
      if (row % 4096 === 0 && slicer.due) await slicer.pause();
      if (!rows.isFilled(row)) continue;
      if (rows.subjects[row] !== rows.subjects[row - 1]) {
        this.pending.add(rows.subjects[row]);
        this.unsurveyed.add(rows.subjects[row]);
      }
      if (this.scene.isIri(rows.objects[row])) this.unsurveyed.add(rows.objects[row]);
    }
  }

  private checkAll(): void {
    this.tests.clear();
    for (const subject of this.graph.index.ids('spo')) this.pending.add(subject);
  }

  private testsOf(predicate: TermId): readonly ObjectTest[] {
    let tests = this.tests.get(predicate);
    if (!tests) {
      tests = RULES.flatMap((rule): ObjectTest[] => {
        const test = rule.objectsOf?.(predicate, this.scene);
        return test ? [[rule, test]] : [];
      });
      this.tests.set(predicate, tests);
    }
    return tests;
  }

  private check(id: TermId): CheckFinding[] {
    const { scene } = this;
    const found: CheckFinding[] = [];
    const predicates = scene.predicates(id);
    if (predicates.length === 0 || scene.isDeprecated(id)) return found;
    let rule = RULES[0];
    const keyOf = (term?: TermId): string | undefined => (term === undefined ? undefined : scene.key(term));
    const report: RuleReport = (predicate, value, { other, level = rule.level, isExpected } = {}) => {
      found.push({
        rule: rule.id,
        level,
        focus: scene.key(id),
        predicate: keyOf(predicate),
        value: keyOf(value),
        other: keyOf(other),
        isExpected,
      });
    };
    for (const predicate of predicates) {
      const objects = scene.objects(id, predicate);
      for (const [owner, test] of this.testsOf(predicate)) {
        rule = owner;
        for (const object of objects) test(id, object, report);
      }
    }
    const subject = { id, kind: scene.kindOf(id) };
    for (rule of RULES) rule.resource?.(subject, scene, report);
    return found;
  }
}
