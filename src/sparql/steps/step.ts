import type { ProfileNode } from '../../profile/profile.ts';
import type { Prefixes } from '../../rdf/prefixes.ts';
import type { Names } from '../algebra.ts';
import type { QueryBudget } from '../budget.ts';
import type { Dataset, Graphs } from '../data/dataset.ts';
import type { QueryTerms } from '../data/query-terms.ts';
import type { Statistics } from '../data/statistics.ts';
import type { Evaluators } from '../expressions/evaluators.ts';
import type { Network } from '../network.ts';
import { type Batch, type BatchFrame, BatchWriter } from './batch.ts';

/** What the steps of one plan share. */
export interface StepScope {
  readonly frame: BatchFrame;
  readonly terms: QueryTerms;
  readonly dataset: Dataset;
  readonly statistics: Statistics;
  readonly budget: QueryBudget;
  readonly evaluators: Evaluators;
  readonly network: Network;
  readonly prefixes: Prefixes;
  readonly defaultGraphs: Graphs;
  readonly namedGraphs: Graphs;
  /** Set inside EXISTS. */
  readonly existence?: {
    /** The outer variables, whose values stand in the pattern as constants. */
    readonly constants: Names;
    /**
     * Those that the outer row may leave unbound and the pattern may bind, each with a hidden variable that keeps what
     * the outer row had. A value that one part of the pattern gave is no constant for the others.
     */
    readonly originals: ReadonlyMap<string, string>;
    /** Whether the row's question is answered already, so that further matches are of no use. */
    readonly isSettled: (batch: Batch, at: number) => boolean;
  };
}

export interface StepDefinition {
  readonly name: string;
  readonly description?: string;
  /** The first is its input, where it has one. */
  readonly children: readonly Step[];
  /** The child that it reads to the end before it gives a row. */
  readonly holds?: Step;
  /** The child that it stops reading when it has seen enough, and the share of that child's rows expected by then. */
  readonly cuts?: { readonly child: Step; readonly share: number };
  /** Estimated. */
  readonly rows: number;
  /** Estimated, without its children's. One unit is one row passing through one step. */
  readonly ownCost: number;
  readonly crossProduct?: boolean;
  /** The variables bound in every row, and in some row. By default those of its input. */
  readonly certain?: Names;
  readonly possible?: Names;
  /** What its node in the profile says after a run, beyond rows and time. */
  report?(): Pick<ProfileNode, 'details' | 'incomplete'>;
  /** `seed` holds the rows that the plan's `start` gives. A batch belongs to whoever receives it. */
  run(seed: Batch): AsyncIterable<Batch> | Iterable<Batch>;
}

/** One operator of a plan. It counts and times itself. */
export class Step {
  readonly certain: Names;
  readonly possible: Names;
  readonly rows: number;
  readonly cost: number;
  /** The part of the cost that comes before the first row, which a LIMIT does not save. */
  readonly startCost: number;
  readonly measured = { calls: 0, finished: 0, rows: 0, ms: 0 };

  constructor(
    private readonly scope: StepScope,
    readonly definition: StepDefinition,
  ) {
    const { children, holds, cuts, rows, ownCost } = definition;
    this.certain = definition.certain ?? children[0].certain;
    this.possible = definition.possible ?? children[0].possible;
    this.rows = rows;
    const costOf = (child: Step): number => (child === cuts?.child ? child.costOfShare(cuts.share) : child.cost);
    this.cost = children.reduce((sum, child) => sum + costOf(child), ownCost);
    this.startCost = children.reduce((sum, child) => sum + (child === holds ? child.cost : child.startCost), 0);
  }

  /** The cost of reading only this share of its rows. */
  costOfShare(share: number): number {
    return this.startCost + (this.cost - this.startCost) * Math.min(share || 0, 1);
  }

  /** Works only while it is being read. It never gives an empty batch. */
  async *open(seed: Batch): AsyncGenerator<Batch> {
    const { budget, frame } = this.scope;
    const { measured } = this;
    const clock = (): number => performance.now() - budget.pausedMs;
    let since: number | undefined = clock();
    measured.calls++;
    try {
      for await (const batch of this.definition.run(seed)) {
        if (budget.spend(batch.length / frame.width + 64)) await budget.pause();
        if (batch.length === 0) continue;
        measured.rows += batch.length / frame.width;
        measured.ms += clock() - since;
        since = undefined;
        yield batch;
        // The reader may have waited, and the document may have changed meanwhile.
        budget.signal.throwIfAborted();
        since = clock();
      }
      measured.finished++;
    } finally {
      if (since !== undefined) measured.ms += clock() - since;
    }
  }
}

const UNIT = 'Unit';
const OUTER_ROWS = 'OuterRows';

/** Where a plan begins: with the rows of `outer` when it is run for each batch of those, or else with the unit row. */
export function start(scope: StepScope, outer?: Pick<Step, 'rows' | 'certain' | 'possible'>): Step {
  const { rows = 1, certain = new Set<string>(), possible = new Set<string>() } = outer ?? {};
  const name = outer ? OUTER_ROWS : UNIT;
  return new Step(scope, { name, children: [], rows, ownCost: 0, certain, possible, run: (seed) => [seed.slice()] });
}

/** Whether the step gives just the unit row, so that joining to it changes nothing. */
export const isUnit = (step: Step): boolean => step.definition.name === UNIT;
export const isStart = (step: Step): boolean => isUnit(step) || step.definition.name === OUTER_ROWS;

/** EXISTS needs one match a row, so it works in small batches and can stop soon after finding it. */
export const EXISTS_BATCH_ROWS = 16;

export function writerFor({ frame, existence }: StepScope): BatchWriter {
  return new BatchWriter(frame.width, existence && EXISTS_BATCH_ROWS);
}
