import type { SaxesTagNS } from '@rubensworks/saxes';
import type { XmlScope } from '../../formats/rdfxml/rdfxml-attributes.ts';
import { type Quad, quadOf, type Term } from '../../rdf/terms.ts';
import type { TextSpan } from '../splice.ts';
import { FIRST, NIL, REST } from '../terms.ts';

/** An element's place in the text, and what the reader's grammar made of it. */
export interface XmlElement {
  readonly tag: SaxesTagNS;
  parent?: XmlElement;
  readonly children: XmlElement[];
  readonly start: number;
  /** After the start tag, and before the end tag. */
  readonly contentStart: number;
  contentEnd: number;
  end: number;
  /** An element of an envelope or of an XML literal has none. */
  role?: 'container' | 'node' | 'property';
  /** With its own attributes applied. */
  scope: XmlScope;
  /** `rdf:about` and its kind, by local name. */
  syntax: Readonly<Record<string, string | undefined>>;
  /** Of a node element. */
  subject?: Term;
  /** What its name states: a property, or the type of a node. */
  triple?: Quad;
  /** What its property attributes state, by their names. */
  readonly stated: Map<string, Quad>;
  /** What `rdf:ID` and `rdf:annotation` state about its triple. */
  reification: readonly Quad[];
  /** Of an item of a collection. */
  cell?: Term;
  /** How many unlabelled blank nodes come before it, and before its end. */
  readonly blanksBefore: number;
  blanksAfter: number;
}

export interface XmlAttribute extends TextSpan {
  readonly name: string;
  /** The white space before it, with which its span starts. */
  readonly gap: string;
  /** With the white space around it. */
  readonly equals: string;
  readonly quote: string;
  /** Its value as written. */
  readonly raw: string;
}

const ATTRIBUTE = /(\s+)([^\s=]+)(\s*=\s*)(["'])(.*?)\4/gs;

export function attributesOf(text: string, { start, contentStart }: XmlElement): XmlAttribute[] {
  return Array.from(text.slice(start, contentStart).matchAll(ATTRIBUTE), (match) => {
    const [whole, gap, name, equals, quote, raw] = match;
    return { start: start + match.index, end: start + match.index + whole.length, name, gap, equals, quote, raw };
  });
}

/** The first of these syntax attributes that the element has, under whatever prefix. */
export function syntaxAttribute(text: string, element: XmlElement, ...locals: string[]): XmlAttribute | undefined {
  const local = locals.find((name) => element.syntax[name] !== undefined);
  if (local === undefined) return undefined;
  return attributesOf(text, element).find(
    ({ name }) => element.tag.attributes[name].local === local && !element.stated.has(name) && !/^xml/.test(name),
  );
}

/** How a property element gives its object. `opaque` is a triple term, or what the reader passed over. */
export type XmlForm = 'text' | 'attributes' | 'node' | 'resource' | 'collection' | 'xml' | 'opaque';

export function formOf({ syntax: { parseType }, children, triple }: XmlElement): XmlForm {
  if (!triple || parseType === 'Triple') return 'opaque';
  if (parseType === 'Resource') return 'resource';
  if (parseType !== undefined) return parseType === 'Collection' ? 'collection' : 'xml';
  if (children.length > 0) return 'node';
  return triple.object.termType === 'Literal' ? 'text' : 'attributes';
}

/** Whether its children are RDF/XML that states triples. */
export const holdsTriples = (element: XmlElement): boolean =>
  element.role === 'node' || ['node', 'resource', 'collection'].includes(formOf(element));

/** The `rdf:first` and `rdf:rest` of one item of a collection. */
export function cellQuads(items: readonly XmlElement[], index: number): Quad[] {
  const { cell, subject } = items[index];
  return cell && subject ? [quadOf(cell, FIRST, subject), quadOf(cell, REST, items[index + 1]?.cell ?? NIL)] : [];
}

/** The triples about the resource that a node element, or a property element's attributes or content, describes. */
export function ownQuads(element: XmlElement): Quad[] {
  const properties = element.children.filter(({ role }) => role === 'property');
  const type = element.role === 'node' ? element.triple : undefined;
  return [type, ...element.stated.values(), ...properties.map(({ triple }) => triple)].filter((quad) => !!quad);
}

/** Every triple that an element and those inside it state, each with the element that states it. */
export function* statementsIn(element: XmlElement): Generator<[Quad, XmlElement]> {
  const { triple, stated, reification, children } = element;
  for (const quad of [...(triple ? [triple] : []), ...stated.values(), ...reification]) yield [quad, element];
  if (!holdsTriples(element)) return;
  for (const [index, child] of children.entries()) {
    for (const quad of cellQuads(children, index)) yield [quad, child];
    yield* statementsIn(child);
  }
}

export function* elementsIn(element: XmlElement): Generator<XmlElement> {
  yield element;
  if (holdsTriples(element)) for (const child of element.children) yield* elementsIn(child);
}
