import type { RdfDocument } from '../../document/document.ts';
import type { TermId } from '../../document/term-id.ts';
import { literalFault } from '../../rdf/literal-value.ts';
import { RDF, RDF_TYPE, RDFS, XSD } from '../../rdf/namespaces.ts';
import { shownPrefixes } from '../../rdf/shown-prefixes.ts';
import { termText } from '../../rdf/term-text.ts';
import { factory, type Literal, type Term, termKey } from '../../rdf/terms.ts';
import { Problem } from '../../task/problem.ts';
import { SH } from './shape.ts';

/** A name without a colon is SHACL's. */
const iriOf = (name: string): Term => factory.namedNode(name.includes(':') ? name : SH + name);

export const illFormed = (message: string): Problem => new Problem(message, { code: 'ill-formed' });

/** The document that holds the shapes, read by terms and in file order. What is ill-formed throws. */
export class ShapesGraph {
  /** The nodes whose triples were read, so that an edit of one is known to alter the shapes. */
  readonly read = new Set<TermId>();
  /** The classes whose members were listed, such as sh:NodeShape and its subclasses. */
  readonly kinds = new Set<TermId>();

  constructor(readonly document: RdfDocument) {}

  text(term: Term): string {
    return termText(term, { sh: SH, ...shownPrefixes(this.document.prefixes) });
  }

  /** All the predicates in use, or those of one node. */
  predicates(node?: Term): string[] {
    const { terms, index } = this.document.graph;
    return (node ? index.predicates(terms.find(node)) : index.ids('pos')).map((id) => terms.key(id));
  }

  all(node: Term, name: string): Term[] {
    const { terms, index } = this.document.graph;
    this.read.add(terms.find(node));
    return index.objects(terms.find(node), terms.find(iriOf(name))).map((id) => terms.term(id));
  }

  one(node: Term, name: string): Term | undefined {
    const values = this.all(node, name);
    if (values.length > 1) throw illFormed(`${this.text(iriOf(name))} may have only one value.`);
    return values[0];
  }

  literals(node: Term, name: string): Literal[] {
    return this.all(node, name).filter((term) => term.termType === 'Literal');
  }

  isTrue(node: Term, name: string): boolean {
    const value = this.one(node, name);
    if (value && (value.termType !== 'Literal' || value.datatype.value !== `${XSD}boolean` || literalFault(value))) {
      throw illFormed(`sh:${name} takes true or false, not ${this.text(value)}.`);
    }
    return value?.value === 'true';
  }

  /** The nodes that have this predicate, with that value or any. */
  subjects(name: string, value?: Term): Term[] {
    const { terms, index } = this.document.graph;
    const predicate = terms.find(iriOf(name));
    const objects = value ? [terms.find(value)] : index.ids('pos', predicate);
    const ids = new Set(objects.flatMap((object) => index.subjects(predicate, object)));
    return [...ids].sort((a, b) => a - b).map((id) => terms.term(id));
  }

  /** The members of a class and of its subclasses. */
  instances(name: string): Term[] {
    const classes = new Map([[iriOf(name).value, iriOf(name)]]);
    for (const type of classes.values()) {
      for (const below of this.subjects(`${RDFS}subClassOf`, type)) classes.set(termKey(below), below);
    }
    for (const type of classes.values()) this.kinds.add(this.document.graph.terms.find(type));
    const members = [...classes.values()].flatMap((type) => this.subjects(RDF_TYPE, type));
    return [...new Map(members.map((member) => [termKey(member), member])).values()];
  }

  isA(node: Term, name: string): boolean {
    const types = new Map(this.all(node, RDF_TYPE).map((type) => [termKey(type), type]));
    for (const type of types.values()) {
      for (const above of this.all(type, `${RDFS}subClassOf`)) types.set(termKey(above), above);
    }
    return types.has(iriOf(name).value);
  }

  list(head: Term, name: string): Term[] {
    const items: Term[] = [];
    const seen = new Set<string>();
    for (let cell = head; termKey(cell) !== `${RDF}nil`; ) {
      const [first, rest] = [this.all(cell, `${RDF}first`), this.all(cell, `${RDF}rest`)];
      if (first.length !== 1 || rest.length !== 1 || seen.has(termKey(cell))) {
        throw illFormed(`sh:${name} takes a list in round brackets, with no gap, fork or loop.`);
      }
      seen.add(termKey(cell));
      items.push(first[0]);
      cell = rest[0];
    }
    return items;
  }

  count(value: Term, name: string): number {
    const isInteger =
      value.termType === 'Literal' && /#\w*(?:integer|int|long|short|byte)$/i.test(value.datatype.value);
    if (isInteger && /^\+?\d+$/.test(value.value)) return Number(value.value);
    throw illFormed(`sh:${name} takes a whole number from 0, not ${this.text(value)}.`);
  }

  iri(value: Term, name: string): Term {
    if (value.termType === 'NamedNode') return value;
    throw illFormed(
      `sh:${name} takes an IRI, not ${value.termType === 'BlankNode' ? 'a blank node or a list' : this.text(value)}.`,
    );
  }

  literal(value: Term, name: string): Literal {
    if (value.termType === 'Literal') return value;
    throw illFormed(`sh:${name} takes a literal, not ${this.text(value)}.`);
  }
}
