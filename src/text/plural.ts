const digits = new Intl.NumberFormat('en-US');

/** "1,204". The spelling is fixed, because scripts read these counts. */
export const grouped = (count: number): string => digits.format(count);

/** "1 triple", "1,204 triples". */
export function plural(count: number, one: string, many: string = `${one}s`): string {
  return `${grouped(count)} ${count === 1 ? one : many}`;
}
