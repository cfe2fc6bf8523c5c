// How the parts of a statement read on screen: a label first and the name beside it, and a blank node as in the form.
import { withoutAddress } from '../../formats/no-address.ts';
import { XSD_STRING } from '../../rdf/namespaces.ts';
import { localName, type Prefixes } from '../../rdf/prefixes.ts';
import { shownPrefixes } from '../../rdf/shown-prefixes.ts';
import { languageSuffix, termText } from '../../rdf/term-text.ts';
import { type Quad, quadTerms, type Term } from '../../rdf/terms.ts';
import { fieldName } from '../form/field-names.ts';
import { summariseNested } from '../nested/summary.ts';
import type { StatementTop } from './statements.ts';
import type { VersionReader } from './versions.ts';
import { type MarkedWords, markWords, shortRun } from './words.ts';

export interface ShownTerm {
  readonly words: readonly MarkedWords[];
  /** Beside the words: the name of what they label, or a literal's language or datatype. */
  readonly note?: string;
}

export interface ShownStatement {
  /** Absent for a blank node that nothing leads to. */
  readonly property?: ShownTerm;
  readonly value: ShownTerm;
}

export const textOfShown = ({ words }: ShownTerm): string => words.map(({ text }) => text).join('');

const shown = (text: string, note?: string): ShownTerm => ({ words: [{ text }], note });

export class VersionWording {
  private readonly prefixes: Prefixes;

  /** Labels and prefixes that the version lacks are looked for in `beside`. */
  constructor(
    private readonly version: VersionReader,
    private readonly beside: VersionReader = version,
  ) {
    this.prefixes = shownPrefixes({ ...beside.prefixes, ...version.prefixes });
  }

  name = (term: Term): string => withoutAddress(termText(term, this.prefixes));

  label = (term: Term): string | undefined =>
    term.termType === 'NamedNode' ? (this.version.labelOf(term) ?? this.beside.labelOf(term)) : undefined;

  triple = (quad: Quad): string => `${quadTerms(quad).map(this.name).join(' ').trimEnd()} .`;

  summary(node: Term): string {
    const { rowsWith, quad } = this.version;
    const nameOf = (part: Term): string =>
      this.label(part) ?? (localName(withoutAddress(part.value)) || this.name(part));
    return summariseNested(node, (subject) => rowsWith('subject', subject).map(quad), nameOf) ?? '[]';
  }

  term(term: Term): ShownTerm {
    if (term.termType === 'BlankNode') return shown(this.summary(term));
    if (term.termType === 'Literal') {
      const datatype = term.datatype.value === XSD_STRING ? undefined : this.name(term.datatype);
      return shown(term.value || '""', term.language ? languageSuffix(term) : datatype);
    }
    const label = this.label(term);
    return label === undefined ? shown(this.name(term)) : shown(label, this.name(term));
  }

  statement(top: StatementTop): ShownStatement {
    if (top.termType !== 'Quad') return { value: this.term(top) };
    const { predicate, object, graph } = top;
    const { words, note } = this.term(object);
    const place = graph.termType === 'DefaultGraph' ? undefined : `in ${this.name(graph)}`;
    return {
      property: shown(fieldName(predicate.value, this.label(predicate)), this.name(predicate)),
      value: { words, note: [note, place].filter(Boolean).join(' ') || undefined },
    };
  }
}

export const shortTerm = ({ words, note }: ShownTerm): ShownTerm => ({
  words: words.map((run) => shortRun(run)),
  note,
});

/** Both, with the words in which they differ marked. */
export function markedTerms(a: ShownTerm, b: ShownTerm): [ShownTerm, ShownTerm] {
  const [first, second] = markWords(textOfShown(a), textOfShown(b));
  return [
    { ...a, words: first },
    { ...b, words: second },
  ];
}
