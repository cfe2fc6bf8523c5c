import { median, timed } from '../measure.ts';

const RUNS = 7;
/** A slow engine gets fewer runs, so that the suite stays short. */
const ENOUGH_MS = 2500;

/** Times `run` from a query's text to its last row. The first run only warms up, unless it is the only one. */
export const timeQuery = (run) => async (text) => {
  const times = [];
  let rows = 0;
  while (times.length <= RUNS && times.reduce((sum, ms) => sum + ms, 0) < ENOUGH_MS) {
    times.push(
      await timed(async () => {
        rows = await run(text);
      }),
    );
  }
  return { rows, ms: times.length > 1 ? median(times.slice(1)) : times[0] };
};
