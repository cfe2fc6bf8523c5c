export const ABSENT = -1;

/** A hash table between integers from 0 up. A build looks up millions, and this is several times quicker than `Map`. */
export class IntMap {
  size = 0;
  /** Pairs of a key + 1, or 0 where there is none, and its value. */
  private cells = new Int32Array(128);
  private shift = 26;

  get(key: number): number {
    const at = this.placeOf(key);
    return this.cells[at] === 0 ? ABSENT : this.cells[at + 1];
  }

  /** Only for a key that is absent. */
  add(key: number, value: number): void {
    if (this.size * 4 >= this.cells.length) this.grow();
    const at = this.placeOf(key);
    this.cells[at] = key + 1;
    this.cells[at + 1] = value;
    this.size++;
  }

  clear(): void {
    this.cells.fill(0);
    this.size = 0;
  }

  private placeOf(key: number): number {
    const { cells } = this;
    let at = (Math.imul(key, 0x9e3779b1) >>> this.shift) << 1;
    while (cells[at] !== 0 && cells[at] !== key + 1) at = (at + 2) & (cells.length - 1);
    return at;
  }

  private grow(): void {
    const old = this.cells;
    this.cells = new Int32Array(old.length * 2);
    this.shift--;
    this.size = 0;
    for (let at = 0; at < old.length; at += 2) if (old[at] !== 0) this.add(old[at] - 1, old[at + 1]);
  }
}
