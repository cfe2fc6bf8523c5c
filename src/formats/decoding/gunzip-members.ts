import { Gunzip } from 'fflate';

type Bytes = Uint8Array<ArrayBuffer>;

/**
 * Inflates gzip files that were joined end to end, as `cat` and bgzip make them. Browsers stop with an error after the
 * first, but are several times faster, so this runs only once they have.
 */
export async function* gunzipMembers(pieces: AsyncIterable<Bytes>): AsyncGenerator<Bytes> {
  const ready: Bytes[] = [];
  let members = 1;
  const gunzip = new Gunzip((bytes) => ready.push(bytes as Bytes));
  gunzip.onmember = () => members++;
  for await (const piece of pieces) {
    gunzip.push(piece);
    yield* ready.splice(0);
  }
  gunzip.push(new Uint8Array(), true);
  yield* ready;
  // It verifies no checksum, so with one member, the browser's verdict stands.
  if (members === 1) throw new Error('The gzip data is not valid.');
}
