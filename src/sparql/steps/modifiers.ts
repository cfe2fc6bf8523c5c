import { NO_TERM } from '../../document/term-id.ts';
import { plural } from '../../text/plural.ts';
import { type Algebra, certainVariables, intersection, mentioned, type Names } from '../algebra.ts';
import { variablesText } from '../algebra-text.ts';
import { TupleIndex } from '../data/tuple-index.ts';
import { BatchWriter, keepRows } from './batch.ts';
import { Step, type StepScope } from './step.ts';

export function values(scope: StepScope, operation: Algebra.Values): Step {
  const { frame, terms } = scope;
  const names = mentioned(operation.variables);
  const slots = [...names].map(frame.slot);
  return new Step(scope, {
    name: 'Values',
    description: `${variablesText(names)}, ${plural(operation.bindings.length, 'row')}`,
    children: [],
    rows: operation.bindings.length,
    ownCost: operation.bindings.length,
    certain: certainVariables(operation),
    possible: names,
    *run() {
      const writer = new BatchWriter(frame.width);
      const unit = frame.unit();
      for (const row of operation.bindings) {
        writer.start(unit, 0);
        for (const [at, name] of [...names].entries()) {
          if (Object.hasOwn(row, name)) writer.bind(slots[at], terms.id(row[name]));
        }
        writer.keep();
        if (writer.isFull) yield writer.take();
      }
      yield writer.take();
    },
  });
}

export function project(scope: StepScope, input: Step, names: Names): Step {
  const { frame } = scope;
  const kept = new Set([...names].map(frame.slot));
  return new Step(scope, {
    name: 'Project',
    description: variablesText(names),
    children: [input],
    rows: input.rows,
    ownCost: input.rows,
    certain: intersection(names, input.certain),
    possible: intersection(names, input.possible),
    async *run(seed) {
      const { width } = frame;
      for await (const batch of input.open(seed)) {
        for (let slot = 0; slot < width; slot++) {
          if (!kept.has(slot)) for (let at = slot; at < batch.length; at += width) batch[at] = NO_TERM;
        }
        yield batch;
      }
    },
  });
}

export function distinct(scope: StepScope, input: Step): Step {
  const { frame, budget } = scope;
  const slots = [...input.possible].map(frame.slot);
  return new Step(scope, {
    name: 'Distinct',
    children: [input],
    rows: Math.min(input.rows, frame.distinctValues(input.possible)),
    ownCost: input.rows * 2,
    async *run(seed) {
      const seen = new TupleIndex(slots, budget);
      for await (const batch of input.open(seed)) yield keepRows(batch, frame.width, (at) => seen.isNew(batch, at));
      seen.release();
    },
  });
}

export function sliceText({ start, length }: Algebra.Slice): string {
  return [length !== undefined && `LIMIT ${length}`, start > 0 && `OFFSET ${start}`].filter(Boolean).join(' ');
}

export function slice(scope: StepScope, input: Step, operation: Algebra.Slice): Step {
  const { start, length = Number.POSITIVE_INFINITY } = operation;
  return new Step(scope, {
    name: 'Slice',
    description: sliceText(operation),
    children: [input],
    cuts: { child: input, share: (start + length) / input.rows },
    rows: Math.max(0, Math.min(length, input.rows - start)),
    ownCost: 0,
    async *run(seed) {
      const { width } = scope.frame;
      let passed = 0;
      for await (const batch of input.open(seed)) {
        yield batch.subarray(Math.max(0, start - passed) * width, (start + length - passed) * width);
        passed += batch.length / width;
        if (passed >= start + length) return;
      }
    },
  });
}
