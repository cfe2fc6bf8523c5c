import { BY_SUBJECT, type Change } from '../../document/change.ts';
import { DEFAULT_GRAPH, type IdQuad, NO_TERM, type TermId } from '../../document/term-id.ts';
import { type Quad, quadOf } from '../../rdf/terms.ts';
import { plural } from '../../text/plural.ts';
import { Stopped } from '../budget.ts';
import { TupleIndex } from '../data/tuple-index.ts';
import type { QueryExecution } from '../execution.ts';
import { MAX_UPDATE_TRIPLES } from '../limits.ts';
import { tokenize } from '../query-text.ts';
import { pairRows } from './pair-rows.ts';

const QUAD_COST = 32;

/** Distinct quads that wait to be added or removed, since an operation must not see its own changes. */
export class QuadSet {
  private readonly index: TupleIndex;

  constructor(private readonly execution: QueryExecution) {
    this.index = new TupleIndex([0, 1, 2, 3], execution.budget);
  }

  get size(): number {
    return this.index.size;
  }

  addIds(cells: ArrayLike<TermId>, at: number = 0): void {
    this.index.add(cells, at);
    requireRoom(this.execution, this.size);
  }

  add({ subject, predicate, object, graph }: Quad): void {
    this.addIds([subject, predicate, object, graph].map((term) => this.execution.terms.id(term)));
  }

  async each(act: (quad: IdQuad) => void): Promise<void> {
    const { budget, dataset } = this.execution;
    const { tuples } = this.index;
    for (let at = 0; at < this.size * 4; at += 4) {
      act([tuples[at], tuples[at + 1], tuples[at + 2], tuples[at + 3]]);
      requireRoom(this.execution, dataset.touched);
      if (budget.spend(QUAD_COST)) await budget.pause();
    }
  }
}

function requireRoom({ options }: QueryExecution, count: number): void {
  const { maxRows = MAX_UPDATE_TRIPLES } = options;
  if (count > maxRows)
    throw new Stopped(`The update touches more than ${plural(maxRows, 'triple')}.`, 'Make it in parts.');
}

/** Everything that those graphs hold now, earlier operations of the update included. */
export async function contentsOf(execution: QueryExecution, graphs: Iterable<TermId>): Promise<QuadSet> {
  const { dataset, budget } = execution;
  const contents = new QuadSet(execution);
  for (const quads of dataset.match(NO_TERM, NO_TERM, NO_TERM, { ids: new Set(graphs), merged: false })) {
    for (let at = 0; at < quads.length; at += 4) contents.addIds(quads, at);
    if (budget.spend(quads.length + QUAD_COST)) await budget.pause();
  }
  return contents;
}

/** Removes quads from the overlay. What names no graph is removed from each of `defaults` that holds it. */
export function removeAll({ dataset }: QueryExecution, quads: QuadSet, defaults: ReadonlySet<TermId>): Promise<void> {
  return quads.each(([s, p, o, g]) => {
    if (g !== DEFAULT_GRAPH) dataset.remove([s, p, o, g]);
    else for (const graph of defaults) dataset.remove([s, p, o, graph]);
  });
}

export interface UpdatePreview {
  readonly change: Change;
  /** The order to show it in, a new value under the old: `i` is `change.removed[i]`, and `~i` is `change.added[i]`. */
  readonly lines: readonly number[];
}

/** The net effect of all the update's operations, as one change to the document. */
export async function previewOf({ document, dataset, terms, budget }: QueryExecution): Promise<UpdatePreview> {
  const { removedRows, added: addedIds } = dataset.changes();
  const removed = new Map<number, Quad>();
  for (const row of removedRows) {
    removed.set(row, document.graph.quad(row));
    if (budget.spend(QUAD_COST)) await budget.pause();
  }
  const added: Quad[] = [];
  for (const [s, p, o, g] of addedIds) {
    added.push(quadOf(terms.term(s), terms.term(p), terms.term(o), terms.term(g)));
    if (budget.spend(QUAD_COST)) await budget.pause();
  }
  const rows = await pairRows(removed, added, budget);
  const successors = new Map(rows.map((row, index) => [row, index]));
  const lines = removedRows.flatMap((row, index) =>
    successors.has(row) ? [index, ~(successors.get(row) as number)] : index,
  );
  for (const [index, row] of rows.entries()) if (row === BY_SUBJECT) lines.push(~index);
  return { change: { label: 'SPARQL update', removed: [...removed.values()], added, rows }, lines };
}

/** An update that names no graph deletes from all of them but inserts into the default one, which is easily overlooked. */
export function leavingGraphs({ parsed }: QueryExecution, { change }: UpdatePreview): string | undefined {
  const isNamed = ({ graph }: Quad): boolean => graph.termType !== 'DefaultGraph';
  if (change.added.length === 0 || change.added.some(isNamed) || !change.removed.some(isNamed)) return undefined;
  if (tokenize(parsed.text).some(({ text }) => /^(?:GRAPH|DEFAULT|NAMED|ALL)$/i.test(text))) return undefined;
  return 'This removes triples from named graphs, and adds to the default graph. To stay in each graph, put GRAPH ?g { … } in the DELETE, the INSERT and the WHERE.';
}
