import { BlankNodeLabels } from '../../formats/blank-nodes.ts';
import { quietTerms } from '../../formats/odd-terms.ts';
import type { Attributes } from '../../formats/rdfxml/rdfxml-attributes.ts';
import { HOST_MARK, type XmlTrace } from '../../formats/rdfxml/rdfxml-grammar.ts';
import { type RdfXmlParser, rdfXmlParser } from '../../formats/rdfxml/rdfxml-reader.ts';
import type { XmlLayout } from '../../formats/rdfxml/xml-layout.ts';
import { isBlankLabel } from '../../rdf/prefixes.ts';
import type { BlankNode } from '../../rdf/terms.ts';
import type { XmlElement } from './tree.ts';

/** Numbers blank nodes as the reader does, in a text whose parts are read in any order and more than once. */
export class SeenBlanks extends BlankNodeLabels {
  readonly labels = new Set<string>();
  /** By the document's label, the `rdf:nodeID` of a node that the reader has numbered as Turtle could not spell it. */
  readonly oddLabels = new Map<string, string>();

  override foreign(label: string): BlankNode {
    const node = super.foreign(label);
    if (!isBlankLabel(label)) this.oddLabels.set(node.value, label.slice(label.indexOf(HOST_MARK) + 1));
    if (node.value === this.prefix + (this.count + 1)) this.count++;
    this.labels.add(node.value);
    return node;
  }
}

/** Gives chosen stretches of a text to the reader that opens files, and builds their elements. */
export class XmlTreeReader {
  readonly parser: RdfXmlParser;
  /** The innermost open element. */
  current: XmlElement | undefined;
  /** The element whose tag was read last. */
  latest: XmlElement | undefined;
  private fed = 0;
  private offset = 0;

  constructor(
    private readonly text: string,
    private readonly base: string,
    private readonly blanks: SeenBlanks,
    layout: XmlLayout,
  ) {
    const ignore = (): void => undefined;
    const reading = {
      base,
      strict: false,
      layout,
      blanks,
      ...quietTerms(),
      emit: ignore,
      declarePrefix: ignore,
      notice: ignore,
    };
    this.parser = rdfXmlParser(reading, this.trace());
  }

  feed(start: number, end: number): void {
    this.offset = start - this.fed;
    this.fed += end - start;
    this.parser.write(this.text.slice(start, end));
  }

  /** Reads through the next `>`, and gives the position after it. */
  step(start: number): number {
    const end = this.text.indexOf('>', start) + 1 || this.text.length;
    this.feed(start, end);
    return end;
  }

  /** Reads the element that starts there, as a child of the open one. */
  element(start: number): XmlElement {
    const outer = this.current;
    this.latest = undefined;
    for (let at = start; at < this.text.length; ) {
      at = this.step(at);
      if (this.latest && this.current === outer) return this.latest;
    }
    throw new Error('An element is not closed.');
  }

  private trace(): XmlTrace {
    const { text, blanks } = this;
    const cast = (role: XmlElement['role'], { scope, syntax }: Attributes): XmlElement =>
      Object.assign(this.current as XmlElement, { role, scope, syntax });
    return {
      open: (tag, position) => {
        const [parent, end] = [this.current, position + this.offset];
        this.current = this.latest = {
          tag,
          parent,
          children: [],
          start: text.lastIndexOf('<', end - 1),
          contentStart: end,
          contentEnd: end,
          end,
          scope: parent?.scope ?? { base: this.base, language: '', direction: '', version: '' },
          syntax: {},
          stated: new Map(),
          reification: [],
          blanksBefore: blanks.count,
          blanksAfter: blanks.count,
        };
        if (parent?.role !== 'container') parent?.children.push(this.current);
      },
      close: (position) => {
        const element = this.current as XmlElement;
        element.end = position + this.offset;
        if (!element.tag.isSelfClosing) element.contentEnd = text.lastIndexOf('<', element.end - 1);
        element.blanksAfter = blanks.count;
        [this.latest, this.current] = [element, element.parent];
      },
      container: (attributes) => void cast('container', attributes),
      node: (attributes, subject, triple) => void Object.assign(cast('node', attributes), { subject, triple }),
      property(attributes) {
        const element = cast('property', attributes);
        return (triple, reification) => void Object.assign(element, { triple, reification });
      },
      attribute: (name, triple) => void this.current?.stated.set(name, triple),
      cell: (cell) => void Object.assign(this.current as XmlElement, { cell }),
    };
  }
}
