import { shownLabel } from '../../document/shown-label.ts';
import { OWL, RDF, RDF_TYPE, RDFS, XSD } from '../../rdf/namespaces.ts';
import { isOpaqueName } from '../../rdf/opaque-name.ts';
import { TermParser } from '../../rdf/parse-term.ts';
import { localName } from '../../rdf/prefixes.ts';
import { shownPrefixes } from '../../rdf/shown-prefixes.ts';
import { termText } from '../../rdf/term-text.ts';
import { factory, type Term } from '../../rdf/terms.ts';
import { Problem } from '../../task/problem.ts';
import { resourcesLabelled } from '../habits/labels.ts';
import { valuesOf } from '../habits/peers.ts';
import { idOfIri } from '../habits/sample.ts';
import type { ExpressionNames, NameRole } from '../manchester/read.ts';
import { quoteName } from '../manchester/vocabulary.ts';
import type { FormSetting } from './fields.ts';

const ALWAYS_KNOWN = [`${OWL}Thing`, `${OWL}Nothing`];
const DATATYPES = new Set([`${RDFS}Literal`, `${OWL}real`, `${OWL}rational`, `${RDF}PlainLiteral`, `${RDF}langString`]);

/** What a typed name means in the form of one resource: a label first, and otherwise the end of an IRI. */
export class FormNames implements ExpressionNames {
  readonly parser: TermParser;

  constructor(
    private readonly setting: FormSetting,
    private readonly subject: Term,
    /** The class to prefer among namesakes. */
    private readonly pickFrom?: string,
  ) {
    this.parser = new TermParser(setting.prefixes, setting.base);
  }

  /** Every resource that the name could mean. */
  meanings(name: string, role?: NameRole): Term[] {
    const [labelled = []] = [name, name.replaceAll(' ', '_')]
      .map((label) => resourcesLabelled(this.setting.graph, label))
      .filter(({ length }) => length > 0);
    const fitting = (terms: Term[]): Term[] => terms.filter((term) => this.fits(term, role));
    if (fitting(labelled).length > 0) return fitting(labelled);
    const spelt = this.spelt(name);
    return [fitting(spelt), labelled].find(({ length }) => length > 0) ?? spelt;
  }

  named(name: string, role?: NameRole): Term {
    const found = this.meanings(name, role);
    if (found.length === 1) return found[0];
    if (found.length === 0) {
      throw new Problem(`Nothing in this document is called “${name}”.`, {
        hint: 'Choose a suggestion, or type its IRI.',
      });
    }
    const some = found.slice(0, 3).map((term) => this.turtle(term));
    throw new Problem(`“${name}” could be ${some.join(' or ')}.`, { hint: 'Choose one from the suggestions.' });
  }

  parsed(turtle: string): Term {
    return this.parser.parse(turtle, 'object');
  }

  isDatatype(term: Term): boolean {
    return term.value.startsWith(XSD) || DATATYPES.has(term.value) || this.typesOf(term).includes(`${RDFS}Datatype`);
  }

  /** The plainest spelling of a term that reads back as that term in any role. */
  spell = (term: Term): string => {
    if (term.termType !== 'NamedNode' || this.isDatatype(term)) return this.turtle(term);
    const { graph, habits } = this.setting;
    const names = [shownLabel(graph, term, habits.languages), isOpaqueName(term.value) ? '' : localName(term.value)];
    const isOnly = (name: string): boolean => {
      const found = [...resourcesLabelled(graph, name), ...this.spelt(name)];
      return found.length > 0 && found.every((other) => other.equals(term));
    };
    const name = names.find((candidate) => candidate && isOnly(candidate));
    return name ? quoteName(name) : this.turtle(term);
  };

  turtle(term: Term): string {
    return termText(term, shownPrefixes(this.setting.prefixes));
  }

  fits(term: Term, role?: NameRole): boolean {
    const types = this.typesOf(term);
    if (role === undefined) return this.pickFrom === undefined || types.includes(this.pickFrom);
    return types.length === 0 || types.some((type) => type.endsWith('Property')) === (role === 'property');
  }

  private typesOf(term: Term): string[] {
    return valuesOf(this.setting.graph, term, RDF_TYPE).map(({ value }) => value);
  }

  /** Resources in use with that local name, and restricted properties that only their vocabulary gives that label. */
  private spelt(name: string): Term[] {
    const { graph, prefixes, habits } = this.setting;
    const { index, terms } = graph;
    const own = this.subject.value.replace(/(?<=[/#:])[^/#:]*$/, '');
    const inUse = [...new Set([own, ...Object.values(prefixes)])]
      .map((namespace) => namespace + name)
      .filter((iri) => index.count('spo', idOfIri(graph, iri)) + index.count('osp', idOfIri(graph, iri)) > 0);
    const undeclared = index
      .ids('pos', idOfIri(graph, `${OWL}onProperty`))
      .filter((id) => index.count('spo', id) <= 1 && shownLabel(graph, terms.term(id), habits.languages) === name)
      .map((id) => terms.key(id));
    const iris = new Set([...inUse, ...undeclared, ...ALWAYS_KNOWN.filter((iri) => localName(iri) === name)]);
    return Array.from(iris, (iri) => factory.namedNode(iri));
  }
}
