import type { TermId } from '../../document/term-id.ts';
import { termKey } from '../../rdf/terms.ts';
import { describeError, Problem } from '../../task/problem.ts';
import type { CheckFinding, CheckLevel } from '../finding.ts';
import type { WatchedGraph } from '../live/watched-graph.ts';
import { ClassMembers } from './classes.ts';
import { followPath } from './path.ts';
import { RecursiveAnswers } from './recursion.ts';
import { SH, type ShaclConstraint, type ShaclFail, type Shape } from './shape.ts';
import { QueryAnswers } from './sparql/answers.ts';

/** With more answers than this, they are kept for the next focus node, which then depends on every triple. */
const SHARED_FROM = 256;

function levelOf({ severity }: Shape): CheckLevel {
  return severity.value === `${SH}Warning` ? 'warning' : severity.value === `${SH}Info` ? 'info' : 'error';
}

/** Applies shapes to nodes. It never waits: what it needs from a query it leaves with `queries`, and is run again. */
export class Validator {
  readonly classes: ClassMembers;
  readonly queries = new QueryAnswers();
  /** The constraints that could not be run, and why. */
  readonly failures = new Map<ShaclConstraint, string>();
  private readonly recursive = new Map<ReadonlySet<Shape>, RecursiveAnswers>();

  constructor(readonly data: WatchedGraph) {
    this.classes = new ClassMembers(data);
  }

  /** Drops what was worked out from the graph as it was, or from answers that had yet to come. */
  forget(): void {
    this.recursive.clear();
  }

  /** The results of these shapes on one focus node. */
  validate(shapes: Iterable<Shape>, focus: TermId): CheckFinding[] {
    for (const [cycle, answers] of this.recursive) {
      if (answers.size < SHARED_FROM) this.recursive.delete(cycle);
      else this.data.dependOn();
    }
    const found: CheckFinding[] = [];
    const queue: [Shape, TermId][] = Array.from(shapes, (shape) => [shape, focus]);
    let entered: Set<string> | undefined;
    for (const [shape, node] of queue) {
      if (shape.cycle) {
        const key = `${termKey(shape.node)} ${node}`;
        entered ??= new Set();
        if (entered.has(key) || this.conforms(shape, node)) continue;
        entered.add(key);
      }
      const values = this.valuesOf(shape, node);
      for (const constraint of shape.constraints) {
        this.run(constraint, node, values, (value, overrides) => {
          const path = overrides?.path ?? (shape.path?.kind === 'predicate' ? shape.path.predicate.term : undefined);
          found.push({
            rule: constraint.rule,
            level: levelOf(shape),
            focus: this.data.key(node),
            predicate: path && termKey(path),
            value: typeof value === 'number' ? this.data.key(value) : value && termKey(value),
            shacl: { shape, constraint, ...overrides },
          });
        });
      }
      for (const property of shape.properties) for (const value of values) queue.push([property, value]);
    }
    return found;
  }

  conforms(shape: Shape, node: TermId): boolean {
    if (!shape.cycle) return this.fits(shape, node);
    let answers = this.recursive.get(shape.cycle);
    if (!answers) {
      answers = new RecursiveAnswers((each, id) => this.fits(each, id));
      this.recursive.set(shape.cycle, answers);
    }
    return answers.ask(shape, node);
  }

  valuesOf({ path }: Shape, node: TermId): TermId[] {
    return path ? followPath(path, node, this.data) : [node];
  }

  private fits(shape: Shape, node: TermId): boolean {
    const values = this.valuesOf(shape, node);
    let isFailed = false;
    const fail = (): void => {
      isFailed = true;
    };
    for (const constraint of shape.constraints) {
      this.run(constraint, node, values, fail);
      if (isFailed) return false;
    }
    return shape.properties.every((property) => values.every((value) => this.conforms(property, value)));
  }

  private run(constraint: ShaclConstraint, node: TermId, values: TermId[], fail: ShaclFail): void {
    try {
      constraint.check(node, values, fail, this);
    } catch (error) {
      if (!(error instanceof Problem)) throw error;
      this.failures.set(constraint, describeError(error));
    }
  }
}
