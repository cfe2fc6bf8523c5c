import type { XmlScope } from '../../formats/rdfxml/rdfxml-attributes.ts';
import { ITS, splitForXml } from '../../formats/rdfxml/xml-text.ts';
import { OWL, RDF, RDF_TYPE, XSD_STRING } from '../../rdf/namespaces.ts';
import { factory, type Literal, type Quad, quadKey, type Term, writtenLanguage } from '../../rdf/terms.ts';
import { FIRST } from '../terms.ts';
import { spellXml } from './spell-text.ts';
import { formOf, syntaxAttribute, type XmlElement } from './tree.ts';
import type { XmlAttempt } from './xml-file.ts';
import { markupFor, XML_LITERAL } from './xml-literal.ts';

/** A chain of blank nodes goes on in a new element from here, as nobody could read it nested. */
const DEEPEST = 12;

export const isResource = ({ termType }: Term): boolean => termType === 'NamedNode' || termType === 'BlankNode';

/** Whether a triple can be stated by the name of its subject's element. A name cannot be relative to a made-up base. */
export const canNameNode = ({ predicate, object }: Quad): boolean =>
  predicate.value === RDF_TYPE &&
  object.termType === 'NamedNode' &&
  !object.value.startsWith('file:') &&
  splitForXml(object.value) !== undefined;

/**
 * Writes new elements for a place inside `parent`. A `margin` is the line break and indentation of the element's own
 * line, or nothing where all is on one line. A blank node takes its waiting triples along.
 */
export class XmlPrinter {
  readonly unlabelled: string[] = [];
  private readonly quote: string;
  private depth = 0;

  constructor(
    private readonly attempt: XmlAttempt,
    private readonly parent: XmlElement,
    private readonly scope: XmlScope = parent.scope,
  ) {
    this.quote = attempt.style.quote.usual ?? '"';
  }

  /** `model` is the element that it replaces, or a neighbour with the same predicate. */
  property({ predicate, object }: Quad, margin: string, model?: XmlElement, givenName?: string): string {
    const { names, style } = this.attempt;
    const name = givenName ?? names.name(predicate.value, this.parent, false, model?.tag.prefix);
    if (object.termType === 'Literal') return this.literal(name, predicate, object, model);
    const inner = this.deeper(margin);
    if (object.termType === 'Quad') {
      const triple = object as Quad;
      const attributes = this.version() + this.syntax('parseType', 'Triple');
      const depth = this.depth;
      this.depth = DEEPEST;
      const identity = this.reference('about', triple.subject);
      const node = this.element(this.description(), identity, [this.property(triple, this.deeper(inner))], inner);
      this.depth = depth;
      return this.element(name, attributes, [node], margin);
    }
    if (!this.mayNest(object)) return this.element(name, this.reference('resource', object, model), [], margin);
    const items = this.items(object, inner);
    if (items) return this.element(name, this.syntax('parseType', 'Collection'), items, margin);
    const quads = this.take(object);
    const form = model?.triple?.object.termType === 'BlankNode' ? formOf(model) : undefined;
    const isTyped = quads.some(canNameNode) && style.typesNodes.usual !== false;
    if (form === 'resource' || (form !== 'node' && !isTyped && style.parsesResource.usual)) {
      this.omit(object);
      return this.element(name, this.syntax('parseType', 'Resource'), this.properties(quads, inner), margin);
    }
    return this.element(name, '', [this.node(object, quads, inner, true)], margin);
  }

  /** An item of a collection. */
  item(cell: Term, term: Term, margin: string, model?: XmlElement): string {
    if (this.mayNest(term)) return this.node(term, this.take(term), margin, true, cell);
    this.omit(cell);
    return this.element(this.description(), this.reference('about', term, model), [], margin);
  }

  node(subject: Term, quads: readonly Quad[], margin: string, isUnlabelled: boolean, cell?: Term): string {
    const { names, style, speller } = this.attempt;
    const types = style.typesNodes.usual === false ? [] : quads.filter(canNameNode);
    const type =
      types.find(({ object }) => object.value.startsWith(OWL) && !/(?:al|ve|ic)Property$/.test(object.value)) ??
      types[0];
    const name = type ? names.name(type.object.value, this.parent) : this.description();
    const id = style.usesId.usual ? speller.claimId(subject, this.scope.base) : undefined;
    const identity = isUnlabelled ? '' : id ? this.syntax('ID', id) : this.reference('about', subject);
    if (isUnlabelled) this.omit(subject);
    if (cell) this.omit(cell);
    const others = quads.filter((quad) => quad !== type);
    return this.element(name, identity, this.properties(others, this.deeper(margin)), margin);
  }

  private properties(quads: readonly Quad[], margin: string): string[] {
    const { names, style, pending } = this.attempt;
    const [ordered, predicates]: [Quad[], string[]] = [[], []];
    for (const quad of quads) {
      const place = style.placeAmong(predicates, quad.predicate.value, (iri) => names.find(iri, this.parent) ?? iri);
      ordered.splice(place, 0, quad);
      predicates.splice(place, 0, quad.predicate.value);
    }
    let members = 0;
    this.depth++;
    const texts = ordered.map((quad) => {
      const isMember = quad.predicate.value === `${RDF}_${members + 1}`;
      if (isMember) members++;
      const name = isMember ? names.name(`${RDF}li`, this.parent) : undefined;
      return this.property(quad, margin, undefined, name) + (pending.notes.get(quadKey(quad)) ?? '');
    });
    this.depth--;
    return texts;
  }

  private items(head: Term, margin: string): string[] | undefined {
    const { pending, blanks } = this.attempt;
    const graph = factory.defaultGraph();
    const fits = (label: string): boolean =>
      blanks.mayOmit(label) &&
      pending
        .peek(factory.blankNode(label), graph)
        .every(({ predicate, object }) => !predicate.equals(FIRST) || isResource(object));
    return pending.takeList(head, graph, fits)?.map(({ cell, first }) => this.item(cell, first.object, margin));
  }

  private literal(name: string, predicate: Term, literal: Literal, model?: XmlElement): string {
    const { alphabet, names, speller, style, text } = this.attempt;
    const { scope } = this;
    const { value, datatype, direction } = literal;
    const markup = datatype.value === XML_LITERAL ? markupFor(value, names.at(this.parent), alphabet) : undefined;
    if (markup !== undefined) return `<${name}${this.syntax('parseType', 'Literal')}>${markup}</${name}>`;
    const old = model?.triple?.object;
    const isOldString = old?.termType === 'Literal' && old.datatype.value === XSD_STRING;
    const typesString = isOldString ? model?.syntax.datatype !== undefined : style.typesString(predicate.value);
    let attributes = '';
    if (literal.language || (datatype.value === XSD_STRING && !typesString)) {
      const language = writtenLanguage(literal);
      if (language !== scope.language)
        attributes += this.attribute('xml:lang', spellXml(language, alphabet, this.quote));
      if (language && (direction || '') !== scope.direction)
        attributes += this.attribute(names.name(`${ITS}dir`, this.parent, true), direction ?? '');
      if (direction) attributes += this.version();
    } else {
      const written = model && syntaxAttribute(text, model, 'datatype')?.raw;
      attributes = this.syntax('datatype', speller.datatype(datatype.value, scope.base, this.quote, written));
    }
    return `<${name}${attributes}>${spellXml(value, alphabet)}</${name}>`;
  }

  private mayNest(term: Term): boolean {
    const { blanks, pending, style } = this.attempt;
    if (term.termType !== 'BlankNode' || this.depth >= DEEPEST || !blanks.mayOmit(term.value)) return false;
    return (
      blanks.isMadeUp(term.value) ||
      (style.nests.usual !== false && pending.peek(term, factory.defaultGraph()).length > 0)
    );
  }

  private take(subject: Term): Quad[] {
    return this.attempt.pending.take(subject, factory.defaultGraph());
  }

  private omit({ value }: Term): void {
    this.attempt.blanks.noteOmitted(value);
    this.unlabelled.push(value);
  }

  private reference(local: 'about' | 'resource', term: Term, model?: XmlElement): string {
    const { speller, text } = this.attempt;
    if (term.termType === 'BlankNode') return this.syntax('nodeID', speller.label(term));
    return this.syntax(
      local,
      speller.iri(term.value, this.scope.base, this.quote, model && syntaxAttribute(text, model, local)?.raw),
    );
  }

  private element(name: string, attributes: string, children: readonly string[], margin: string): string {
    if (children.length === 0) return `<${name}${attributes}${this.attempt.style.emptyEnd.usual ?? '/>'}`;
    const inner = this.deeper(margin);
    return `<${name}${attributes}>${inner}${children.join(inner)}${margin}</${name}>`;
  }

  private deeper(margin: string): string {
    return margin && margin + (this.attempt.style.step.usual ?? '  ');
  }

  private description(): string {
    return this.attempt.names.name(`${RDF}Description`, this.parent);
  }

  private version(): string {
    return this.scope.version ? '' : this.syntax('version', '1.2');
  }

  private syntax(local: string, raw: string): string {
    return this.attribute(this.attempt.names.syntax(local, this.parent), raw);
  }

  private attribute(name: string, raw: string): string {
    return ` ${name}=${this.quote}${raw}${this.quote}`;
  }
}
