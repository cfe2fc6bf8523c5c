/**
 * What typed text means where it is typed. Turtle that can be read in only one way is taken as it stands. Plain text and
 * bare numbers are read by the predicate's habit: as a link, as text in the usual language, or with the usual datatype.
 */
import type { Graph } from '../../document/graph.ts';
import { NO_TERM } from '../../document/term-id.ts';
import { isLiteralText, readDraft, type TermDraft } from '../../rdf/draft.ts';
import { literalFault } from '../../rdf/literal-value.ts';
import { RDF_TYPE, RDFS, SKOS } from '../../rdf/namespaces.ts';
import { type NestedObject, parseNested } from '../../rdf/parse-nested.ts';
import type { Position, TermParser } from '../../rdf/parse-term.ts';
import { factory, type Quad, quadOf, type Term } from '../../rdf/terms.ts';
import { Problem } from '../../task/problem.ts';
import { labelHabit, resourcesLabelled } from '../habits/labels.ts';
import { literalByHabit, type PredicateHabit, predicateHabit } from '../habits/predicates.ts';
import { newResourceQuads } from './builders.ts';

/** The type of a resource that is created as the first value of its predicate. */
const IMPLIED_TYPES: Readonly<Record<string, string>> = {
  [RDF_TYPE]: `${RDFS}Class`,
  [`${RDFS}subClassOf`]: `${RDFS}Class`,
  [`${SKOS}broader`]: `${SKOS}Concept`,
  [`${SKOS}narrower`]: `${SKOS}Concept`,
  [`${SKOS}related`]: `${SKOS}Concept`,
  [`${SKOS}inScheme`]: `${SKOS}ConceptScheme`,
};

/** "[sic]" and "(1851)" are text; a name with a colon, a quoted string, or a space inside each bracket makes Turtle. */
const looksNested = (text: string): boolean =>
  /^(?:\[\s*\]|\(\s*\)|\[\s.*\s\]|\(\s.*\s\)|\[\s*(?:a\s|<|[\w-]*:\S).*|\(\s*(?:["<[(]|[\w-]*:\S).*|\((?:\s*[-+.\d]+){2,}\s*\))$/s.test(
    text,
  ) && !/^\([-+.\d]+\)$/.test(text);

/** Nested triples stand in the graph of the triple that holds them. A created resource may have a graph already. */
export const inGraph = (quads: readonly Quad[], graph: Term): Quad[] =>
  quads.map((quad) =>
    quad.graph.termType === 'DefaultGraph' ? quadOf(quad.subject, quad.predicate, quad.object, graph) : quad,
  );

/** Reads the terms of one edit. `wanted` is the user's languages. */
export class TypedValues {
  private readonly habits = new Map<string, PredicateHabit>();
  private blanks = 0;

  constructor(
    private readonly graph: Graph,
    readonly parser: TermParser,
    private readonly wanted: readonly string[] = [],
  ) {}

  habitOf(predicate: Term): PredicateHabit {
    const habit = this.habits.get(predicate.value) ?? predicateHabit(this.graph, predicate.value, this.wanted);
    this.habits.set(predicate.value, habit);
    return habit;
  }

  /** The triple that those cells spell, then those that its object brings. A `Problem`'s code is the position at fault. */
  row(cells: readonly string[], draft: TermDraft = { text: cells[2] ?? '' }): Quad[] {
    const at = <T>(position: Position, read: () => T): T => {
      try {
        return read();
      } catch (error) {
        throw error instanceof Problem ? new Problem(error.message, { code: position, ...error.details }) : error;
      }
    };
    const subject = at('subject', () => this.subject(cells[0] ?? ''));
    const predicate = at('predicate', () => this.parser.parse(cells[1] ?? '', 'predicate'));
    const graph = at('graph', () => this.parser.parse(cells[3] ?? '', 'graph'));
    const { term, quads } = at('object', () => this.object(draft, predicate));
    return [quadOf(subject, predicate, term, graph), ...inGraph(quads, graph)];
  }

  /** Text can be no subject, so there it can only be a label. */
  subject(text: string): Term {
    const found = this.parser.formOf(text) === 'text' && text.trim() ? resourcesLabelled(this.graph, text) : [];
    return found.length === 1 ? found[0] : this.parser.parse(text, 'subject');
  }

  /** Throws a `Problem` with the code `unlinked` when the user must say which resource the text means, if any. */
  object(draft: TermDraft, predicate: Term): NestedObject {
    const { parser } = this;
    const { literal, language = '' } = draft;
    const text = draft.text.trim();
    const habit = this.habitOf(predicate);
    const alone = (term: Term): NestedObject => ({ term, quads: [] });
    const form = parser.formOf(text);
    if (literal && isLiteralText(draft, parser)) {
      // It was text already, and someone may only be mending a typo in it.
      const found =
        habit.takes === 'resources' && draft.text !== literal.original ? resourcesLabelled(this.graph, text) : [];
      if (found.length === 1) return alone(found[0]);
      const isRetyped = habit.takes !== 'text' && looksNested(text) && !/^[[(]/.test(literal.original);
      return isRetyped ? this.nested(text) : alone(readDraft(draft, 'object', parser));
    }
    if (text === '' || (form !== 'text' && form !== 'bare')) return alone(parser.parse(draft.text, 'object'));
    if (looksNested(text)) {
      try {
        return this.nested(text);
      } catch (error) {
        if (habit.takes !== 'text' || !(error instanceof Problem)) throw error;
      }
    }
    if (habit.takes === 'resources' && draft.unlinked !== 'keep') return this.link(draft, predicate);
    const typed = habit.datatype === undefined ? undefined : literalByHabit(text, habit);
    if (typed && text.isWellFormed() && !literalFault(typed)) return alone(typed);
    const tag = language.trim().replace(/^@/, '');
    if (form === 'bare' && habit.takes !== 'text' && !tag && !draft.unlinked)
      return alone(parser.parse(text, 'object'));
    return alone(parser.literal(draft.text, tag || (habit.language ?? ''), ''));
  }

  private link({ text, language, unlinked }: TermDraft, predicate: Term): NestedObject {
    const { graph } = this;
    if (unlinked === 'create') {
      const type = this.habitOf(predicate).range ?? IMPLIED_TYPES[predicate.value];
      const tag = language?.trim().replace(/^@/, '') || labelHabit(graph, type, this.wanted).language;
      const { resource, quads } = newResourceQuads(graph, {
        type,
        labels: [this.parser.literal(text.trim(), tag ?? '', '')],
      });
      return { term: resource, quads };
    }
    const found = resourcesLabelled(graph, text);
    if (found.length === 1) return { term: found[0], quads: [] };
    const label = `the label “${text.trim().slice(0, 200)}”`;
    const fault = found.length === 0 ? `no resource has ${label}` : `${found.length} resources have ${label}`;
    throw new Problem(`This predicate takes a link, and ${fault}.`, { code: 'unlinked' });
  }

  private nested(text: string): NestedObject {
    return parseNested(text, this.parser, () => {
      for (;;) {
        const node = factory.blankNode(`n${this.graph.terms.limit + this.blanks++}`);
        if (this.graph.terms.find(node) === NO_TERM) return node;
      }
    });
  }
}
