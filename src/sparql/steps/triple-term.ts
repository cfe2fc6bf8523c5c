import { termText } from '../../rdf/term-text.ts';
import { factory, type Quad, type Term } from '../../rdf/terms.ts';
import { mentioned, union } from '../algebra.ts';
import { Step, type StepScope, writerFor } from './step.ts';

/** A triple term with variables in it is matched as one hidden variable, which `unpack` then takes apart. */
export function standIn({ frame }: StepScope, term: Term): Term {
  return term.termType === 'Quad' && mentioned(term).size > 0 ? factory.variable(frame.hidden(term)) : term;
}

export function unpack(scope: StepScope, input: Step, pattern: Quad): Step {
  const { frame, terms } = scope;
  const slot = frame.slot(frame.hidden(pattern));
  const names = mentioned(pattern);
  for (const name of names) frame.slot(name);
  return new Step(scope, {
    name: 'TripleTerm',
    description: termText(pattern, scope.prefixes),
    children: [input],
    rows: input.rows,
    ownCost: input.rows * 20,
    certain: union(input.certain, names),
    possible: union(input.possible, names),
    async *run(seed) {
      const writer = writerFor(scope);
      const unify = (wanted: Term, found: Term): boolean => {
        if (wanted.termType === 'Variable') return writer.bind(frame.slot(wanted.value), terms.id(found));
        if (wanted.termType !== 'Quad') return terms.id(wanted) === terms.id(found);
        return (
          found.termType === 'Quad' &&
          unify(wanted.subject, found.subject) &&
          unify(wanted.predicate, found.predicate) &&
          unify(wanted.object, found.object)
        );
      };
      for await (const batch of input.open(seed)) {
        for (let at = 0; at < batch.length; at += frame.width) {
          writer.start(batch, at);
          if (unify(pattern, terms.term(batch[at + slot]))) writer.keep();
          if (writer.isFull) yield writer.take();
        }
        yield writer.take();
      }
    },
  });
}
