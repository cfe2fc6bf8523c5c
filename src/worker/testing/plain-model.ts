import { Parser } from 'n3';

/**
 * A document as its user thinks of it: a comment, and one text for each subject. Its history is a list of such states.
 * Nothing here knows of rows, revisions or journals.
 */
export class PlainDocument {
  /** Every state that it has been in, and how many events a journal of them has. */
  trail;
  events = 0;
  undone = [];

  constructor(text) {
    this.saved = stateOf(text);
    this.done = [{ state: this.saved }];
    this.trail = [this.saved];
  }

  get state() {
    return this.done.at(-1).state;
  }

  /** `deed` is what made the step. */
  commit(state, deed) {
    this.done.push({ state, deed });
    this.undone = [];
  }

  undo() {
    this.undone.push(this.done.pop());
  }

  redo() {
    this.done.push(this.undone.pop());
  }
}

export const line = (subject, value) => `<${subject}> ex:p "${value}" .\n`;

export const textOf = ({ comment, facts }) =>
  `# ${comment}\n@prefix ex: <x:> .\n\n${Object.entries(facts)
    .map((fact) => line(...fact))
    .join('')}`;

/** Read by N3 and not by our own reader. A subject with two texts has both, so that it equals no model. */
export function stateOf(text) {
  const facts = {};
  for (const { subject, object } of new Parser().parse(text)) {
    facts[subject.value] = subject.value in facts ? [facts[subject.value], object.value] : object.value;
  }
  return { comment: /^# (.*)/.exec(text)?.[1], facts };
}

/** Undefined deletes a fact. */
export function withFacts(state, changes) {
  const facts = Object.entries({ ...state.facts, ...changes }).filter(([, value]) => value !== undefined);
  return { ...state, facts: Object.fromEntries(facts) };
}
