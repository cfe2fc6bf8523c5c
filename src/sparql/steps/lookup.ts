import { termText } from '../../rdf/term-text.ts';
import { type Algebra, mentioned, type Names, union } from '../algebra.ts';
import { patternText } from '../algebra-text.ts';
import { type IdQuads, ROWS_PER_INDEX_ENTRY } from '../data/layer.ts';
import type { Batch, BatchWriter } from './batch.ts';
import { graphsOf, PatternPosition } from './position.ts';
import { isUnit, Step, type StepScope, writerFor } from './step.ts';

/** Finding a place in the store's indexes, and reading one entry there, in the units of `Step.cost`. */
export const LOOKUP_COST = 12;
const ENTRY_COST = 4;

/** A triple pattern with its terms turned to ids and its matches counted. */
export class Pattern {
  private readonly positions: readonly PatternPosition[];
  private readonly matchCount: number;
  /** By position, how many different terms its matches have there. */
  private readonly distinct: readonly number[];
  private readonly graphCount: number;

  constructor(
    private readonly scope: StepScope,
    private readonly pattern: Algebra.Pattern,
  ) {
    const { subject, predicate, object, graph } = pattern;
    this.positions = [subject, predicate, object, graph].map((term) => new PatternPosition(scope, term));
    const [s, p, o, g] = this.positions.map((position) => position.constant);
    const { ids } = graphsOf(scope, graph, g);
    const { rows, subjects, predicates, objects } = scope.statistics.cardinality(s, p, o, ids);
    this.matchCount = rows;
    this.graphCount = ids.size;
    this.distinct = [subjects, predicates, objects, ids.size].map((count) => Math.max(1, count));
    for (const [at, { name }] of this.positions.entries()) if (name) scope.frame.noteValues(name, this.distinct[at]);
  }

  /** The matches to expect for one row that binds these variables. */
  fanOut(bound: Names): number {
    return this.positions.reduce(
      (matches, { name }, at) => (name !== undefined && bound.has(name) ? matches / this.distinct[at] : matches),
      this.matchCount,
    );
  }

  /** Extends each input row with its matches, by asking the store for them row by row. */
  lookUp(input: Step): Step {
    const { scope, pattern } = this;
    const { subject, predicate, object, graph } = pattern;
    const names = mentioned(pattern);
    const fanOut = this.fanOut(input.possible);
    const graphs = graph.termType === 'Variable' && input.possible.has(graph.value) ? 1 : this.graphCount;
    const scanCost = (scope.statistics.tableRows / ROWS_PER_INDEX_ENTRY) * ENTRY_COST + fanOut;
    return new Step(scope, {
      name: isUnit(input) ? 'Scan' : 'IndexLookup',
      description: patternText(subject, termText(predicate, scope.prefixes), object, graph, scope.prefixes),
      children: [input],
      rows: input.rows * fanOut,
      ownCost: input.rows * (LOOKUP_COST * graphs + Math.min(fanOut * ENTRY_COST, scanCost)),
      crossProduct: input.rows > 1 && fanOut > 1 && ![...names].some((name) => input.possible.has(name)),
      certain: union(input.certain, names),
      possible: union(input.possible, names),
      run: (seed) => this.matches(input.open(seed)),
    });
  }

  private async *matches(input: AsyncIterable<Batch>): AsyncGenerator<Batch> {
    const { scope } = this;
    const { dataset, budget, existence, frame } = scope;
    const [s, p, o, g] = this.positions;
    const { width } = frame;
    const writer = writerFor(scope);
    for await (const batch of input) {
      rows: for (let at = 0; at < batch.length; at += width) {
        const graphs = graphsOf(scope, this.pattern.graph, g.read(batch, at));
        for (const quads of dataset.match(s.read(batch, at), p.read(batch, at), o.read(batch, at), graphs)) {
          if (budget.spend(LOOKUP_COST + graphs.ids.size + quads.length)) await budget.pause();
          for (let next = 0; next < quads.length; ) {
            if (existence?.isSettled(batch, at)) continue rows;
            next = this.write(quads, next, batch, at, writer);
            if (writer.isFull) yield writer.take();
          }
        }
      }
      yield writer.take();
    }
  }

  /** Writes matches until they or the writer's room run out, and returns where to go on. */
  private write(quads: IdQuads, from: number, batch: Batch, at: number, writer: BatchWriter): number {
    const { positions } = this;
    let next = from;
    for (; next < quads.length && !writer.isFull; next += 4) {
      writer.start(batch, at);
      let place = 0;
      while (place < 4 && positions[place].bind(writer, quads[next + place])) place++;
      if (place === 4) writer.keep();
    }
    return next;
  }
}
