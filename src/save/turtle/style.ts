import { hasScheme } from '../../rdf/iri.ts';
import { RDF_TYPE, XSD_STRING } from '../../rdf/namespaces.ts';
import { isBareLiteral } from '../../rdf/term-text.ts';
import type { Alphabet } from '../job.ts';
import { hasBreak, indentOf, lineUpTo, spansLines } from '../lines.ts';
import { Tally } from '../tally.ts';
import { Habit } from './habit.ts';
import type { Spelling } from './speller.ts';
import type { Meaning } from './syntax/meaning.ts';
import { type Block, hasOwnVerb, type List, type PredicateEntry, type Statement, walk } from './syntax/tree.ts';

export interface Sample {
  readonly statement: Statement;
  readonly meaning: Meaning;
}

/** The gaps before the first entry, between two, and after the last. */
export class Layout {
  readonly open = new Habit();
  readonly separator = new Habit();
  readonly tail = new Habit();
}

export type BlockKind = 'statement' | 'bracket';

/** A block of one short entry is often laid out unlike the others. */
export const isSmall = (text: string, { entries }: Block): boolean =>
  entries.length === 1 && !spansLines(text, entries[0]);

/** How the objects of a predicate are written: in the whole file, or in one block. */
export class ObjectStyle {
  readonly comma = new Habit();
  readonly repeatsVerb = new Tally<boolean>();
  /** The space after a verb: a fixed text, or the width that it pads the verb to. */
  readonly afterVerb = new Tally<string | number>();

  learn(text: string, entries: readonly PredicateEntry[]): this {
    const verbText = ({ verb }: PredicateEntry): string => text.slice(verb.start, verb.end);
    let head = entries[0];
    entries.forEach((entry, index) => {
      const previous = entries[index - 1];
      if (previous && verbText(previous) === verbText(entry)) this.repeatsVerb.add(hasOwnVerb(entry));
      if (hasOwnVerb(entry)) {
        head = entry;
        const space = text.slice(entry.verb.end, entry.object.start);
        if (hasBreak(space)) return;
        this.afterVerb.add(space);
        if (/^ +$/.test(space)) this.afterVerb.add(entry.object.start - entry.start, space.length > 2 ? 1.1 : 0.9);
      } else {
        const lead = lineUpTo(text, head.start);
        const column = lineUpTo(text, head.object.start);
        this.comma.learn(text.slice(previous.end, entry.start), { indent: lead.trim() ? undefined : lead, column });
      }
    });
    return this;
  }
}

/** The habits of a Turtle file, learnt from some of its statements. */
export class TurtleStyle {
  readonly layouts = {
    statement: { small: new Layout(), large: new Layout() },
    bracket: { small: new Layout(), large: new Layout() },
  };
  readonly list = new Layout();
  readonly objects = new ObjectStyle();
  readonly spelling: Spelling;
  /** Whether the predicates of a block are in alphabetical order. */
  readonly sortsVerbs = new Tally<boolean>();
  /** Whether a blank node that nothing mentions is written `[ … ] .` rather than `[] … .` */
  readonly wrapsAnonymous = new Tally<boolean>();

  constructor(samples: readonly Sample[], alphabet: Alphabet, isLineFormat: boolean) {
    const [quote, usesA, usesBare] = [new Tally<string>(), new Tally<boolean>(), new Tally<boolean>()];
    const typesStrings = new Tally<boolean>();
    const usedPrefixes = new Set<string>();
    let usesRelativeIris = false;
    for (const { statement, meaning } of samples) {
      const { text } = meaning;
      this.learnBlock(text, 'statement', statement.start, statement.block, statement.hasStop);
      if (statement.subject.kind === 'bracket') this.wrapsAnonymous.add(statement.block.entries.length === 0);
      walk(statement, (node) => {
        if (node.kind === 'bracket') this.learnBlock(text, 'bracket', node.start, node.block, true);
        if (node.kind === 'list') this.learnList(text, node);
        if (node.kind !== 'word' && node.kind !== 'quoted') return;
        const [term, token] = [meaning.term(node), meaning.slice(node)];
        if (node.kind === 'quoted') quote.add(token[0]);
        if (node.kind === 'quoted' && term.termType === 'Literal' && term.datatype.value === XSD_STRING)
          typesStrings.add(!!node.datatype);
        if (term.termType === 'Literal' && isBareLiteral(term)) usesBare.add(node.kind === 'word');
        if (term.termType !== 'NamedNode') return;
        if (term.value === RDF_TYPE) usesA.add(token === 'a');
        if (token[0] === '<') usesRelativeIris ||= !hasScheme(token.slice(1));
        else if (token !== 'a') usedPrefixes.add(token.slice(0, token.indexOf(':')));
      });
    }
    this.spelling = {
      ...alphabet,
      isLineFormat,
      quote: quote.usual ?? '"',
      usesA: !isLineFormat && (usesA.usual ?? true),
      usesBareLiterals: usesBare.usual ?? true,
      typesStrings: typesStrings.usual ?? false,
      usesRelativeIris,
      usedPrefixes,
    };
  }

  private learnBlock(text: string, kind: BlockKind, opener: number, block: Block, hasTail: boolean): void {
    const { entries } = block;
    if (entries.length === 0) return;
    const layout = this.layouts[kind][isSmall(text, block) ? 'small' : 'large'];
    const lead = lineUpTo(text, opener);
    const indent = indentOf(lead);
    const open = text.slice(block.start, entries[0].start);
    const column = hasBreak(open) ? undefined : lineUpTo(text, entries[0].start);
    layout.open.learn(open, { indent });
    const tail = text.slice(entries[entries.length - 1].end, block.end);
    if (hasTail) layout.tail.learn(tail, { indent, column: kind === 'bracket' ? lead : undefined });
    const heads = entries.filter(hasOwnVerb);
    entries.forEach((entry, index) => {
      if (index === 0 || !hasOwnVerb(entry)) return;
      layout.separator.learn(text.slice(entries[index - 1].end, entry.start), { indent, column });
    });
    this.objects.learn(text, entries);
    const verbs = heads
      .map(({ verb }) => text.slice(verb.start, verb.end))
      .filter((verb) => !/^(rdf:type|a)$/.test(verb));
    if (new Set(verbs).size > 2) this.sortsVerbs.add(verbs.every((verb, at) => at === 0 || verbs[at - 1] <= verb));
  }

  private learnList(text: string, { start, end, items }: List): void {
    if (items.length < 2) return;
    const lead = lineUpTo(text, start);
    const indent = indentOf(lead);
    const [first, second] = items.map((item) => item.node);
    const open = text.slice(start + 1, first.start);
    const column = hasBreak(open) ? undefined : lineUpTo(text, first.start);
    this.list.open.learn(open, { indent });
    this.list.separator.learn(text.slice(first.end, second.start), { indent, column });
    this.list.tail.learn(text.slice(items[items.length - 1].node.end, end - 1), { indent, column: lead });
  }
}
