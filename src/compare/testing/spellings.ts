import fc from 'fast-check';
import { loadDocument } from '../../document/load.ts';
import { NO_ADDRESS } from '../../formats/no-address.ts';
import { writeText } from '../../formats/write.ts';
import { respelled } from './graphs.ts';

/** A way to write a graph as a file. */
export const spellings = fc.record({
  format: fc.constantFrom('turtle', 'trig', 'ntriples', 'nquads', 'rdfxml', 'jsonld', 'rdfjson'),
  seed: fc.nat(),
  prefixes: fc.constantFrom({}, { e: 'http://e/' }, { '': 'http://e/', other: 'http://e/p' }),
  keepLabels: fc.boolean(),
  lineEnd: fc.constantFrom('\n', '\r\n'),
});

/** As git hands a file over: with no name to tell its format. */
export const openUnnamed = async (content) =>
  (await loadDocument({ bytes: new Blob([content]), name: 'file', base: NO_ADDRESS })).document;

/** The quads, shuffled and relabelled, written as a file and read back. */
export async function spelt(quads, { format, seed, lineEnd, ...style }) {
  const text = await writeText(respelled(quads, seed).quads(), format, style);
  return openUnnamed(text.replaceAll('\n', lineEnd));
}
