import { RDF, RDF_TYPE, XSD_STRING } from '../../rdf/namespaces.ts';
import { type Literal, type Quad, type Term, writtenLanguage } from '../../rdf/terms.ts';
import { planNesting } from '../nesting.ts';
import type { Description, GraphOutline } from '../outline.ts';
import { relativeSpelling } from '../relative-iri.ts';
import { mayUnlabel, type Pieces, vocabularyPrefixes, type WriterStyle } from '../writer.ts';
import { escapeXmlAttribute, escapeXmlText, ITS, isXmlName, splitForXml, XML, XMLNS } from './xml-text.ts';

const STEP = '  ';

/** A file: base is one that we made up, and is never written. */
const isMadeUp = (iri: string, { base, isBaseImplied }: WriterStyle): boolean =>
  !!isBaseImplied && iri.startsWith('file:') && !!base?.startsWith('file:');

/** The file's namespaces, and one more for each predicate that has none. */
class Namespaces {
  readonly declared = new Map<string, string>();
  private readonly names = new Map<string, string | undefined>();

  constructor(outline: GraphOutline, style: WriterStyle) {
    const { prefixes = {} } = style;
    // The writer spells these two prefixes itself.
    const own = { rdf: RDF, ...(outline.hasDirections ? { its: ITS } : {}) };
    const all = { ...prefixes, ...vocabularyPrefixes(outline, prefixes), ...own };
    for (const [prefix, namespace] of Object.entries('rdf' in prefixes ? all : { ...own, ...all })) {
      // Few programs read a relative namespace, so one is declared only for a predicate that has no other name.
      const isNeedless =
        isMadeUp(namespace, style) && ![...outline.predicates.keys()].some((iri) => iri.startsWith(namespace));
      if (!isNeedless && !/^xml(?:ns)?$/.test(prefix) && namespace !== XML && namespace !== XMLNS)
        this.declared.set(prefix, namespace);
    }
    let made = 0;
    for (const iri of outline.predicates.keys()) {
      if (this.find(iri)) continue;
      do made++;
      while (this.declared.has(`ns${made}`));
      this.declared.set(`ns${made}`, splitForXml(iri) as string);
    }
  }

  /** The IRI as an element name, if a declared namespace fits it. */
  nameOf(iri: string): string | undefined {
    if (!this.names.has(iri)) this.names.set(iri, splitForXml(iri) && this.find(iri));
    return this.names.get(iri);
  }

  propertyName(iri: string): string | undefined {
    return this.nameOf(iri) ?? this.find(iri);
  }

  private find(iri: string): string | undefined {
    let best: string | undefined;
    let length = 0;
    for (const [prefix, namespace] of this.declared) {
      if (namespace.length <= length || !iri.startsWith(namespace) || !isXmlName(iri.slice(namespace.length))) continue;
      length = namespace.length;
      best = `${prefix}${prefix && ':'}${iri.slice(length)}`;
    }
    return best;
  }
}

class XmlText {
  constructor(
    private readonly outline: GraphOutline,
    private readonly namespaces: Namespaces,
    private readonly style: WriterStyle,
  ) {}

  node(description: Description, indent: string): string {
    const { subject, predicates, objects } = description;
    const isTyped = predicates[0]?.value === RDF_TYPE && objects[0].termType === 'NamedNode';
    const type =
      isTyped &&
      !isMadeUp(objects[0].value, this.style) &&
      !this.outline.nestedAt(description, 0) &&
      this.namespaces.nameOf(objects[0].value);
    const name = type || 'rdf:Description';
    const start = `${indent}<${name}${description.isAnonymous ? '' : this.reference('about', subject)}`;
    let body = '';
    for (let at = type ? 1 : 0; at < objects.length; at++) body += this.nestedProperty(description, at, indent + STEP);
    return body ? `${start}>\n${body}${indent}</${name}>\n` : `${start}/>\n`;
  }

  private reference(attribute: 'about' | 'resource' | 'datatype', { termType, value }: Term): string {
    // An XML name cannot begin with a digit. Labels that the new spelling could meet move along with it.
    if (termType === 'BlankNode') return ` rdf:nodeID="${/^_*\d/.test(value) ? '_' : ''}${value}"`;
    const isInFull = attribute === 'datatype' && !isMadeUp(value, this.style);
    return ` rdf:${attribute}="${escapeXmlAttribute(isInFull ? value : (relativeSpelling(value, this.style) ?? value))}"`;
  }

  private nestedProperty(holder: Description, position: number, indent: string): string {
    const name = this.namespaces.propertyName(holder.predicates[position].value);
    const nested = this.outline.nestedAt(holder, position);
    if (!nested) return this.property(name as string, holder.objects[position], indent);
    const inner = indent + STEP;
    if (!nested.isList) return `${indent}<${name}>\n${this.node(nested, inner)}${indent}</${name}>\n`;
    let items = '';
    for (const [cell, at] of this.outline.items(nested)) {
      const item = this.outline.nestedAt(cell, at);
      items += item
        ? this.node(item, inner)
        : `${inner}<rdf:Description${this.reference('about', cell.objects[at])}/>\n`;
    }
    return `${indent}<${name} rdf:parseType="Collection">\n${items}${indent}</${name}>\n`;
  }

  private property(name: string, object: Term, indent: string): string {
    if (object.termType === 'Literal') {
      return `${indent}<${name}${this.qualifier(object)}>${escapeXmlText(object.value)}</${name}>\n`;
    }
    if (object.termType !== 'Quad') return `${indent}<${name}${this.reference('resource', object)}/>\n`;
    const triple = object as Quad;
    const inner = indent + STEP;
    return (
      `${indent}<${name} rdf:parseType="Triple">\n${inner}<rdf:Description${this.reference('about', triple.subject)}>\n` +
      this.property(this.namespaces.propertyName(triple.predicate.value) as string, triple.object, inner + STEP) +
      `${inner}</rdf:Description>\n${indent}</${name}>\n`
    );
  }

  private qualifier(literal: Literal): string {
    const { language, direction, datatype } = literal;
    if (language)
      return ` xml:lang="${escapeXmlAttribute(writtenLanguage(literal))}"${direction ? ` its:dir="${direction}"` : ''}`;
    return datatype.value === XSD_STRING ? '' : this.reference('datatype', datatype);
  }
}

export function* writeRdfXml(outline: GraphOutline, style: WriterStyle): Pieces {
  yield* planNesting(outline, {
    mayUnlabel: mayUnlabel(style),
    fitsList: ({ termType }) => termType === 'NamedNode' || termType === 'BlankNode',
    hasAnnotations: false,
  });
  const namespaces = new Namespaces(outline, style);
  const attributes = Array.from(
    namespaces.declared,
    ([prefix, namespace]) =>
      `xmlns${prefix && ':'}${prefix}="${escapeXmlAttribute((isMadeUp(namespace, style) && relativeSpelling(namespace, style)) || namespace)}"`,
  );
  if (style.base && !style.isBaseImplied) attributes.push(`xml:base="${escapeXmlAttribute(style.base)}"`);
  if (outline.hasTripleTerms || outline.hasDirections) attributes.push('rdf:version="1.2"');
  if (outline.hasDirections) attributes.push('its:version="2.0"');
  yield `<?xml version="1.0" encoding="UTF-8"?>\n<rdf:RDF ${attributes.join('\n         ')}>\n`;

  const text = new XmlText(outline, namespaces, style);
  for (const description of outline.descriptions()) if (!description.parent) yield `\n${text.node(description, STEP)}`;
  yield '\n</rdf:RDF>\n';
}
