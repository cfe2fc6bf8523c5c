import { NO_TERM, type TermId } from '../../document/term-id.ts';
import { termText } from '../../rdf/term-text.ts';
import type { Term } from '../../rdf/terms.ts';
import { BatchWriter } from './batch.ts';
import { LOOKUP_COST } from './lookup.ts';
import { PatternPosition } from './position.ts';
import { Step, type StepScope } from './step.ts';

/** The variables in which `describe` gives its triples. No query can write them. */
export const DESCRIBED = ['#subject', '#predicate', '#object'] as const;

/** DESCRIBE: the triples of each resource, and of the blank nodes that those lead to. */
export function describe(scope: StepScope, input: Step, resources: readonly Term[]): Step {
  const { frame, dataset, terms, budget, defaultGraphs } = scope;
  const positions = resources.map((term) => new PatternPosition(scope, term));
  const slots = DESCRIBED.map(frame.slot);
  const all = scope.statistics.cardinality(NO_TERM, NO_TERM, NO_TERM, defaultGraphs.ids);
  const count = positions.reduce((sum, { constant }) => sum + (constant ? 1 : input.rows), 0);
  const rows = Math.min(all.rows, (count * all.rows) / Math.max(1, all.subjects));
  return new Step(scope, {
    name: 'Describe',
    description: resources.map((term) => termText(term, scope.prefixes)).join(' '),
    children: [input],
    rows,
    ownCost: rows * LOOKUP_COST,
    certain: new Set(DESCRIBED),
    possible: new Set(DESCRIBED),
    async *run(seed) {
      const writer = new BatchWriter(frame.width);
      const unit = frame.unit();
      const seen = new Set<TermId>([NO_TERM]);
      async function* triplesOf(waiting: TermId[]): AsyncGenerator<Int32Array> {
        for (const node of waiting) {
          if (seen.size === seen.add(node).size) continue;
          for (const quads of dataset.match(node, NO_TERM, NO_TERM, defaultGraphs)) {
            if (budget.spend(LOOKUP_COST + defaultGraphs.ids.size)) await budget.pause();
            for (let at = 0; at < quads.length; at += 4) {
              writer.start(unit, 0);
              for (const [i, slot] of slots.entries()) writer.bind(slot, quads[at + i]);
              writer.keep();
              if (terms.key(quads[at + 2]).startsWith('_:')) waiting.push(quads[at + 2]);
              if (writer.isFull) yield writer.take();
            }
          }
        }
        yield writer.take();
      }
      yield* triplesOf(positions.map(({ constant }) => constant));
      for await (const batch of input.open(seed)) {
        const nodes: TermId[] = [];
        for (let at = 0; at < batch.length; at += frame.width) {
          for (const position of positions) nodes.push(position.read(batch, at));
        }
        yield* triplesOf(nodes);
      }
    },
  });
}
