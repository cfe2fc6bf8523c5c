import { NO_TERM } from '../../document/term-id.ts';
import type { Expression } from '../algebra.ts';
import { FAILED } from '../expressions/evaluators.ts';
import type { OrderByKey } from '../expressions/term-order.ts';
import { BATCH_ROWS, type Batch, BatchWriter } from './batch.ts';
import { Step, type StepScope } from './step.ts';

export interface Ordering {
  readonly expression: Expression;
  readonly descending: boolean;
}

interface Entry {
  readonly batch: Batch;
  readonly at: number;
  readonly keys: readonly OrderByKey[];
}

const COMPARE_COST = 4;
const ENTRY_BYTES = 100;

/** A stable merge sort that pauses, since one call of `Array.sort` on a million rows could not be cancelled. */
async function sorted<T>(items: T[], compare: (a: T, b: T) => number, { budget }: StepScope): Promise<T[]> {
  let [from, to] = [items, items.slice()];
  for (let run = 1; run < items.length; run *= 2) {
    for (let low = 0; low < items.length; low += 2 * run) {
      const middle = Math.min(low + run, items.length);
      const high = Math.min(middle + run, items.length);
      for (let left = low, right = middle, next = low; next < high; next++) {
        const takeLeft = left < middle && (right === high || compare(from[left], from[right]) <= 0);
        to[next] = takeLeft ? from[left++] : from[right++];
        if (budget.spend(COMPARE_COST)) await budget.pause();
      }
    }
    [from, to] = [to, from];
  }
  return from;
}

/** ORDER BY. With a `limit` it keeps only the best rows so far, and drops any row that is not ahead of the last. */
export function order(
  scope: StepScope,
  input: Step,
  orderings: readonly Ordering[],
  description: string,
  limit: number,
): Step {
  const { frame, budget, evaluators } = scope;
  const evaluations = orderings.map(({ expression }) => evaluators.value(expression, frame));
  const rows = Math.min(input.rows, limit);
  return new Step(scope, {
    name: Number.isFinite(limit) ? 'TopRows' : 'Sort',
    description,
    children: [input],
    holds: input,
    rows,
    ownCost: (input.rows + rows * Math.log2(rows + 1)) * COMPARE_COST,
    async *run(seed) {
      const { width } = frame;
      const { termOrder } = evaluators;
      const compare = (a: Entry, b: Entry): number => {
        for (let i = 0; i < orderings.length; i++) {
          const difference = termOrder.compare(a.keys[i], b.keys[i]);
          if (difference !== 0) return orderings[i].descending ? -difference : difference;
        }
        return 0;
      };
      const bytesEach = ENTRY_BYTES + width * 4;
      let entries: Entry[] = [];
      let last: Entry | undefined;
      for await (const batch of input.open(seed)) {
        const columns: Int32Array[] = [];
        for (const evaluate of evaluations) columns.push(await evaluate(batch));
        const held = entries.length;
        for (let at = 0; at < batch.length; at += width) {
          const keys = columns.map((ids) => termOrder.key(ids[at / width] === FAILED ? NO_TERM : ids[at / width]));
          const entry = { batch, at, keys };
          // One good row must not keep its whole batch alive.
          if (!last) entries.push(entry);
          else if (compare(entry, last) < 0) entries.push({ batch: batch.slice(at, at + width), at: 0, keys });
        }
        if (entries.length >= Math.max(2 * limit, BATCH_ROWS / 4)) {
          entries = (await sorted(entries, compare, scope)).slice(0, limit);
          last = entries.at(-1);
        }
        budget.hold((entries.length - held) * bytesEach);
      }
      const writer = new BatchWriter(width);
      for (const { batch, at } of (await sorted(entries, compare, scope)).slice(0, limit)) {
        writer.start(batch, at);
        writer.keep();
        if (writer.isFull) yield writer.take();
      }
      yield writer.take();
    },
  });
}
