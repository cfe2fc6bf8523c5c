import { distanceFrom } from '../../../search/analysis/patterns.ts';

/** The name that was most likely meant, if one is close. Letter case counts only to break a tie. */
export function nearest(name: string, names: Iterable<string>): string | undefined {
  const most = name.length > 7 ? 2 : name.length > 3 ? 1 : 0;
  const slips = distanceFrom(name.toLowerCase(), most);
  let [best, least]: [string | undefined, number] = [undefined, most + 1];
  for (const other of names) {
    const distance = slips(other.toLowerCase()) + (name[0] === other[0] ? 0 : 0.5);
    if (distance < least) [best, least] = [other, distance];
  }
  return best;
}
