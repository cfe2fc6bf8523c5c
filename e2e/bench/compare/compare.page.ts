import { compareGraphs } from '../../../src/compare/compare.ts';
import { loadDocument } from '../../../src/document/load.ts';
import { timed } from '../measure.ts';
import { editedCopy, ontology } from './versions.ts';

async function readAndCompare(name, texts) {
  const files = texts.splice(0).map((text) => new Blob([text]));
  // A new Blob is still being handed to the browser; reading its end waits for that.
  for (const bytes of files) await bytes.slice(-1).arrayBuffer();
  const graphs = [];
  const reading = await timed(async () => {
    for (const bytes of files) graphs.push((await loadDocument({ bytes, name, base: location.href })).document.graph);
  });
  const start = performance.now();
  const { added, removed, edited } = await compareGraphs(...graphs);
  const comparing = performance.now() - start;
  return { reading, comparing, triples: graphs[0].size, found: [added.length, removed.length, edited.length] };
}

async function withCopy(url, edits) {
  const text = await (await fetch(url)).text();
  return [text, editedCopy(text, edits)];
}

export const corpus = async (url, edits) => readAndCompare('tate.nt', await withCopy(url, edits));

export const blankNodes = (count, edits) => readAndCompare('ontology.ttl', [ontology(count), ontology(count, edits)]);
