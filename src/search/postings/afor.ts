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
const cutSizes = new Int32Array(CUTS.length);

function frameWidth(firstGroup: number, groups: number): number {
  let width = 0;
  for (let group = firstGroup; group < firstGroup + groups; group++) width = Math.max(width, groupWidths[group]);
  return width;
}

/** In bytes, with its code. A frame past the last of `count` integers is not written. */
function frameSize(firstGroup: number, groups: number, width: number, count: number): number {
  const length = Math.min(groups * GROUP, count - firstGroup * GROUP);
  return length <= 0 ? 0 : 1 + ((length * width + 7) >>> 3);
}

function smallestCut(count: number): readonly number[] {
  const a = groupWidths[0];
  const b = groupWidths[1];
  const c = groupWidths[2];
  const d = groupWidths[3];
  if (a === b && a === c && a === d) return CUTS[0];
  const first = frameSize(0, 1, a, count);
  const last = frameSize(3, 1, d, count);
  const leftHalf = frameSize(0, 2, Math.max(a, b), count);
  const rightHalf = frameSize(2, 2, Math.max(c, d), count);
  const leftApart = first + frameSize(1, 1, b, count);
  const rightApart = frameSize(2, 1, c, count) + last;
  cutSizes[0] = frameSize(0, 4, Math.max(a, b, c, d), count);
  cutSizes[1] = leftHalf + rightHalf;
  cutSizes[2] = leftHalf + rightApart;
  cutSizes[3] = first + frameSize(1, 2, Math.max(b, c), count) + last;
  cutSizes[4] = leftApart + rightHalf;
  cutSizes[5] = leftApart + rightApart;
  let best = 0;
  for (let cut = 1; cut < CUTS.length; cut++) if (cutSizes[cut] < cutSizes[best]) best = cut;
  return CUTS[best];
}

function packFrame(values: Int32Array, from: number, to: number, width: number, out: ByteWriter): void {
  const { view } = out;
  let at = out.length;
  let pending = 0;
  let pendingBits = 0;
  for (let index = from; index < to; index++) {
    const value = values[index];
    pending |= value << pendingBits;
    pendingBits += width;
    if (pendingBits < 32) continue;
    view.setInt32(at, pending, true);
    at += 4;
    pendingBits -= 32;
    pending = pendingBits === 0 ? 0 : value >>> (width - pendingBits);
  }
  view.setInt32(at, pending, true);
  out.length = at + ((pendingBits + 7) >> 3);
}

/** Appends the first `count` values, each taken as an unsigned 32-bit integer. */
export function encodeAfor(values: Int32Array, count: number, out: ByteWriter): void {
  out.reserve(count * 4 + (count >>> 3) + 5);
  for (let start = 0; start < count; start += WINDOW) {
    const end = Math.min(start + WINDOW, count);
    if (end - start <= GROUP) {
      // Most tokens are rare, and their few integers can only be one frame.
      let bits = 0;
      for (let index = start; index < end; index++) bits |= values[index];
      out.bytes[out.length++] = 32 - Math.clz32(bits);
      if (bits !== 0) packFrame(values, start, end, 32 - Math.clz32(bits), out);
      return;
    }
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
