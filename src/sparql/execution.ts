// A query is parsed to algebra, and each WHERE pattern is planned into our own steps, which pass batches of term ids.
// Comunica sees such a plan as one source, and runs what is left around it. An execution holds what they share: the
// terms, the budget that stops every step, the evaluators of expressions, and the timed phases that become the
// profile.

import { KeysInitQuery } from '@comunica/context-entries';
import { ActionContext } from '@comunica/core';
import type { IActionContext, IQueryOperationResult } from '@comunica/types';
import type { RdfDocument } from '../document/document.ts';
import { DEFAULT_GRAPH } from '../document/term-id.ts';
import type { Profile } from '../profile/profile.ts';
import type { Algebra, Operation } from './algebra.ts';
import { type BudgetOptions, QueryBudget, Stopped } from './budget.ts';
import { comunica } from './comunica.ts';
import { Dataset } from './data/dataset.ts';
import { QueryTerms } from './data/query-terms.ts';
import { Statistics } from './data/statistics.ts';
import { Evaluators } from './expressions/evaluators.ts';
import type { Network } from './network.ts';
import { type ParsedQuery, parseQuery } from './parse.ts';
import { firstGap, type Plan, planNode } from './plan/report.ts';
import { queryPrefixes } from './query-prefixes.ts';
import { languageSpellings } from './query-text.ts';
import { BatchFrame } from './steps/batch.ts';
import type { StepScope } from './steps/step.ts';

export interface ExecutionOptions extends BudgetOptions {
  /** Whether the default graph is the merge of all the document's graphs. */
  readonly unionDefaultGraph: boolean;
  readonly network: Network;
  /** In place of the usual cap on a result. */
  readonly maxRows?: number;
  /** A query that a program has put together, to run in place of the text. It may name the document's blank nodes. */
  readonly operation?: Operation;
}

type PhaseName = 'parse' | 'plan' | 'execute';

/** The stream of any of Comunica's operators. */
interface Stream<T> {
  on(event: 'data', listener: (item: T) => void): unknown;
  on(event: 'end' | 'error', listener: (error?: unknown) => void): unknown;
  destroy(): void;
}

/** One query or update on one document, from its text to its profile. */
export class QueryExecution {
  readonly parsed: ParsedQuery;
  readonly budget: QueryBudget;
  readonly terms: QueryTerms;
  readonly dataset: Dataset;
  readonly plans: Plan[] = [];

  private readonly started = performance.now();
  private readonly phases = new Map<PhaseName, number>();
  private readonly unsubscribe: () => void;
  private shared: { context: IActionContext; evaluators: Evaluators } | undefined;

  constructor(
    readonly document: RdfDocument,
    text: string,
    readonly options: ExecutionOptions,
  ) {
    const context = { prefixes: queryPrefixes(document.prefixes), base: document.base || undefined };
    this.parsed = options.operation ? { ...context, text, operation: options.operation } : parseQuery(text, context);
    this.phases.set('parse', performance.now() - this.started);
    this.budget = new QueryBudget(options);
    this.terms = new QueryTerms(document.graph.terms, this.budget, languageSpellings(text));
    this.dataset = new Dataset(document.graph, this.terms, this.budget);
    // Rows from before and after an edit would make an answer that was never true.
    this.unsubscribe = document.follow({
      changed: ({ kind }) => {
        if (kind !== 'saved')
          this.budget.stop(new Stopped('Stopped because the document was edited.', 'Run it again.'));
      },
    });
  }

  /** Runs `work` and then lets go of everything. Resolves to why it stopped early, if it did. */
  async attempt(work: () => Promise<void>): Promise<Stopped | undefined> {
    try {
      await work();
      return undefined;
    } catch (error) {
      const reason = this.budget.signal.aborted ? this.budget.signal.reason : error;
      if (reason instanceof Stopped) return reason;
      throw reason;
    } finally {
      this.unsubscribe();
      this.budget.close();
    }
  }

  /** Times a phase. It first lets waiting messages in, so that a Cancel sent during the last phase holds. */
  async phase<T>(name: PhaseName, work: () => Promise<T>): Promise<T> {
    await this.budget.pause();
    const start = performance.now();
    try {
      return await work();
    } finally {
      this.phases.set(name, (this.phases.get(name) ?? 0) + performance.now() - start);
    }
  }

  /** A scope for planning one pattern, over the graphs that FROM or USING names, or else the document's. */
  async scope(from?: Algebra.From): Promise<StepScope> {
    const { terms, dataset, budget, options } = this;
    const all = dataset.graphIds();
    const defaults = from?.default.map((name) => terms.id(name)) ?? (options.unionDefaultGraph ? all : [DEFAULT_GRAPH]);
    const named = (from?.named.map((name) => terms.id(name)) ?? [...all]).filter((id) => id !== DEFAULT_GRAPH);
    return {
      frame: new BatchFrame(),
      terms,
      dataset,
      budget,
      statistics: Statistics.of(this.document),
      evaluators: (await this.engine()).evaluators,
      network: options.network,
      prefixes: this.parsed.prefixes,
      defaultGraphs: { ids: new Set(defaults), merged: true },
      namedGraphs: { ids: new Set(named), merged: false },
    };
  }

  /** Has Comunica evaluate an operation. */
  async evaluate(operation: Operation): Promise<IQueryOperationResult> {
    const { context } = await this.engine();
    return comunica.operations.mediate({ operation, context });
  }

  /** Reads a stream to its end, and rejects as soon as the query is stopped or `take` throws. */
  drain<T>(stream: Stream<T>, take: (item: T) => void): Promise<void> {
    const { budget } = this;
    const { signal } = budget;
    return new Promise((resolve, reject) => {
      const stop = (): void => {
        stream.destroy();
        reject(signal.reason);
      };
      if (signal.aborted) return stop();
      signal.addEventListener('abort', stop, { once: true });
      stream.on('error', (error) => budget.stop(error));
      stream.on('end', () => {
        signal.removeEventListener('abort', stop);
        resolve();
      });
      stream.on('data', (item) => {
        try {
          take(item);
        } catch (error) {
          budget.stop(error);
        }
      });
    });
  }

  /** With no outcome it is a plan, in which nothing ran. */
  profile(outcome?: { readonly rows?: number; readonly stopped?: Stopped }): Profile {
    const roots = this.plans.map((plan) => planNode(plan, outcome !== undefined));
    return {
      engine: 'Quadrille SPARQL',
      query: this.parsed.text,
      totalMs: performance.now() - this.started,
      phases: Array.from(this.phases, ([name, ms]) => ({ name, ms })),
      roots,
      ...(outcome
        ? { rows: outcome.rows, incomplete: outcome.stopped?.reason ?? firstGap(roots) }
        : { planOnly: true }),
    };
  }

  private async engine(): Promise<{ context: IActionContext; evaluators: Evaluators }> {
    if (!this.shared) {
      const initial = new ActionContext().set(KeysInitQuery.baseIRI, this.parsed.base ?? '');
      const { context } = await comunica.contexts.mediate({ context: initial, initialize: true });
      this.shared = { context, evaluators: new Evaluators(context, this.terms, this.budget) };
    }
    return this.shared;
  }
}
