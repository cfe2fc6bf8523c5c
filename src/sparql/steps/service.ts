import { toAst } from '@traqula/algebra-sparql-1-2';
import { Generator as QueryWriter } from '@traqula/generator-sparql-1-2';
import { NO_TERM, type TermId } from '../../document/term-id.ts';
import { append } from '../../rdf/group-by.ts';
import { termText } from '../../rdf/term-text.ts';
import { factory } from '../../rdf/terms.ts';
import { describeError, Problem } from '../../task/problem.ts';
import { type Algebra, algebra, certainVariables, intersection, mentioned, union } from '../algebra.ts';
import { asForeign } from '../data/query-terms.ts';
import type { Batch } from './batch.ts';
import { PatternPosition } from './position.ts';
import { Step, type StepScope, writerFor } from './step.ts';

/** How many rows of the document's side go into the VALUES of one request. */
const ROWS_PER_REQUEST = 100;
const GUESSED_ROWS = 1000;
/** About a tenth of a second, in the units of `Step.cost`. */
const REQUEST_COST = 3_000_000;

/** Solutions from an endpoint, by the values of the variables that were sent. */
type Answers = Map<string, TermId[][]>;

/** SERVICE. Where the rows so far bind variables of its pattern, their values are sent along to narrow the answer. */
export function service(scope: StepScope, input: Step, operation: Algebra.Service): Step {
  const { frame, terms, budget, network } = scope;
  const endpoint = new PatternPosition(scope, operation.name);
  const names = [...mentioned(operation.input)];
  const slots = names.map(frame.slot);
  const joined = [...intersection(certainVariables(operation.input), input.possible)];
  const notes: string[] = [];
  const silenced: string[] = [];
  const unnarrowed = new Map<TermId, Answers | undefined>();
  let requests = 0;

  function queryText(sent: readonly string[], keys: readonly TermId[][]): string {
    const rows = keys.map((key) => Object.fromEntries(sent.map((name, i) => [name, terms.term(key[i])])));
    const given = algebra.createValues(sent.map(factory.variable), rows as Algebra.Values['bindings']);
    const pattern = sent.length > 0 ? algebra.createJoin([given, operation.input], false) : operation.input;
    return new QueryWriter().generate(toAst(algebra.createProject(pattern, names.map(factory.variable))));
  }

  /** Undefined when the request failed under SILENT. */
  async function ask(
    address: TermId,
    sent: readonly string[],
    keys: readonly TermId[][],
  ): Promise<Answers | undefined> {
    const answers: Answers = new Map();
    if (keys.length === 0) return answers;
    try {
      if (address === NO_TERM) {
        throw new Problem(`SERVICE ?${endpoint.name} has no address.`, { hint: 'Bind the variable before it.' });
      }
      const reply = await network.select(terms.term(address).value, queryText(sent, keys), budget.signal);
      if (reply.incomplete) notes.push(reply.incomplete);
      const origin = `${frame.hidden(operation)}.${requests++}`;
      for (const row of reply.rows) {
        const ids = names
          .map((name) => (Object.hasOwn(row, name) ? row[name] : undefined))
          .map((term) => (term ? terms.id(asForeign(term, origin)) : NO_TERM));
        const key = sent.map((name) => ids[names.indexOf(name)]).join();
        append(answers, key, ids);
        if (budget.spend(20 * names.length)) await budget.pause();
      }
      return answers;
    } catch (error) {
      if (!operation.silent || budget.signal.aborted) throw error;
      silenced.push(describeError(error));
      return undefined;
    }
  }

  /** Joins rows that have one endpoint and bind the same ones of the shared variables. */
  async function* join(batch: Batch, rows: readonly number[], sent: readonly string[]): AsyncGenerator<Batch> {
    const address = endpoint.read(batch, rows[0]);
    const keyOf = (at: number): TermId[] => sent.map((name) => batch[at + frame.slot(name)]);
    // A blank node of ours is in no other store, and cannot be written in VALUES.
    const keys = new Map(rows.map(keyOf).map((key) => [key.join(), key]));
    const sendable = [...keys.values()].filter((key) => key.every((id) => !/^_:|^\[.*"_:/.test(terms.key(id))));
    if (sent.length === 0 && !unnarrowed.has(address)) unnarrowed.set(address, await ask(address, sent, sendable));
    const answers = sent.length === 0 ? unnarrowed.get(address) : await ask(address, sent, sendable);
    const writer = writerFor(scope);
    for (const at of rows) {
      for (const ids of answers ? (answers.get(keyOf(at).join()) ?? []) : [[]]) {
        writer.start(batch, at);
        if (ids.every((id, i) => writer.bind(slots[i], id))) writer.keep();
        else if (budget.spend(1)) await budget.pause();
        if (writer.isFull) yield writer.take();
      }
    }
    yield writer.take();
  }

  return new Step(scope, {
    name: 'Service',
    description: termText(operation.name, scope.prefixes),
    children: [input],
    rows: input.rows * (joined.length > 0 ? 1 : GUESSED_ROWS),
    ownCost: REQUEST_COST * (joined.length > 0 ? Math.ceil(input.rows / ROWS_PER_REQUEST) : 1),
    possible: union(input.possible, names),
    report: () => ({ incomplete: notes[0], details: { requests, ...(silenced[0] && { silenced: silenced[0] }) } }),
    async *run(seed) {
      for await (const batch of input.open(seed)) {
        const alike = new Map<string, { sent: string[]; rows: number[] }>();
        for (let at = 0; at < batch.length; at += frame.width) {
          const sent = joined.filter((name) => batch[at + frame.slot(name)] !== NO_TERM);
          const kind = `${endpoint.read(batch, at)} ${sent}`;
          if (!alike.get(kind)?.rows.push(at)) alike.set(kind, { sent, rows: [at] });
        }
        for (const { sent, rows } of alike.values()) {
          for (let from = 0; from < rows.length; from += ROWS_PER_REQUEST) {
            yield* join(batch, rows.slice(from, from + ROWS_PER_REQUEST), sent);
          }
        }
      }
    },
  });
}
