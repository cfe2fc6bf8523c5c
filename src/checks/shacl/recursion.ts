// SHACL leaves recursive shapes undefined. Here a node fits unless some finite chain of reasons says that it does
// not: a question that leads back to itself is taken to hold, and if it then fails, all that relied on it is asked
// again. The questions are kept on a stack of our own, so a chain of any length is safe, and each is answered once or
// twice, not once for every way to reach it.
import type { TermId } from '../../document/term-id.ts';
import type { Shape } from './shape.ts';

interface Question {
  readonly shape: Shape;
  readonly node: TermId;
  state: 'new' | 'open' | 'holds' | 'fails';
  readonly askers: Set<Question>;
}

/** The answers for shapes that refer to one another. */
export class RecursiveAnswers {
  size = 0;
  private readonly questions = new Map<Shape, Map<TermId, Question>>();
  private readonly stack: Question[] = [];
  private asker: Question | undefined;

  /** `test` looks at one shape and node, and comes back to `ask` for the shapes of this cycle. */
  constructor(private readonly test: (shape: Shape, node: TermId) => boolean) {}

  ask(shape: Shape, node: TermId): boolean {
    const question = this.question(shape, node);
    if (question.state === 'new') this.stack.push(question);
    if (this.asker) question.askers.add(this.asker);
    else this.solve();
    return question.state !== 'fails';
  }

  private solve(): void {
    const { stack } = this;
    while (stack.length > 0) {
      const height = stack.length;
      const question = stack[height - 1];
      if (question.state === 'new' || question.state === 'open') {
        question.state = 'open';
        this.asker = question;
        const holds = this.test(question.shape, question.node);
        this.asker = undefined;
        // It raised new questions, so its answer was only a guess. It comes up again after them.
        if (stack.length > height) continue;
        question.state = holds ? 'holds' : 'fails';
      }
      stack.pop();
      if (question.state === 'holds') continue;
      for (const asker of question.askers) {
        if (asker.state !== 'holds') continue;
        asker.state = 'open';
        stack.push(asker);
      }
      question.askers.clear();
    }
  }

  private question(shape: Shape, node: TermId): Question {
    const byNode = this.questions.get(shape) ?? new Map<TermId, Question>();
    let question = byNode.get(node);
    if (!question) {
      question = { shape, node, state: 'new', askers: new Set() };
      this.questions.set(shape, byNode.set(node, question));
      this.size++;
    }
    return question;
  }
}

const partsOf = (shape: Shape): Shape[] => [
  ...shape.properties,
  ...shape.constraints.flatMap(({ parts = [] }) => parts),
];

/** Sets `cycle` on each shape that refers to itself. */
export function markCycles(shapes: readonly Shape[]): void {
  const reach = new Map<Shape, Set<Shape>>();
  for (const shape of shapes) {
    const reached = new Set(partsOf(shape));
    for (const part of reached) for (const next of partsOf(part)) reached.add(next);
    if (reached.has(shape)) reach.set(shape, reached);
  }
  for (const [shape, reached] of reach) {
    if (shape.cycle) continue;
    const cycle = new Set([...reached].filter((other) => reach.get(other)?.has(shape)));
    for (const member of cycle) member.cycle = cycle;
  }
}
