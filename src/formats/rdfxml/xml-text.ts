import type { SaxesTagNS } from '@rubensworks/saxes';
import { RDF } from '../../rdf/namespaces.ts';
import { isBlankLabel } from '../../rdf/prefixes.ts';

export const XML = 'http://www.w3.org/XML/1998/namespace';
export const XMLNS = 'http://www.w3.org/2000/xmlns/';
export const ITS = 'http://www.w3.org/2005/11/its';

/** The names in the RDF namespace that RDF/XML keeps for its own syntax. */
export const SYNTAX_NAMES: ReadonlySet<string> = new Set(
  'RDF ID about parseType resource nodeID datatype bagID aboutEach aboutEachPrefix'.split(' '),
);

/** RDF/XML forbids such a name for a property. Our reader takes it, as Zotero gives a file's path in <rdf:resource>. */
export const isOddProperty = (iri: string): boolean =>
  iri.startsWith(RDF) && iri !== `${RDF}RDF` && SYNTAX_NAMES.has(iri.slice(RDF.length));

export const isRdfElement = ({ uri, local }: SaxesTagNS): boolean => uri === RDF && local === 'RDF';

/** Turtle took its name characters from XML; only the first and last may differ. */
export const isXmlName = (text: string): boolean => /^\D/.test(text) && isBlankLabel(`${text}_`);

// biome-ignore lint/suspicious/noControlCharactersInRegex: XML 1.0 has no way to write these
export const isXmlText = (text: string): boolean => !/[\u0000-\u0008\u000B\u000C\u000E-\u001F\uFFFE\uFFFF]/.test(text);

/** The namespace under which the rest of the IRI can name an element of RDF/XML, if there is one. */
export function splitForXml(iri: string): string | undefined {
  const local = iri.startsWith(RDF) ? iri.slice(RDF.length) : '';
  if (SYNTAX_NAMES.has(local) || local === 'li' || local === 'Description') return undefined;
  const from = Math.max(...['/', '#', ':'].map((mark) => iri.lastIndexOf(mark))) + 1;
  for (let at = from; at < iri.length; at++) {
    const namespace = iri.slice(0, at);
    if (isXmlName(iri.slice(at)) && namespace !== XMLNS) return namespace;
  }
  return undefined;
}

const ESCAPES: Readonly<Record<string, string>> = {
  '&': '&amp;',
  '<': '&lt;',
  '>': '&gt;',
  '"': '&quot;',
  '\t': '&#x9;',
  '\n': '&#xA;',
  '\r': '&#xD;',
};

export const escapeXmlText = (text: string): string => text.replace(/[&<>\r]/g, (char) => ESCAPES[char]);
export const escapeXmlAttribute = (text: string): string => text.replace(/[&<"\t\n\r]/g, (char) => ESCAPES[char]);

const compare = (a: string, b: string): number => (a < b ? -1 : Number(a > b));

/** Collects the content of `rdf:parseType="Literal"` as exclusive canonical XML, which stands on its own. */
export class XmlLiteral {
  text = '';
  /** For each open element, the namespaces declared in the literal so far. */
  private readonly scopes: ReadonlyMap<string, string>[] = [];

  get depth(): number {
    return this.scopes.length;
  }

  open(tag: SaxesTagNS): void {
    const attributes = Object.values(tag.attributes)
      .filter(({ uri }) => uri !== XMLNS)
      .sort((a, b) => compare(a.uri, b.uri) || compare(a.local, b.local));
    const scope = new Map(this.scopes.at(-1) ?? [['', '']]);
    const users = [tag, ...attributes.filter(({ prefix }) => prefix)].sort((a, b) => compare(a.prefix, b.prefix));
    this.text += `<${tag.name}`;
    for (const { prefix, uri } of users) {
      if (uri === XML || scope.get(prefix) === uri) continue;
      scope.set(prefix, uri);
      this.text += ` xmlns${prefix && ':'}${prefix}="${escapeXmlAttribute(uri)}"`;
    }
    for (const { name, value } of attributes) this.text += ` ${name}="${escapeXmlAttribute(value)}"`;
    this.text += '>';
    this.scopes.push(scope);
  }

  addText(text: string): void {
    this.text += escapeXmlText(text);
  }

  addMarkup(markup: string): void {
    this.text += markup;
  }

  close(tag: SaxesTagNS): void {
    this.scopes.pop();
    this.text += `</${tag.name}>`;
  }
}
