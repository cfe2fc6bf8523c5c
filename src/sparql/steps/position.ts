import { NO_TERM, type TermId } from '../../document/term-id.ts';
import type { Term } from '../../rdf/terms.ts';
import { type Graphs, oneGraph } from '../data/dataset.ts';
import type { Batch, BatchWriter } from './batch.ts';
import type { StepScope } from './step.ts';

const NO_GRAPHS: Graphs = { ids: new Set(), merged: false };

/** One position of a pattern: a constant, or a variable that a row may have bound. */
export class PatternPosition {
  readonly name: string | undefined;
  /** `NO_TERM` for a variable. */
  readonly constant: TermId;
  private readonly slot: number;

  constructor({ frame, terms }: StepScope, term: Term) {
    this.name = term.termType === 'Variable' ? term.value : undefined;
    this.constant = this.name === undefined ? terms.id(term) : NO_TERM;
    this.slot = this.name === undefined ? 0 : frame.slot(this.name);
  }

  read(batch: Batch, at: number): TermId {
    return this.constant || batch[at + this.slot];
  }

  /** Binds a variable in the started row; false on a clash. A constant is taken to have been matched already. */
  bind(writer: BatchWriter, id: TermId): boolean {
    return this.constant !== NO_TERM || writer.bind(this.slot, id);
  }
}

/** The graphs that a pattern may match in, given its graph term and the value of that, if it has one. */
export function graphsOf({ defaultGraphs, namedGraphs }: StepScope, graph: Term, id: TermId): Graphs {
  if (graph.termType === 'DefaultGraph') return defaultGraphs;
  if (id === NO_TERM) return namedGraphs;
  return namedGraphs.ids.has(id) ? oneGraph(id) : NO_GRAPHS;
}
