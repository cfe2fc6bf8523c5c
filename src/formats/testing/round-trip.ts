import { isomorphic } from 'rdf-isomorphic';
import { factory, mapTerms, quadKeys, termKey } from '../../rdf/terms.ts';
import { findLosses } from '../losses.ts';
import { writeText } from '../write.ts';
import { BASE, read } from './read-text.ts';

const WRITTEN_FORMATS = ['turtle', 'trig', 'ntriples', 'nquads', 'rdfxml', 'jsonld', 'rdfjson'];

/** rdf-isomorphic trips over some characters in a triple term, and overlooks a tag's letter case. */
const comparable = (quad) =>
  mapTerms(quad, (term) =>
    term.termType === 'Literal' ? factory.literal(Buffer.from(termKey(term)).toString('hex')) : term,
  );

const keysOf = (quads) => [...new Set(quads.map((quad) => quadKeys(quad).join(' ')))].sort().join('\n');

const isSameGraph = (a, b) => keysOf(a) === keysOf(b) || isomorphic(a.map(comparable), b.map(comparable));

/** Writes the quads in each format that can hold them and reads them back. Gives the text of each that differs. */
export async function roundTripFaults(quads, options = {}) {
  const faults = {};
  // With no named graphs, TriG and N-Quads repeat Turtle and N-Triples, which are read more strictly.
  const texts = new Set();
  for (const format of WRITTEN_FORMATS) {
    if ((await findLosses(quads, format)).length > 0) continue;
    const text = await writeText(quads, format, options);
    if (texts.has(text)) continue;
    texts.add(text);
    const back = await read(text, { format, base: options.base ?? BASE }).catch((error) => error);
    if (back instanceof Error) faults[format] = `${back.message}\n${text}`;
    else if (!isSameGraph(back.quads, quads)) faults[format] = text;
  }
  return faults;
}
