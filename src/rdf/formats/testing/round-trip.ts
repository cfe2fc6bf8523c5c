import { isomorphic } from 'rdf-isomorphic';
import { factory, mapTerms, termKey } from '../../terms.ts';
import { findLosses } from '../losses.ts';
import { writeText } from '../write.ts';
import { BASE, read } from './read-text.ts';

export const WRITTEN_FORMATS = ['turtle', 'trig', 'ntriples', 'nquads', 'rdfxml', 'jsonld', 'rdfjson'];

/** rdf-isomorphic trips over some characters in a triple term, and overlooks a tag's letter case. */
const comparable = (quad) =>
  mapTerms(quad, (term) =>
    term.termType === 'Literal' ? factory.literal(Buffer.from(termKey(term)).toString('hex')) : term,
  );

/** Writes the quads in each format that can hold them and reads them back. Gives the text of each that differs. */
export async function roundTripFaults(quads, options = {}, formats = WRITTEN_FORMATS) {
  const faults = {};
  for (const format of formats) {
    if ((await findLosses(quads, format)).length > 0) continue;
    const text = await writeText(quads, format, options);
    const back = await read(text, { format, base: options.base ?? BASE }).catch((error) => error);
    if (back instanceof Error) faults[format] = `${back.message}\n${text}`;
    else if (!isomorphic(back.quads.map(comparable), quads.map(comparable))) faults[format] = text;
  }
  return faults;
}
