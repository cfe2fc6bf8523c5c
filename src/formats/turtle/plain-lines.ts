import { factory, type NamedNode, type Quad } from '../../rdf/terms.ts';

export const IRI = String.raw`<([A-Za-z][A-Za-z0-9+.-]*:[^\x00-\x20<>\\"{}|^\x60]*)>`;
export const STRING = String.raw`"([^"\\\r\n]*(?:\\["\\nrt][^"\\\r\n]*)*)"`;
export const LANGUAGE = '@([A-Za-z]{1,8}(?:-[A-Za-z0-9]{1,8})*)';
const DATATYPE = String.raw`\^\^${IRI}(?<![lL]angString>)`;
const LINE = new RegExp(String.raw`${IRI} ${IRI} (?:${IRI}|${STRING}(?:${LANGUAGE}|${DATATYPE})?) \.\r?\n`, 'y');

const ESCAPED: Readonly<Record<string, string>> = { n: '\n', r: '\r', t: '\t' };
export const unescaped = (text: string): string =>
  text.includes('\\') ? text.replace(/\\(.)/g, (_, char: string) => ESCAPED[char] ?? char) : text;

/**
 * The triples of N-Triples as programs write it, one to each line, in a fraction of the time that tokens take. It is
 * undefined if any line has more than absolute IRIs and simple literals, or is not valid: that is left to N3.
 */
export function readPlainLines(text: string): Quad[] | undefined {
  const quads: Quad[] = [];
  let subject: NamedNode | undefined;
  let predicate: NamedNode | undefined;
  LINE.lastIndex = 0;
  while (LINE.lastIndex < text.length) {
    const match = LINE.exec(text);
    if (!match) return undefined;
    const [, subjectIri, predicateIri, objectIri, value, language, datatype] = match;
    if (subject?.value !== subjectIri) subject = factory.namedNode(subjectIri);
    if (predicate?.value !== predicateIri) predicate = factory.namedNode(predicateIri);
    const object = objectIri
      ? factory.namedNode(objectIri)
      : factory.literal(unescaped(value), datatype ? factory.namedNode(datatype) : language);
    quads.push(factory.quad(subject, predicate, object));
  }
  return quads;
}
