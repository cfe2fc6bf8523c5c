// XML holds RDF in one of three ways, and the first element does not always tell which: <OAI-PMH> could be read as a
// resource of that type. So a text that does not begin as RDF is looked through before any of it is read.

import type { SaxesTagNS } from '@rubensworks/saxes';
import { OWL, RDF } from '../../rdf/namespaces.ts';
import { Problem } from '../../task/problem.ts';
import { invalid } from './rdfxml-attributes.ts';
import { XmlParser } from './xml-parser.ts';

/**
 * - `rdf`: the first element is rdf:RDF or a resource.
 * - `envelope`: other XML, with one or more rdf:RDF inside.
 * - `doubtful`: nothing is in the RDF namespace. It may still be a resource, if it fits the grammar exactly.
 */
export type XmlLayout = 'rdf' | 'envelope' | 'doubtful';

const PIECE = 4096;

const hasRdfAttribute = (tag: SaxesTagNS): boolean => Object.values(tag.attributes).some(({ uri }) => uri === RDF);

/** Takes a text piece by piece until it `isSure`. At the end of the text, `layout` holds in any case. */
export class LayoutProbe {
  layout: XmlLayout = 'doubtful';
  isSure = false;
  private readonly xml = new XmlParser();

  constructor() {
    /** For each open element, whether its content is a value that may be any XML. */
    const isLiteral: boolean[] = [];
    // The reading proper reports them, where they are.
    this.xml.on('error', () => undefined);
    this.xml.on('closetag', () => isLiteral.pop());
    this.xml.on('opentag', (tag) => {
      if (this.isSure) return;
      const isRoot = isLiteral.length === 0;
      // An undeclared prefix stands in for its namespace.
      const isHost = tag.local === 'RDF' && (tag.uri === RDF || tag.uri === 'rdf') && !isRoot && !isLiteral.at(-1);
      if (isHost) this.layout = 'envelope';
      else if (tag.uri === RDF || hasRdfAttribute(tag)) this.layout = 'rdf';
      this.isSure = isHost || (isRoot && this.layout === 'rdf');
      isLiteral.push(isLiteral.at(-1) || Object.values(tag.attributes).some(beginsLiteral));
    });
  }

  write(text: string): void {
    try {
      for (let at = 0; at < text.length && !this.isSure; at += PIECE) this.xml.write(text.slice(at, at + PIECE));
    } catch (error) {
      if (!(error instanceof Problem)) throw error;
      this.isSure = true;
    }
  }
}

function beginsLiteral({ local, value }: { local: string; value: string }): boolean {
  return local === 'parseType' && value !== 'Resource' && value !== 'Collection';
}

export function layoutOf(text: string): XmlLayout {
  const probe = new LayoutProbe();
  probe.write(text);
  return probe.layout;
}

export const notRdf = (root: SaxesTagNS): Problem =>
  invalid(`This is XML, but <${root.name}> is not RDF.`, 'RDF/XML is in an <rdf:RDF> element, and this file has none.');

/** Almost any XML fits the grammar of a lone resource, and would give nonsense. */
export function checkRoot(tag: SaxesTagNS): void {
  if (tag.uri === RDF) return;
  if (tag.local.toLowerCase() === 'html')
    throw invalid('This is a web page, not RDF/XML.', 'RDF/XML begins with <rdf:RDF>.');
  if (hasRdfAttribute(tag)) return;
  if (tag.uri === OWL) throw invalid('This is OWL/XML, which is not RDF.', 'Save the ontology as RDF/XML or Turtle.');
  const isVocabulary = /[/#]$/.test(tag.uri) && !/trix|sparql-results/.test(tag.uri);
  if (!isVocabulary) throw notRdf(tag);
}
