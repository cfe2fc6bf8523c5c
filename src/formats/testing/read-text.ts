import { termText } from '../../rdf/term-text.ts';
import { readRdf } from '../read.ts';

export const BASE = 'http://base/dir/file';

export const lineOf = (quad) =>
  [quad.subject, quad.predicate, quad.object, quad.graph]
    .map((term) => termText(term))
    .join(' ')
    .trim()
    .replaceAll('http://www.w3.org/1999/02/22-rdf-syntax-ns#', 'rdf:')
    .replaceAll('http://www.w3.org/2001/XMLSchema#', 'xsd:');

/** Reads text or bytes. `lines` are the quads as N-Quads without dots, with rdf: and xsd: shortened. */
export async function read(content, input = {}, options = {}) {
  const quads = [];
  const result = await readRdf(
    { bytes: new Blob([content]), base: BASE, ...input },
    (quad) => quads.push(quad),
    options,
  );
  return { ...result, quads, lines: quads.map(lineOf) };
}

/** The message and details of the problem that reading this gives. */
export async function refusal(content, input = {}, options = {}) {
  const outcome = await read(content, input, options).catch((error) => error);
  if (outcome.name !== 'Problem') throw new Error(`Expected a problem, got ${outcome.stack ?? outcome.lines}`);
  return { message: outcome.message, ...outcome.details };
}
