type Order = (a: string, b: string) => number;

const byCode: Order = (a, b) => (a < b ? -1 : a > b ? 1 : 0);
const byLetter: Order = (a, b) => byCode(a.toLowerCase(), b.toLowerCase());

/** A long list with one stray in this many still looks sorted. */
const LONG_LIST = 10;
const STRAY_RATE = 50;

/**
 * If the keys are sorted, gives a function that tells how many of them come before a new one.
 * `fewest` keys are needed, as a short list is often in order by chance.
 */
export function sortedPlaces(keys: readonly string[], fewest: number): ((key: string) => number) | undefined {
  if (keys.length < fewest) return undefined;
  const order = [byCode, byLetter].find((compare) => {
    let allowance = keys.length < LONG_LIST ? 0 : Math.ceil(keys.length / STRAY_RATE);
    for (let index = 1; index < keys.length && allowance >= 0; index++) {
      if (compare(keys[index - 1], keys[index]) > 0) allowance--;
    }
    return allowance >= 0;
  });
  if (!order) return undefined;
  return (key) => {
    let [low, high] = [0, keys.length];
    while (low < high) {
      const middle = (low + high) >>> 1;
      if (order(keys[middle], key) > 0) high = middle;
      else low = middle + 1;
    }
    return low;
  };
}
