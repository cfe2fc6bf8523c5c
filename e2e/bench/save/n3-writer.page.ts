import { Parser, Store, Writer } from 'n3';
import { timed } from '../measure.ts';

let store = new Store();

export async function load(url) {
  store = new Store(new Parser().parse(await (await fetch(url)).text()));
}

/** Only the writing is timed: the quads are already out of the store, and nothing is compressed. */
export function write(options) {
  const quads = store.getQuads();
  return timed(() => {
    const writer = new Writer(options);
    if (options.format === 'N-Triples') return new Blob([writer.quadsToString(quads)]);
    writer.addQuads(quads);
    return new Promise((resolve) => writer.end((_, text) => resolve(new Blob([text]))));
  });
}
