/** How many letters must be added, dropped, changed or swapped with their neighbour. */
function slips(a: string, b: string): number {
  const rows = [Array.from({ length: b.length + 1 }, (_, at) => at)];
  for (let i = 1; i <= a.length; i++) {
    const [row, above] = [[i], rows[i - 1]];
    for (let j = 1; j <= b.length; j++) {
      row[j] = Math.min(above[j] + 1, row[j - 1] + 1, above[j - 1] + Number(a[i - 1] !== b[j - 1]));
      if (i > 1 && j > 1 && a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1])
        row[j] = Math.min(row[j], rows[i - 2][j - 2] + 1);
    }
    rows.push(row);
  }
  return rows[a.length][b.length];
}

/** The name that was most likely meant, if one is close. Letter case counts only to break a tie. */
export function nearest(name: string, names: Iterable<string>): string | undefined {
  const most = name.length > 7 ? 2 : name.length > 3 ? 1 : 0;
  let [best, least]: [string | undefined, number] = [undefined, most + 1];
  for (const other of names) {
    if (Math.abs(other.length - name.length) > most) continue;
    const distance = slips(name.toLowerCase(), other.toLowerCase()) + (name[0] === other[0] ? 0 : 0.5);
    if (distance < least) [best, least] = [other, distance];
  }
  return best;
}
