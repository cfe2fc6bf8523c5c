import type { SaxesAttributeNS, SaxesTagNS } from '@rubensworks/saxes';
import { iriFault, resolveIri } from '../../rdf/iri.ts';
import { RDF } from '../../rdf/namespaces.ts';
import { Problem } from '../../task/problem.ts';
import type { TermReading } from '../odd-terms.ts';
import type { XmlLayout } from './xml-layout.ts';
import { ITS, isXmlName, SYNTAX_NAMES, XML, XMLNS } from './xml-text.ts';

/** What an element passes down to those inside it. */
export interface XmlScope {
  readonly base: string;
  readonly language: string;
  readonly direction: '' | 'ltr' | 'rtl';
  /** From `rdf:version`, which turns on the syntax of RDF 1.2. */
  readonly version: string;
}

export interface Attributes {
  readonly scope: XmlScope;
  /** `rdf:about` and its kind, by local name. */
  readonly syntax: Readonly<Record<string, string | undefined>>;
  /** The attributes that state a triple. */
  readonly properties: readonly (readonly [predicate: string, value: string, name: string])[];
}

/** As much of a reading as attributes take. */
export interface AttributeReading extends Pick<TermReading, 'language' | 'odd'> {
  readonly layout: XmlLayout;
}

type ElementRole = 'container' | 'node' | 'property';

const ALLOWED: Readonly<Record<ElementRole, readonly string[]>> = {
  container: [],
  node: ['about', 'ID', 'nodeID'],
  property: ['ID', 'resource', 'nodeID', 'datatype', 'parseType', 'annotation', 'annotationNodeID'],
};

/** RDF/XML of 1999 wrote these without a prefix, which is still allowed. */
const UNPREFIXED = new Set(['about', 'ID', 'resource', 'parseType', 'type']);
const MORE_SYNTAX = new Set(['annotation', 'annotationNodeID', 'li', 'Description']);
const LABELS = new Set(['ID', 'nodeID', 'annotationNodeID']);
const NO_TRIPLE = 'It gives no triple, and a save keeps it.';

export function invalid(message: string, hint?: string): Problem {
  return new Problem(message, { code: 'syntax', hint });
}

/** A name without a namespace is let off only in a text that is RDF beyond doubt. */
export function lacksNamespace(what: string, outcome: string, reading: AttributeReading): void {
  const [message, hint] = [`${what} has no namespace.`, 'Give it a prefix that is declared with xmlns.'];
  if (reading.layout === 'doubtful') throw invalid(message, hint);
  reading.odd(message, { hint, outcome });
}

/**
 * Whether a syntax attribute that is out of place counts. Files mix up rdf:about and rdf:resource. So does one that has
 * left out a level of elements, where a guess would invent triples; the capital letter of a class tells them apart.
 */
function countsOutOfPlace(tag: SaxesTagNS, name: string, role: ElementRole, reading: AttributeReading): boolean {
  const { local, value } = tag.attributes[name];
  const message = `${name} is not allowed on <${tag.name}> here.`;
  const isClass = /^\p{Lu}/u.test(tag.local);
  const isMixedUp = isClass ? role === 'node' && local === 'resource' : role === 'property' && local === 'about';
  const isIdle =
    role === 'container' || local === 'bagID' || (isClass && local === 'parseType' && value === 'Resource');
  if (reading.layout === 'doubtful' || !(isMixedUp || isIdle)) throw invalid(message);
  reading.odd(message, { outcome: isMixedUp ? `It is read as rdf:${isClass ? 'about' : 'resource'}.` : NO_TRIPLE });
  return isMixedUp;
}

/** The scope under one of an element's attributes, if that is `xml:lang` or `xml:base`. */
export function scopeUnder(
  { uri, local, value }: SaxesAttributeNS,
  scope: XmlScope,
  reading: AttributeReading,
): XmlScope {
  if (uri === XML && local === 'lang') return { ...scope, language: value && reading.language(value) };
  if (uri !== XML || local !== 'base') return scope;
  const hint = iriFault(value);
  const code = value.includes(' ') ? 'space-in-iri' : 'syntax';
  if (hint) reading.odd(`The base “${value.slice(0, 200)}” is not a valid IRI.`, { code, hint });
  return { ...scope, base: resolveIri(value, scope.base) };
}

/** Sorts an element's attributes by what they do. */
export function readAttributes(
  tag: SaxesTagNS,
  outer: XmlScope,
  role: ElementRole,
  reading: AttributeReading,
): Attributes {
  let scope = outer;
  const syntax: Record<string, string> = {};
  const properties: [string, string, string][] = [];
  for (const name in tag.attributes) {
    const attribute = tag.attributes[name];
    const { local, value } = attribute;
    let uri = attribute.uri || (UNPREFIXED.has(local) ? RDF : '');
    if (!uri && (local === 'nodeID' || local === 'datatype')) {
      lacksNamespace(`The attribute “${name}”`, `It is read as rdf:${name}.`, reading);
      uri = RDF;
    }
    if (uri === XML) {
      scope = scopeUnder(attribute, scope, reading);
    } else if (uri === ITS && local === 'dir') {
      if (value !== '' && value !== 'ltr' && value !== 'rtl') throw invalid(`${name} must be “ltr” or “rtl”.`);
      scope = { ...scope, direction: value };
    } else if (uri === RDF && local === 'version') {
      scope = { ...scope, version: value };
    } else if (uri === RDF && (SYNTAX_NAMES.has(local) || MORE_SYNTAX.has(local))) {
      if (!ALLOWED[role].includes(local) && !countsOutOfPlace(tag, name, role, reading)) continue;
      if (LABELS.has(local) && !isXmlName(value)) {
        const hint = 'Begin it with a letter, and use no spaces, colons or slashes.';
        reading.odd(`“${value.slice(0, 200)}” is not a valid ${name}.`, { hint });
      }
      syntax[local] = value;
    } else if (uri !== XMLNS && !/^xml/i.test(name) && !(uri === ITS && local === 'version')) {
      if (uri) properties.push([uri + local, value, name]);
      else lacksNamespace(`The attribute “${name}”`, NO_TRIPLE, reading);
    }
  }
  return { scope, syntax, properties };
}
