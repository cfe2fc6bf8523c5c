import { Parser, Writer } from 'n3';
import { encodeText } from '../../../src/formats/decoding/encode.ts';
import { readRdf } from '../../../src/formats/read.ts';
import { writeRdf } from '../../../src/formats/write.ts';
import { timed } from '../measure.ts';

const prefixes = {
  schema: 'http://schema.org/',
  xsd: 'http://www.w3.org/2001/XMLSchema#',
  artwork: 'http://www.tate.org.uk/art/artworks/',
};
const textAt = async (url) => (await fetch(url)).text();
let quads = [];

async function fileAt(url, gzip) {
  const bytes = await encodeText(await textAt(url), { encoding: 'utf-8', bom: false, gzip });
  // A new Blob is still being handed to the browser; reading its end waits for that.
  await bytes.slice(-1).arrayBuffer();
  return bytes;
}

/** From the file's bytes to the first report of progress, and to the last quad. */
export async function read(url, gzip) {
  const bytes = await fileAt(url, gzip);
  const start = performance.now();
  let first = 0;
  const onProgress = () => {
    first ||= performance.now() - start;
  };
  await readRdf({ bytes, name: 'tate.nt', base: url }, () => undefined, { onProgress });
  return { first, all: performance.now() - start };
}

/** From the same bytes, by way of one string. The quads are dropped as they come, as in `read`. */
export async function n3Read(url, gzip) {
  const bytes = await fileAt(url, gzip);
  return timed(async () => {
    const text = await (gzip
      ? new Response(bytes.stream().pipeThrough(new DecompressionStream('gzip')))
      : bytes
    ).text();
    await new Promise((resolve) => new Parser({ format: 'N-Triples' }).parse(text, (_, quad) => quad || resolve()));
  });
}

export async function load(url) {
  quads = new Parser({ format: 'N-Triples' }).parse(await textAt(url));
}

export const write = (format) => timed(() => writeRdf(quads, format, { prefixes }));

export const n3Write = (format) =>
  timed(() => {
    if (format === 'N-Triples') return new Blob([new Writer({ format }).quadsToString(quads)]);
    const writer = new Writer({ prefixes });
    writer.addQuads(quads);
    return new Promise((resolve) => writer.end((_, text) => resolve(new Blob([text]))));
  });
