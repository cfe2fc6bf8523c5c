const MOST_BYTES = 16_000_000;
const MOST_JOINS = 64;

/** The inner sides of recent joins, as IRI tokens. An edit empties it. */
export class JoinCache {
  private readonly entries = new Map<string, Int32Array>();
  private revision = -1;
  private bytes = 0;

  get(key: string, revision: number): Int32Array | undefined {
    return revision === this.revision ? this.entries.get(key) : undefined;
  }

  set(key: string, revision: number, tokens: Int32Array): void {
    if (revision < this.revision) return;
    if (revision > this.revision) {
      this.entries.clear();
      this.bytes = 0;
      this.revision = revision;
    }
    if (this.entries.has(key)) return;
    this.entries.set(key, tokens);
    this.bytes += tokens.byteLength;
    for (const [oldest, { byteLength }] of this.entries) {
      if (this.bytes <= MOST_BYTES && this.entries.size <= MOST_JOINS) break;
      this.entries.delete(oldest);
      this.bytes -= byteLength;
    }
  }
}
