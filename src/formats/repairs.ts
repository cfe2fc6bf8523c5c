import { namespaceOf } from '../rdf/prefixes.ts';
import { WELL_KNOWN_PREFIXES } from '../rdf/well-known-prefixes.ts';
import { plural } from '../text/plural.ts';
import { LINE_BREAK } from './decoding/decode.ts';
import { type Format, isLineFormat } from './format.ts';

/** Named as the `code` of the problem that it mends. */
export type RepairKind = 'undeclared-prefix' | 'space-in-iri';

export interface Repair {
  readonly kind: RepairKind;
  readonly label: string;
}

interface Mended {
  readonly text: string;
  /** Absent when there was nothing to mend. */
  readonly label?: string;
}

/** Enough of Turtle to tell IRIs and prefixes from look-alikes in comments and strings, also in text that is broken. */
const TURTLE_PARTS =
  /#.*|"""[\s\S]*?(?<!\\)"""|'''[\s\S]*?(?<!\\)'''|"(?:[^"\\\r\n]|\\.)*"|'(?:[^'\\\r\n]|\\.)*'|<<|<([^<>"\r\n]*)>|(prefix\s+)?([\p{L}_][\p{L}\p{N}_.-]*)?:(?:[^\s<>"'#\\;,()[\]{}]|\\.)*|[\p{L}\p{N}_-]+/giu;
const XML_IRI = /<!--[\s\S]*?-->|<!\[CDATA\[[\s\S]*?\]\]>|(?<=:(?:about|resource|datatype|base)\s*=\s*)(["'])(.*?)\1/g;
const JSON_IRI = /(?<="(?:@id|id|url|sameAs)"\s*:\s*)(")([^"\r\n]*)"/g;
const XML_ROOT = /^(?:\s|<\?.*?\?>|<!--.*?-->|<!DOCTYPE[^[>]*(?:\[.*?\]\s*)?>)*<[\w:.-]+/s;

function encodeSpaces(text: string, format: Format): Mended {
  let count = 0;
  const encode = (written: string, open: string, iri: string | undefined, close: string): string => {
    if (!iri?.includes(' ')) return written;
    count++;
    return open + iri.trim().replaceAll(' ', '%20') + close;
  };
  const mended =
    format === 'rdfxml' || format === 'jsonld'
      ? text.replace(format === 'rdfxml' ? XML_IRI : JSON_IRI, (all, quote, iri) => encode(all, quote, iri, quote))
      : text.replace(TURTLE_PARTS, (all, iri) => encode(all, '<', iri, '>'));
  return { text: mended, label: count > 0 ? `Repair ${plural(count, 'IRI')}: write spaces as %20` : undefined };
}

function undeclaredInTurtle(text: string): string[] {
  const declared = new Set<string>();
  const missing = new Set<string>();
  for (const [, , keyword, prefix] of text.matchAll(TURTLE_PARTS)) {
    if (keyword) declared.add(prefix);
    else if (prefix && !declared.has(prefix)) missing.add(prefix);
  }
  return [...missing];
}

function undeclaredInXml(text: string): string[] {
  const used = new Set(Array.from(text.matchAll(/<([\w.-]+):|\s([\w.-]+):[\w.-]+\s*=\s*["']/g), ([, a, b]) => a ?? b));
  return [...used].filter((prefix) => !/^xml/.test(prefix) && !text.includes(`xmlns:${prefix}=`));
}

function declareInTurtle(text: string, prefixes: readonly string[], lineEnd: string): string {
  // After the declarations that open the file, in their style; where there are none, after the opening comments.
  const opening = /^(?:[ \t]*(?:#.*|(?:@?(?:prefix|base|version))\s.*)?(?:\r\n?|\n))*/i.exec(text)?.[0] ?? '';
  const last = [...opening.matchAll(/^[ \t]*(@?)(?:prefix|base|version)\s.*(?:\r\n?|\n)/gim)].at(-1);
  const at = last ? last.index + last[0].length : opening.length;
  const [before, after] = last && !last[1] ? ['PREFIX', ''] : ['@prefix', ' .'];
  const lines = prefixes.map((prefix) => `${before} ${prefix}: <${WELL_KNOWN_PREFIXES[prefix]}>${after}${lineEnd}`);
  return text.slice(0, at) + lines.join('') + text.slice(at);
}

function declareInXml(text: string, prefixes: readonly string[]): string {
  const declarations = prefixes.map((prefix) => ` xmlns:${prefix}="${WELL_KNOWN_PREFIXES[prefix]}"`);
  return text.replace(XML_ROOT, (start) => start + declarations.join(''));
}

function declarePrefixes(text: string, format: Format): Mended {
  if (format === 'jsonld' || isLineFormat(format)) return { text };
  const undeclared = format === 'rdfxml' ? undeclaredInXml(text) : undeclaredInTurtle(text);
  const known = undeclared.filter((prefix) => namespaceOf(prefix, WELL_KNOWN_PREFIXES));
  if (known.length === 0) return { text };
  const lineEnd = LINE_BREAK.exec(text)?.[0] ?? '\n';
  return {
    text: format === 'rdfxml' ? declareInXml(text, known) : declareInTurtle(text, known, lineEnd),
    label: `Repair: add the ${known.length === 1 ? 'prefix' : 'prefixes'} ${known.map((prefix) => `${prefix}:`).join(' ')}`,
  };
}

/** Mends every fault of one kind, and nothing else. */
export function repair(text: string, format: Format, kind: RepairKind): Mended {
  if (format === 'html' || format === 'rdfjson') return { text };
  return kind === 'space-in-iri' ? encodeSpaces(text, format) : declarePrefixes(text, format);
}

/** The repairs that would change this text, among those for the problem codes given. */
export function findRepairs(text: string, format: Format, codes: readonly (string | undefined)[]): Repair[] {
  return (['undeclared-prefix', 'space-in-iri'] as const).flatMap((kind) => {
    const label = codes.includes(kind) ? repair(text, format, kind).label : undefined;
    return label ? [{ kind, label }] : [];
  });
}
