import { NO_TERM } from '../../document/term-id.ts';
import { intersection, union } from '../algebra.ts';
import { variablesText } from '../algebra-text.ts';
import { NOT_FOUND } from '../data/tuple-index.ts';
import { type Batch, keepRows } from './batch.ts';
import { JoinTable } from './join-table.ts';
import { Step, type StepScope, writerFor } from './step.ts';

const BUILD_COST = 2;

/** Reads `right` once into a table, then streams `left` past it. With no shared variable that is a cross product. */
export function hashJoin(scope: StepScope, left: Step, right: Step, rows: number): Step {
  const { frame, budget, existence } = scope;
  const shared = intersection(left.possible, right.possible);
  const tableOf = JoinTable.lazily(scope, right, left.possible);
  return new Step(scope, {
    name: shared.size > 0 ? 'HashJoin' : 'CrossProduct',
    description: shared.size > 0 ? `on ${variablesText(shared)}` : undefined,
    children: [left, right],
    holds: right,
    rows,
    ownCost: right.rows * BUILD_COST + left.rows + rows,
    crossProduct: shared.size === 0 && left.rows > 1 && right.rows > 1,
    certain: union(left.certain, right.certain),
    possible: union(left.possible, right.possible),
    async *run(seed) {
      const { width } = frame;
      const writer = writerFor(scope);
      for await (const batch of left.open(seed)) {
        const table = await tableOf();
        const { cells, slots } = table;
        for (let at = 0; at < batch.length; at += width) {
          const isKeyed = table.isKeyed(batch, at);
          for (let row = table.first(batch, at, isKeyed); row !== NOT_FOUND; row = table.next(row, isKeyed)) {
            if (existence?.isSettled(batch, at)) break;
            writer.start(batch, at);
            let i = 0;
            while (i < slots.length && writer.bind(slots[i], cells[row * slots.length + i])) i++;
            if (i === slots.length) writer.keep();
            else if (budget.spend(1)) await budget.pause();
            if (writer.isFull) yield writer.take();
          }
        }
        yield writer.take();
      }
    },
  });
}

/** MINUS. Inside `GRAPH ?g`, both sides bind `graphVariable`, and that alone does not make them share a variable. */
export function minus(scope: StepScope, left: Step, right: Step, graphVariable?: string): Step {
  const { frame, budget } = scope;
  const shared = [...intersection(left.possible, right.possible)].filter((name) => name !== graphVariable);
  const graphSlot = graphVariable === undefined ? NOT_FOUND : frame.slot(graphVariable);
  const tableOf = JoinTable.lazily(scope, right, left.possible);

  const removes = ({ cells, slots }: JoinTable, row: number, batch: Batch, at: number): boolean => {
    let shares = false;
    for (let i = 0; i < slots.length; i++) {
      const [ours, theirs] = [batch[at + slots[i]], cells[row * slots.length + i]];
      if (ours === NO_TERM || theirs === NO_TERM) continue;
      if (ours !== theirs) return false;
      shares ||= slots[i] !== graphSlot;
    }
    return shares;
  };

  return new Step(scope, {
    name: 'Minus',
    description: shared.length > 0 ? `on ${variablesText(shared)}` : 'no shared variable, so it removes nothing',
    children: [left, right],
    holds: right,
    rows: shared.length > 0 ? left.rows / 2 : left.rows,
    ownCost: right.rows * BUILD_COST + left.rows,
    async *run(seed) {
      if (shared.length === 0) return yield* left.open(seed);
      for await (const batch of left.open(seed)) {
        const table = await tableOf();
        const removed = new Uint8Array(batch.length);
        for (let at = 0; at < batch.length; at += frame.width) {
          const isKeyed = table.isKeyed(batch, at);
          let row = table.first(batch, at, isKeyed);
          for (; row !== NOT_FOUND && !removes(table, row, batch, at); row = table.next(row, isKeyed)) {
            if (budget.spend(1)) await budget.pause();
          }
          removed[at] = Number(row !== NOT_FOUND);
        }
        yield keepRows(batch, frame.width, (at) => !removed[at]);
      }
    },
  });
}
