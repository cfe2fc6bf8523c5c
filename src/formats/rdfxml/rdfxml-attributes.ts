import type { SaxesTagNS } from '@rubensworks/saxes';
import { RDF } from '../../rdf/namespaces.ts';
import { Problem } from '../../task/problem.ts';
import { checkedIri, checkedLanguage } from '../checked-terms.ts';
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

/** RDF/XML of 1999 wrote these without a prefix, which is still allowed. */
const UNPREFIXED = new Set(['about', 'ID', 'resource', 'parseType', 'type']);
const MORE_SYNTAX = new Set(['annotation', 'annotationNodeID', 'li', 'Description']);
const LABELS = new Set(['ID', 'nodeID', 'annotationNodeID']);

export function invalid(message: string, hint?: string): Problem {
  return new Problem(message, { code: 'syntax', hint });
}

/** Sorts an element's attributes by what they do. Of the syntax attributes, only those `allowed` may be there. */
export function readAttributes(tag: SaxesTagNS, outer: XmlScope, allowed: readonly string[]): Attributes {
  let scope = outer;
  const syntax: Record<string, string> = {};
  const properties: [string, string, string][] = [];
  for (const name in tag.attributes) {
    const { local, value, uri: written } = tag.attributes[name];
    const uri = written || (UNPREFIXED.has(local) ? RDF : '');
    if (uri === XML && local === 'lang') {
      scope = { ...scope, language: value && checkedLanguage(value) };
    } else if (uri === XML && local === 'base') {
      scope = { ...scope, base: checkedIri(value, outer.base).value };
    } else if (uri === ITS && local === 'dir') {
      if (value !== '' && value !== 'ltr' && value !== 'rtl') throw invalid(`${name} must be “ltr” or “rtl”.`);
      scope = { ...scope, direction: value };
    } else if (uri === RDF && local === 'version') {
      scope = { ...scope, version: value };
    } else if (uri === RDF && (SYNTAX_NAMES.has(local) || MORE_SYNTAX.has(local))) {
      if (!allowed.includes(local)) throw invalid(`${name} is not allowed on <${tag.name}> here.`);
      if (LABELS.has(local) && !isXmlName(value)) {
        throw invalid(
          `“${value}” is not a valid ${name}.`,
          'Begin it with a letter, and use no spaces, colons or slashes.',
        );
      }
      syntax[local] = value;
    } else if (uri !== XMLNS && !/^xml/i.test(name) && !(uri === ITS && local === 'version')) {
      if (!uri) throw invalid(`The attribute “${name}” has no namespace.`, 'Give it a prefix.');
      properties.push([uri + local, value, name]);
    }
  }
  return { scope, syntax, properties };
}
