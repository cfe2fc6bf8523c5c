import { BlankNodeLabels } from '../../formats/blank-nodes.ts';
import { quietTerms } from '../../formats/odd-terms.ts';
import { rdfXmlParser } from '../../formats/rdfxml/rdfxml-reader.ts';
import { escapeXmlAttribute } from '../../formats/rdfxml/xml-text.ts';
import { RDF } from '../../rdf/namespaces.ts';
import type { Prefixes } from '../../rdf/prefixes.ts';
import type { Quad } from '../../rdf/terms.ts';
import { Problem } from '../../task/problem.ts';
import type { XmlAlphabet } from './spell-text.ts';

export const XML_LITERAL = `${RDF}XMLLiteral`;

const CONTEXTS = [0, 8, 32];

/** The literal that markup gives under `rdf:parseType="Literal"`; nothing if it is not well-formed. */
function literalOf(markup: string, namespaces: Prefixes): string | undefined {
  let value: string | undefined;
  const ignore = (): void => undefined;
  const emit = ({ object }: Quad): void => {
    value = object.value;
  };
  const blanks = new BlankNodeLabels('b');
  const parser = rdfXmlParser({
    base: RDF,
    strict: false,
    blanks,
    layout: 'rdf',
    ...quietTerms(),
    emit,
    declarePrefix: ignore,
    notice: ignore,
  });
  const declarations = Object.entries(namespaces).map(
    ([prefix, iri]) => ` xmlns${prefix && ':'}${prefix}="${escapeXmlAttribute(iri)}"`,
  );
  try {
    parser.write(`<_:Description xmlns:_="${RDF}"${declarations.join('')}><_:value _:parseType="Literal">`);
    parser.write(`${markup}</_:value></_:Description>`);
    parser.close();
    return value;
  } catch (error) {
    if (error instanceof Problem) return undefined;
    throw error;
  }
}

/** The old markup with the one stretch changed in which the two values differ, found by more and more context. */
function* editedMarkup(raw: string, before: string, after: string): Generator<string> {
  const shortest = Math.min(before.length, after.length);
  let [lead, rest] = [0, 0];
  while (lead < shortest && before[lead] === after[lead]) lead++;
  while (rest < shortest - lead && before.at(-1 - rest) === after.at(-1 - rest)) rest++;
  for (const left of CONTEXTS) {
    for (const right of CONTEXTS) {
      const cut = (value: string): string => value.slice(Math.max(0, lead - left), value.length - rest + right);
      yield raw.replace(cut(before), () => cut(after));
    }
  }
}

/** Markup that reads as that XML literal where these namespaces are in force, if there is any. */
export function markupFor(
  value: string,
  namespaces: Prefixes,
  { lineEnd, holds }: XmlAlphabet,
  old?: { readonly raw: string; readonly value: string },
): string | undefined {
  const withFeeds = old?.raw.replaceAll(lineEnd, '\n') ?? '';
  for (const candidate of [...(old ? editedMarkup(withFeeds, old.value, value) : []), value]) {
    const isHeld = [...candidate].every((char) => char < '\x7F' || holds(char) || withFeeds.includes(char));
    if (isHeld && literalOf(candidate, namespaces) === value) return candidate.replaceAll('\n', lineEnd);
  }
  return undefined;
}
