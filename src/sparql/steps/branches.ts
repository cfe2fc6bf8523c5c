import { XSD } from '../../rdf/namespaces.ts';
import { factory } from '../../rdf/terms.ts';
import { type Algebra, descendants, intersection, mentioned, type Names, union } from '../algebra.ts';
import { TupleIndex } from '../data/tuple-index.ts';
import { BATCH_ROWS, type Batch, BatchWriter } from './batch.ts';
import { EXISTS_BATCH_ROWS, isUnit, Step, type StepScope, start } from './step.ts';

/** Plans a branch that is run for each batch of the input, beginning from `from`. */
export type PlanBranch = (from: Step, scope: StepScope) => Step;

export function unionOf(scope: StepScope, input: Step, planners: readonly PlanBranch[]): Step {
  const branches = planners.map((plan) => plan(isUnit(input) ? start(scope) : start(scope, input), scope));
  return new Step(scope, {
    name: 'Union',
    children: [input, ...branches],
    rows: branches.reduce((sum, branch) => sum + branch.rows, 0),
    ownCost: 0,
    certain: branches.map((branch) => branch.certain).reduce(intersection),
    possible: union(...branches.map((branch) => branch.possible)),
    async *run(seed) {
      for await (const batch of input.open(seed)) for (const branch of branches) yield* branch.open(batch);
    },
  });
}

/** Each row goes through the branch with its number in a hidden slot, which tells afterwards which rows matched. */
export function optional(scope: StepScope, input: Step, operation: Algebra.LeftJoin, plan: PlanBranch): Step {
  const { frame } = scope;
  const tag = frame.slot(frame.hidden(operation));
  const branch = plan(start(scope, input), scope);
  return new Step(scope, {
    name: 'Optional',
    children: [input, branch],
    rows: Math.max(input.rows, branch.rows),
    ownCost: input.rows + branch.rows,
    possible: branch.possible,
    async *run(seed) {
      const { width } = frame;
      const writer = new BatchWriter(width);
      function* write(rows: readonly (readonly [Batch, number])[]): Generator<Batch> {
        for (const [from, at] of rows) {
          writer.start(from, at);
          writer.keep();
          if (writer.isFull) yield writer.take();
        }
        yield writer.take();
      }
      for await (const batch of input.open(seed)) {
        for (let at = 0; at < batch.length; at += width) batch[at + tag] = at;
        const matched = new Uint8Array(batch.length);
        // Matches wait for the rows that have none, which keeps the input's order unless there are very many.
        let waiting: [Batch, number][] = [];
        for await (const found of branch.open(batch)) {
          for (let at = 0; at < found.length; at += width) {
            matched[found[at + tag]] = 1;
            waiting.push([found, at]);
          }
          if (waiting.length < 8 * BATCH_ROWS) continue;
          yield* write(waiting);
          waiting = [];
        }
        for (let at = 0; at < batch.length; at += width) if (!matched[at]) waiting.push([batch, at]);
        yield* write(waiting.sort((a, b) => a[0][a[1] + tag] - b[0][b[1] + tag]));
      }
    },
  });
}

/** The variables that a pattern may bind, as against those that only its expressions read. */
function bindable(pattern: Algebra.Operation): Names {
  const binders = [...descendants(pattern)].map((node) => {
    if (!('type' in node)) return undefined;
    if (['pattern', 'path', 'values', 'service'].includes(node.type)) return node;
    return 'variable' in node ? node.variable : 'name' in node ? node.name : undefined;
  });
  return mentioned(binders);
}

/** Answers an EXISTS for each row, as a boolean in the expression's hidden variable. */
export function exists(scope: StepScope, input: Step, expression: Algebra.ExistenceExpression, plan: PlanBranch): Step {
  const { frame, terms, budget } = scope;
  const name = frame.hidden(expression);
  const slot = frame.slot(name);
  const constants = intersection(mentioned(expression), input.possible);
  const asked = [...constants].map(frame.slot);
  const unsure = [...intersection(constants, bindable(expression.input))].filter((one) => !input.certain.has(one));
  const originals = new Map(unsure.map((one) => [one, `${name} ${one}`]));
  const kept = Array.from(originals, (pair) => pair.map(frame.slot));
  const [no, yes] = [expression.not, !expression.not].map((value) =>
    terms.id(factory.literal(String(value), factory.namedNode(`${XSD}boolean`))),
  );
  /** By question, counted from 1. The question's number travels in `slot`. */
  let settled = new Uint8Array(0);
  const inner: StepScope = {
    ...scope,
    existence: { constants, originals, isSettled: (batch, at) => settled[batch[at + slot]] === 1 },
  };
  const branch = plan(
    start(scope, { ...input, certain: intersection(input.certain, constants), possible: constants }),
    inner,
  );
  return new Step(scope, {
    name: expression.not ? 'NotExists' : 'Exists',
    children: [input, branch],
    cuts: { child: branch, share: (EXISTS_BATCH_ROWS * input.rows) / branch.rows },
    rows: input.rows,
    ownCost: input.rows,
    async *run(seed) {
      const { width } = frame;
      const writer = new BatchWriter(width);
      const unit = frame.unit();
      for await (const batch of input.open(seed)) {
        const questions = new TupleIndex(asked, budget);
        for (let at = 0; at < batch.length; at += width) {
          const known = questions.size;
          batch[at + slot] = questions.add(batch, at) + 1;
          if (questions.size === known) continue;
          writer.start(unit, 0);
          for (const copied of [slot, ...asked]) writer.bind(copied, batch[at + copied]);
          for (const [from, to] of kept) writer.bind(to, batch[at + from]);
          writer.keep();
        }
        settled = new Uint8Array(questions.size + 1);
        for await (const found of branch.open(writer.take())) {
          for (let at = 0; at < found.length; at += width) settled[found[at + slot]] = 1;
          if (!settled.includes(0, 1)) break;
        }
        for (let at = 0; at < batch.length; at += width) batch[at + slot] = settled[batch[at + slot]] ? yes : no;
        questions.release();
        yield batch;
      }
    },
  });
}
