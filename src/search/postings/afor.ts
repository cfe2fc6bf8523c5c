import type { ByteWriter } from './byte-writer.ts';

// Adaptive Frame of Reference. Each window of 32 integers is cut into frames of 8, 16 or 32. A frame is one code byte
// (its size as 0, 1 or 2 in the top two bits, its bit width in the other six), then its integers packed lowest bit
// first. The count is stored elsewhere, so the last frame ends with the last integer.

const WINDOW = 32;
const GROUP = 8;
/** Every way to cut a window, in groups of 8. */
const CUTS: readonly (readonly number[])[] = [[4], [2, 2], [2, 1, 1], [1, 2, 1], [1, 1, 2], [1, 1, 1, 1]];
/** The widest integer that one 32-bit read holds at any bit offset. */
const WIDEST_IN_ONE_READ = 25;

const groupWidths = new Int32Array(WINDOW / GROUP);

function frameWidth(firstGroup: number, groups: number): number {
  let width = 0;
  for (let group = firstGroup; group < firstGroup + groups; group++) width = Math.max(width, groupWidths[group]);
  return width;
}

function smallestCut(count: number): readonly number[] {
  const first = groupWidths[0];
  if (count <= GROUP || (first === groupWidths[1] && first === groupWidths[2] && first === groupWidths[3])) {
    return CUTS[0];
  }
  let best = CUTS[0];
  let bestSize = Number.POSITIVE_INFINITY;
  for (const cut of CUTS) {
    let size = 0;
    for (let frame = 0, group = 0; group * GROUP < count; group += cut[frame++]) {
      const length = Math.min(cut[frame] * GROUP, count - group * GROUP);
      size += 1 + ((length * frameWidth(group, cut[frame]) + 7) >>> 3);
    }
    if (size < bestSize) {
      best = cut;
      bestSize = size;
    }
  }
  return best;
}

function packFrame(values: Int32Array, from: number, to: number, width: number, out: ByteWriter): void {
  const { bytes } = out;
  let at = out.length;
  let pending = 0;
  let pendingBits = 0;
  for (let index = from; index < to; index++) {
    const value = values[index];
    pending |= value << pendingBits;
    pendingBits += width;
    if (pendingBits < 32) continue;
    for (let shift = 0; shift < 32; shift += 8) bytes[at++] = pending >>> shift;
    pendingBits -= 32;
    pending = pendingBits === 0 ? 0 : value >>> (width - pendingBits);
  }
  for (let shift = 0; shift < pendingBits; shift += 8) bytes[at++] = pending >>> shift;
  out.length = at;
}

/** Appends the first `count` values, each taken as an unsigned 32-bit integer. */
export function encodeAfor(values: Int32Array, count: number, out: ByteWriter): void {
  out.reserve(count * 4 + (count >>> 3) + 1);
  for (let start = 0; start < count; start += WINDOW) {
    const end = Math.min(start + WINDOW, count);
    for (let group = 0, index = start; group < WINDOW / GROUP; group++) {
      let bits = 0;
      for (const stop = Math.min(index + GROUP, end); index < stop; index++) bits |= values[index];
      groupWidths[group] = 32 - Math.clz32(bits);
    }
    const cut = smallestCut(end - start);
    for (let frame = 0, group = 0; start + group * GROUP < end; group += cut[frame++]) {
      const from = start + group * GROUP;
      const width = frameWidth(group, cut[frame]);
      out.bytes[out.length++] = ((cut[frame] >>> 1) << 6) | width;
      if (width > 0) packFrame(values, from, Math.min(from + cut[frame] * GROUP, end), width, out);
    }
  }
}

/** Reads `count` values into `out`, and returns the offset after them. */
export function decodeAfor(view: DataView, offset: number, count: number, out: Int32Array): number {
  let at = offset;
  for (let index = 0; index < count; ) {
    const code = view.getUint8(at++);
    const width = code & 63;
    const end = Math.min(index + (GROUP << (code >>> 6)), count);
    let bit = 0;
    if (width === 0) {
      while (index < end) out[index++] = 0;
    } else if (width <= WIDEST_IN_ONE_READ) {
      const mask = (1 << width) - 1;
      for (; index < end; bit += width) out[index++] = (view.getInt32(at + (bit >>> 3), true) >> (bit & 7)) & mask;
    } else {
      for (; index < end; bit += width) {
        const low = view.getInt32(at + (bit >>> 3), true) >>> (bit & 7);
        const high = (view.getUint8(at + (bit >>> 3) + 4) << 24) << (8 - (bit & 7));
        out[index++] = (low | high) & (-1 >>> (32 - width));
      }
    }
    at += (bit + 7) >>> 3;
  }
  return at;
}
