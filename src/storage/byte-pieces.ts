// Tells new bytes as pieces of old ones, in the manner of rsync. The old bytes are indexed in blocks by a hash. A
// window rolls over the new bytes, and where it meets a block, the match is stretched both ways as far as it holds.
// It knows nothing of lines or encodings, and a part that has moved is one piece like any other.

/** A range of the old bytes, or new bytes as a string with one character for each. */
export type BytePiece = readonly [start: number, end: number] | string;

const BLOCK = 32;
const FACTOR = 0x01000193;
/** What the byte that leaves the window has been multiplied by. */
const LEAVING = Array.from({ length: BLOCK }).reduce((power: number) => Math.imul(power, FACTOR), 1);

function hashAt(bytes: Uint8Array, start: number): number {
  let hash = 0;
  for (let at = start; at < start + BLOCK; at++) hash = (Math.imul(hash, FACTOR) + bytes[at]) | 0;
  return hash;
}

export function byteString(bytes: Uint8Array): string {
  let text = '';
  for (let at = 0; at < bytes.length; at += 8192) text += String.fromCharCode(...bytes.subarray(at, at + 8192));
  return text;
}

export function piecesOf(before: Uint8Array, after: Uint8Array): BytePiece[] {
  const blocks = new Map<number, number>();
  for (let start = before.length - BLOCK; start >= 0; start -= BLOCK) blocks.set(hashAt(before, start), start);

  const pieces: BytePiece[] = [];
  let told = 0;
  let hash = hashAt(after, 0);
  for (let at = 0; at + BLOCK <= after.length; ) {
    const start = blocks.get(hash);
    let [back, ahead] = [0, 0];
    if (start !== undefined) {
      while (at + ahead < after.length && before[start + ahead] === after[at + ahead]) ahead++;
    }
    if (start === undefined || ahead < BLOCK) {
      hash = (Math.imul(hash, FACTOR) + after[at + BLOCK] - Math.imul(after[at], LEAVING)) | 0;
      at++;
      continue;
    }
    while (at - back > told && before[start - back - 1] === after[at - back - 1]) back++;
    if (at - back > told) pieces.push(byteString(after.subarray(told, at - back)));
    pieces.push([start - back, start + ahead]);
    at += ahead;
    told = at;
    hash = hashAt(after, at);
  }
  if (told < after.length) pieces.push(byteString(after.subarray(told)));
  return pieces;
}

/** Undefined if a piece lies outside the old bytes. */
export function fromPieces(before: Uint8Array<ArrayBuffer>, pieces: readonly BytePiece[]): Blob | undefined {
  if (pieces.some((piece) => typeof piece !== 'string' && piece[1] > before.length)) return undefined;
  return new Blob(
    pieces.map((piece) =>
      typeof piece === 'string' ? Uint8Array.from(piece, (char) => char.charCodeAt(0)) : before.subarray(...piece),
    ),
  );
}
