// Only fflate's synchronous calls are used: its others start a worker from a blob, which the Content-Security-Policy
// forbids.
import { Unzip, UnzipInflate, unzipSync } from 'fflate';

export interface ZipMember {
  readonly name: string;
  /** Unpacked, as the archive claims. */
  readonly size: number;
}

const PIECE_BYTES = 16_384;

/** Throws a plain error if the archive is damaged. */
export function zipMembers(archive: Uint8Array): ZipMember[] {
  const members: ZipMember[] = [];
  unzipSync(archive, { filter: ({ name, originalSize }) => !members.push({ name, size: originalSize }) });
  return members;
}

/**
 * A member's content in pieces, some of them empty, so that the caller can pause. One that does not have the size that
 * it claims throws a plain error, so a limit on that size holds whatever the archive says.
 */
export function* zipContent(archive: Uint8Array, { name, size }: ZipMember): Generator<Uint8Array<ArrayBuffer>> {
  const ready: Uint8Array<ArrayBuffer>[] = [];
  let [length, isWhole] = [0, false];
  let failure: unknown;
  const unzip = new Unzip((file) => {
    if (file.name !== name || isWhole) return;
    file.ondata = (error, data, isLast) => {
      failure ??= error ?? undefined;
      if (failure) return;
      length += data.length;
      ready.push(data as Uint8Array<ArrayBuffer>);
      isWhole = isLast;
    };
    file.start();
  });
  unzip.register(UnzipInflate);
  for (let at = 0; at < archive.length && !isWhole && length <= size; at += PIECE_BYTES) {
    unzip.push(archive.subarray(at, at + PIECE_BYTES), at + PIECE_BYTES >= archive.length);
    if (failure) throw failure;
    if (length <= size) yield* ready.length > 0 ? ready.splice(0) : [new Uint8Array()];
  }
  if (!isWhole || length !== size) throw new Error(`${name} does not have the size that the archive gives.`);
}
