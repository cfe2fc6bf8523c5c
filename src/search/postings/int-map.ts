import { IntList } from './int-list.ts';

export const ABSENT = -1;
const PAGE_BITS = 8;
const PAGE = 1 << PAGE_BITS;

/**
 * A table between integers from 0 up, in pages that are made as they are needed. A build looks up millions of ids that
 * lie close together, so this stays in the processor's cache where a hash table would not.
 */
export class IntMap {
  /** By page, where it ends in `cells`; 0 when it has not been made. */
  private readonly pages = new IntList();
  private readonly cells = new IntList();

  get(key: number): number {
    const { data } = this.pages;
    const end = key >> PAGE_BITS < data.length ? data[key >> PAGE_BITS] : 0;
    return end === 0 ? ABSENT : this.cells.data[end - PAGE + (key & (PAGE - 1))];
  }

  set(key: number, value: number): void {
    const { pages, cells } = this;
    const page = key >> PAGE_BITS;
    pages.reserve(page + 1);
    if (pages.data[page] === 0) {
      cells.reserve(cells.length + PAGE);
      cells.data.fill(ABSENT, cells.length, cells.length + PAGE);
      cells.length += PAGE;
      pages.data[page] = cells.length;
    }
    cells.data[pages.data[page] - PAGE + (key & (PAGE - 1))] = value;
  }

  clear(): void {
    this.pages.data.fill(0);
    this.cells.length = 0;
  }
}
