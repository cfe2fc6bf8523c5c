import { buf as crc32 } from 'crc-32';
import type { Slicer } from '../../task/slicer.ts';
import { type ByteSplice, type Bytes, splicedParts } from './byte-splice.ts';

const PIECE = 1 << 20;
/** Past this many, working with each stretch's checksum is slower than passing over all bytes. */
const MOST_SPLICES = 1000;

// A CRC-32 is a polynomial over GF(2), with x⁰ in its top bit. For that of two joined texts:
// crc(A B) = crc(A) · x^(8 × length of B) + crc(B).
const POLYNOMIAL = 0xedb88320;
const X_TO_THE_8 = 1 << 23;
/** x to this power is 1, so a shift can be undone by shifting on. */
const PERIOD = 2 ** 32 - 1;

function product(a: number, b: number): number {
  let sum = 0;
  for (let bits = a, term = b; bits !== 0; bits <<= 1, term = (term >>> 1) ^ (term & 1 ? POLYNOMIAL : 0)) {
    if (bits >>> 31) sum ^= term;
  }
  return sum;
}

function shifted(checksum: number, bytes: number): number {
  let result = checksum;
  for (let left = bytes, power = X_TO_THE_8; left > 0; left >>>= 1, power = product(power, power)) {
    if (left & 1) result = product(result, power);
  }
  return result;
}

/** The CRC-32 of the parts, one after another. */
export async function checksumOf(parts: readonly Bytes[], slicer: Slicer): Promise<number> {
  let checksum = 0;
  for (const part of parts) {
    for (let at = 0; at < part.length; at += PIECE) {
      checksum = crc32(part.subarray(at, at + PIECE), checksum);
      if (slicer.due) await slicer.pause();
    }
  }
  return checksum;
}

/** The CRC-32 of the content after the splices. Its longest kept stretch is not read, as `before` accounts for that. */
export async function splicedChecksum(
  content: Bytes,
  before: number,
  splices: readonly ByteSplice[],
  slicer: Slicer,
): Promise<number> {
  const cut = (start: number, end: number): Bytes => content.subarray(start, end);
  const parts = splicedParts({ start: 0, end: content.length }, splices, cut);
  if (splices.length > MOST_SPLICES) return checksumOf(parts, slicer);

  // Kept stretches and splices take turns.
  const oldParts = parts.map((part, at) => (at % 2 ? cut(splices[at >> 1].start, splices[at >> 1].end) : part));
  const longest = parts.reduce((best, part, at) => (at % 2 === 0 && part.length > parts[best].length ? at : best), 0);
  let [oldRest, newRest] = [0, 0];
  for (const [at, part] of parts.entries()) {
    const own = at === longest ? 0 : await checksumOf([part], slicer);
    newRest = shifted(newRest, part.length) ^ own;
    oldRest = shifted(oldRest, oldParts[at].length) ^ (at % 2 ? await checksumOf([oldParts[at]], slicer) : own);
  }
  const growthAfter = parts.reduce((sum, part, at) => sum + (at > longest ? part.length - oldParts[at].length : 0), 0);
  return newRest ^ shifted(before ^ oldRest, (growthAfter + PERIOD) % PERIOD);
}
