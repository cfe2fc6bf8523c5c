const UNITS = {
  ms: (ms) => (ms >= 1000 ? `${(ms / 1000).toFixed(2)} s` : `${Number(ms.toPrecision(3))} ms`),
  bytes: (bytes) => `${Number((bytes / 1e6).toPrecision(3))} MB`,
  kB: (bytes) => `${Math.round(bytes / 1000)} kB`,
  count: (count) => count.toLocaleString('en-US'),
};

/** Prints a suite's rows as a Markdown table, in the form that docs/internals/performance.md uses. */
export const report = {
  heading(title) {
    console.log(`\n### ${title}\n\n| Measure | Quadrille | Beside | Ratio | Target |\n|---|---|---|---|---|`);
  },

  /** `peer` is [its name, its figure]. `atMost` bounds the ratio, or our own figure when there is no peer. */
  row(measure, ours, { unit = 'ms', peer, atMost } = {}) {
    const show = UNITS[unit];
    const ratio = peer && ours / peer[1];
    const bound = peer ? `${atMost}×` : atMost !== undefined && show(atMost);
    const target = atMost === undefined ? '' : `≤ ${bound}, ${(ratio ?? ours) <= atMost ? 'met' : '**missed**'}`;
    const beside = peer ? `${peer[0]} ${show(peer[1])}` : '';
    console.log(
      `| ${measure} | ${show(ours)} | ${beside} | ${peer ? `${Number(ratio.toPrecision(2))}×` : ''} | ${target} |`,
    );
  },
};
