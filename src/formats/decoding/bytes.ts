import { Problem } from '../../task/problem.ts';
import { GZIP_RATIO_FROM_BYTES, MAX_BYTES, MAX_GZIP_RATIO, megabytes, tooLarge } from '../limits.ts';

type Bytes = Uint8Array<ArrayBuffer>;

const PLAIN_PIECE = 65_536;
/** A browser inflates each piece in one go, so a large one would hold up the first rows. */
const GZIP_PIECE = 16_384;
const TYPICAL_GZIP_RATIO = 16;

export function likelyContentSize({ bytes, gzip }: { readonly bytes: Blob; readonly gzip: boolean }): number {
  return bytes.size * (gzip ? TYPICAL_GZIP_RATIO : 1);
}

export async function isGzip(file: Blob): Promise<boolean> {
  const [first, second] = new Uint8Array(await file.slice(0, 2).arrayBuffer());
  return first === 0x1f && second === 0x8b;
}

export async function isZip(file: Blob): Promise<boolean> {
  return (await file.slice(0, 4).text()) === 'PK\x03\x04';
}

async function* drain(stream: ReadableStream<Bytes>, size: number): AsyncGenerator<Bytes> {
  const reader = stream.getReader();
  let isWaitingOnCaller = false;
  try {
    for (let next = await reader.read(); !next.done; next = await reader.read()) {
      isWaitingOnCaller = true;
      for (let at = 0; at < next.value.length; at += size) yield next.value.subarray(at, at + size);
      isWaitingOnCaller = false;
    }
  } finally {
    if (isWaitingOnCaller) await reader.cancel();
  }
}

function inflateNatively(pieces: AsyncGenerator<Bytes>): AsyncGenerator<Bytes> {
  const compressed = new ReadableStream<BufferSource>({
    async pull(controller) {
      const { done, value } = await pieces.next();
      if (done) controller.close();
      else controller.enqueue(value);
    },
    cancel: async () => void (await pieces.return(undefined)),
  });
  return drain(compressed.pipeThrough(new DecompressionStream('gzip')), PLAIN_PIECE);
}

async function* inflate(pieces: () => AsyncGenerator<Bytes>): AsyncGenerator<Bytes> {
  let given = 0;
  try {
    for await (const chunk of inflateNatively(pieces())) {
      given += chunk.length;
      yield chunk;
    }
  } catch (error) {
    if (!(error instanceof TypeError)) throw error;
    const { gunzipMembers } = await import('./gunzip-members.ts');
    for await (const chunk of gunzipMembers(pieces())) {
      if (chunk.length > given) yield chunk.subarray(given);
      given = Math.max(0, given - chunk.length);
    }
  }
}

/** A file's content in pieces, decompressed if need be. `onRead` is told how many of the file's own bytes are used. */
export async function* byteChunks(file: Blob, gzip: boolean, onRead?: (bytes: number) => void): AsyncGenerator<Bytes> {
  if (file.size > MAX_BYTES) throw tooLarge(megabytes(MAX_BYTES));
  let read = 0;
  async function* pieces(): AsyncGenerator<Bytes> {
    read = 0;
    const size = gzip ? GZIP_PIECE : PLAIN_PIECE;
    // Setting up a stream costs more than reading a small file.
    const whole = file.size <= size ? [new Uint8Array(await file.arrayBuffer())] : undefined;
    for await (const piece of whole ?? drain(file.stream(), size)) {
      read += piece.length;
      onRead?.(read);
      yield piece;
    }
  }
  if (!gzip) return yield* pieces();

  let inflated = 0;
  try {
    for await (const chunk of inflate(pieces)) {
      inflated += chunk.length;
      if (inflated > MAX_BYTES) throw tooLarge(`${megabytes(MAX_BYTES)} after decompression`);
      if (inflated > GZIP_RATIO_FROM_BYTES && inflated > read * MAX_GZIP_RATIO) {
        throw new Problem(`The gzip file expands more than ${MAX_GZIP_RATIO} times, which is the limit.`, {
          code: 'limit',
          hint: 'If you trust it, decompress it yourself and open the result.',
        });
      }
      yield chunk;
    }
  } catch (cause) {
    if (cause instanceof Problem || cause instanceof DOMException) throw cause;
    const hint = 'Download it again, or decompress it yourself and open the result.';
    throw new Problem('The gzip file is damaged or cut off.', { code: 'gzip', hint }, { cause });
  }
}

export function joinBytes(first: Bytes, second: Bytes): Bytes {
  if (first.length === 0) return second;
  const joined = new Uint8Array(first.length + second.length);
  joined.set(first);
  joined.set(second, first.length);
  return joined;
}

/** At least the first `size` bytes of the content, or all of it. */
export async function headBytes(file: Blob, gzip: boolean, size: number): Promise<Bytes> {
  let head = new Uint8Array();
  for await (const chunk of byteChunks(file, gzip)) {
    head = joinBytes(head, chunk);
    if (head.length >= size) break;
  }
  return head;
}
