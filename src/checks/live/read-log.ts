import type { TermId } from '../../document/term-id.ts';

const [PREDICATE, READER, STAMP, NEXT, WIDTH] = [0, 1, 2, 3, 4];
const END = -1;
/** In place of a predicate: the reader looked at all of them. */
export const ANY_PREDICATE: TermId = 0;

/**
 * Who read what. Each place has a chain of entries in one typed array, newest first. A reader gets a new stamp each
 * time it runs, which outdates its earlier entries without a search for them; they go when the array is next full.
 */
export class ReadLog {
  private entries = new Int32Array(1024 * WIDTH);
  private used = 0;
  private readonly heads = new Map<number, number>();
  private readonly stamps = new Map<TermId, number>();
  private reader: TermId = 0;
  private stamp = 0;
  /** How many entries the current reader has made. */
  count = 0;

  begin(reader: TermId): void {
    this.reader = reader;
    this.stamp++;
    this.count = 0;
    this.stamps.delete(reader);
  }

  add(place: number, predicate: TermId): void {
    if (this.used === this.entries.length) this.compact();
    const { entries, used, stamp } = this;
    const head = this.heads.get(place) ?? END;
    for (let at = head; at !== END && entries[at + STAMP] === stamp; at = entries[at + NEXT]) {
      if (entries[at + PREDICATE] === predicate) return;
    }
    if (this.count++ === 0) this.stamps.set(this.reader, stamp);
    entries[used + PREDICATE] = predicate;
    entries[used + READER] = this.reader;
    entries[used + STAMP] = stamp;
    entries[used + NEXT] = head;
    this.heads.set(place, used);
    this.used += WIDTH;
  }

  /** Adds to `found` those who read one of these predicates there. */
  collect(place: number, predicates: ReadonlySet<TermId>, found: Set<TermId>): void {
    const { entries } = this;
    for (let at = this.heads.get(place) ?? END; at !== END; at = entries[at + NEXT]) {
      const predicate = entries[at + PREDICATE];
      if ((predicate === ANY_PREDICATE || predicates.has(predicate)) && this.isLive(at))
        found.add(entries[at + READER]);
    }
  }

  private isLive(at: number): boolean {
    return this.stamps.get(this.entries[at + READER]) === this.entries[at + STAMP];
  }

  private compact(): void {
    const { entries, heads } = this;
    let live = 0;
    for (let at = 0; at < this.used; at += WIDTH) if (this.isLive(at)) live += WIDTH;
    const kept = new Int32Array(Math.max(entries.length, live * 2));
    let used = 0;
    for (const [place, head] of heads) {
      const first = used;
      for (let at = head; at !== END; at = entries[at + NEXT]) {
        if (!this.isLive(at)) continue;
        for (let field = 0; field < NEXT; field++) kept[used + field] = entries[at + field];
        kept[used + NEXT] = used + WIDTH;
        used += WIDTH;
      }
      if (used === first) {
        heads.delete(place);
      } else {
        kept[used - WIDTH + NEXT] = END;
        heads.set(place, first);
      }
    }
    [this.entries, this.used] = [kept, used];
  }
}
