import { Parser, Store, Writer } from 'n3';
import { timed } from '../measure.ts';

let store = new Store();

/** The text is already in memory, and is let go before memory is measured. */
export async function load(url) {
  const text = await (await fetch(url)).text();
  return timed(() => {
    store = new Store(new Parser({ format: 'N-Triples' }).parse(text));
  });
}

export function write() {
  const quads = store.getQuads();
  return timed(() => new Blob([new Writer({ format: 'N-Triples' }).quadsToString(quads)]));
}
