/** A growing list of 32-bit integers. `data` is replaced as it grows. */
export class IntList {
  data: Int32Array = new Int32Array(16);
  length = 0;

  push(value: number): void {
    if (this.length === this.data.length) this.reserve(this.length + 1);
    this.data[this.length++] = value;
  }

  reserve(capacity: number): void {
    if (capacity <= this.data.length) return;
    const larger = new Int32Array(Math.max(capacity, this.data.length * 2));
    larger.set(this.data);
    this.data = larger;
  }

  /** Zeros in place of what it held. A little room is left over, so that the next use is likely to fit too. */
  zeros(length: number): Int32Array {
    if (length > this.data.length) this.data = new Int32Array(length + (length >> 2));
    else this.data.fill(0, 0, length);
    this.length = length;
    return this.data;
  }

  /** A copy with no spare room. */
  toArray(): Int32Array {
    return this.data.slice(0, this.length);
  }
}

/** The first index in [from, to) of a sorted array whose value is at least `value`; `to` when there is none. */
export function lowerBound(sorted: ArrayLike<number>, value: number, from = 0, to = sorted.length): number {
  let low = from;
  let high = to;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (sorted[middle] < value) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** -1 when the value is absent. */
export function sortedIndexOf(sorted: ArrayLike<number>, value: number): number {
  const index = lowerBound(sorted, value);
  return index < sorted.length && sorted[index] === value ? index : -1;
}
