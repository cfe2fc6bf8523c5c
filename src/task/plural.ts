const grouped = new Intl.NumberFormat('en-US');

/** "1 triple", "1,204 triples". The spelling is fixed, because scripts read these counts. */
export function plural(count: number, one: string, many: string = `${one}s`): string {
  return `${grouped.format(count)} ${count === 1 ? one : many}`;
}
