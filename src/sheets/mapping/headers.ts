// An exported sheet needs no mapping, because its headers are one: `IRI`, `skos:prefLabel (@en)`, `dcterms:date
// (xsd:gYear)`, `schema:name (text)`, `skos:broader (IRI)` and `skos:broader (label)`.
import { isIri } from '../../rdf/iri.ts';
import { expandName, localName, type Prefixes, shrinkIri } from '../../rdf/prefixes.ts';
import { WELL_KNOWN_PREFIXES } from '../../rdf/well-known-prefixes.ts';
import type { ColumnMapping } from './mapping.ts';

export const IRI_HEADER = 'IRI';

/** A prefix is used only where it means the same with and without the document. */
function nameOf(iri: string, prefixes: Prefixes): string | undefined {
  const short = shrinkIri(iri, WELL_KNOWN_PREFIXES);
  return short && (expandName(short, prefixes) ?? iri) === iri ? short : undefined;
}

export function headerOf(column: Omit<ColumnMapping, 'header'>, prefixes: Prefixes): string {
  const { as, predicate = '', language, datatype } = column;
  const type = datatype && (nameOf(datatype, prefixes) ?? `<${datatype}>`);
  const kind = as === 'iri' ? IRI_HEADER : as === 'label' ? as : language ? `@${language}` : (type ?? 'text');
  return `${nameOf(predicate, prefixes) ?? `${localName(predicate)} <${predicate}>`} (${kind})`;
}

/** The IRI that a name stands for, written `<iri>`, `prefix:name`, or in full. */
export function iriNamed(name: string, prefixes: Prefixes): string | undefined {
  const isFull = /^(?:[a-z][\w+.-]*:\/\/|(?:urn|mailto|tag|tel|info|ark|doi|geo|data):)/i.test(name);
  const iri = /<([^<>]*)>$/.exec(name)?.[1] ?? expandName(name, prefixes) ?? (isFull ? name : undefined);
  return iri && isIri(iri) ? iri : undefined;
}

/** The column that an export's header stands for, if it is one. */
export function columnOfHeader(header: string, prefixes: Prefixes): ColumnMapping | undefined {
  const [, name, kind] = /^(.+?) \((\S+)\)(?: \[[A-Z]+\])?$/.exec(header) ?? [];
  const known = { ...WELL_KNOWN_PREFIXES, ...prefixes };
  const predicate = name && iriNamed(name, known);
  if (!predicate) return undefined;
  const column = { header, predicate, separator: '|', exact: true };
  if (/^(?:text|iri|label)$/i.test(kind)) return { ...column, as: kind.toLowerCase() as 'text' | 'iri' | 'label' };
  if (kind.startsWith('@')) return { ...column, as: 'text', language: kind.slice(1) };
  const datatype = iriNamed(kind, known);
  return datatype ? { ...column, as: 'value', datatype } : undefined;
}

/** Headers match whatever their letter case and spacing. */
export const headerKey = (header: string): string => header.normalize().toLowerCase().replace(/\s+/g, '');
