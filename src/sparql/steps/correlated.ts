// Inside EXISTS the outer row's values are constants everywhere, also in a part that cannot be fed the rows so far,
// such as a subquery. Such a part is run once for each set of those values, and then joined or subtracted.

import { NO_TERM } from '../../document/term-id.ts';
import { type Names, union } from '../algebra.ts';
import { variablesText } from '../algebra-text.ts';
import { type Batch, keepRows } from './batch.ts';
import { Step, type StepScope, writerFor } from './step.ts';

/** An outer variable's slot, and the one that has the outer row's value for it. */
type OuterSlot = readonly [slot: number, original: number];

/** The rows of a batch by their outer values, each group with a row that holds just those values. */
function* questionsIn(batch: Batch, slots: readonly OuterSlot[], { frame }: StepScope): Generator<[Batch, number[]]> {
  const groups = new Map<string, number[]>();
  for (let at = 0; at < batch.length; at += frame.width) {
    const key = slots.map(([, original]) => batch[at + original]).join();
    if (!groups.get(key)?.push(at)) groups.set(key, [at]);
  }
  for (const rows of groups.values()) {
    const question = frame.unit();
    for (const pair of slots) for (const slot of pair) question[slot] = batch[rows[0] + pair[1]];
    yield [question, rows];
  }
}

export function correlated(scope: StepScope, left: Step, right: Step, outer: Names, kind: 'Join' | 'Minus'): Step {
  const { frame, budget, existence } = scope;
  const outerSlots = [...outer].map(
    (name): OuterSlot => [frame.slot(name), frame.slot(existence?.originals.get(name) ?? name)],
  );
  const slots = [...right.possible].map(frame.slot);
  const isJoin = kind === 'Join';
  return new Step(scope, {
    name: `Correlated${kind}`,
    description: `for each ${variablesText(outer)}`,
    children: [left, right],
    rows: isJoin ? left.rows * right.rows : left.rows / 2,
    ownCost: left.rows * right.cost,
    certain: isJoin ? union(left.certain, right.certain) : left.certain,
    possible: isJoin ? union(left.possible, right.possible) : left.possible,
    async *run(seed) {
      const { width } = frame;
      const writer = writerFor(scope);
      for await (const batch of left.open(seed)) {
        const removed = new Set<number>();
        for (const [question, rows] of questionsIn(batch, outerSlots, scope)) {
          const isDone = (at: number): boolean => removed.has(at) || existence?.isSettled(batch, at) === true;
          if (rows.every(isDone)) continue;
          for await (const found of right.open(question)) {
            for (const at of rows) {
              for (let other = 0; other < found.length && !isDone(at); other += width) {
                if (budget.spend(1)) await budget.pause();
                writer.start(batch, at);
                if (!slots.every((slot) => writer.bind(slot, found[other + slot]))) continue;
                if (isJoin) writer.keep();
                else if (slots.some((slot) => batch[at + slot] !== NO_TERM && found[other + slot] !== NO_TERM))
                  removed.add(at);
                if (writer.isFull) yield writer.take();
              }
            }
            yield writer.take();
            if (rows.every(isDone)) break;
          }
        }
        if (!isJoin) yield keepRows(batch, width, (at) => !removed.has(at));
      }
    },
  });
}
