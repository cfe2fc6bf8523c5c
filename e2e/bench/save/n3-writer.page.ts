import { Parser, Store, Writer } from 'n3';
import { timed } from '../measure.ts';

/** Only the writing is timed: the quads are already out of the store, and nothing is compressed. */
export async function write(url, options) {
  const quads = new Store(new Parser().parse(await (await fetch(url)).text())).getQuads();
  return timed(() => {
    const writer = new Writer(options);
    if (options.format === 'N-Triples') return new Blob([writer.quadsToString(quads)]);
    writer.addQuads(quads);
    return new Promise((resolve) => writer.end((_, text) => resolve(new Blob([text]))));
  });
}

export async function gzip(url) {
  const file = await (await fetch(url)).blob();
  return timed(() => new Response(file.stream().pipeThrough(new CompressionStream('gzip'))).blob());
}
