/** Which node each line leaves from and leads to. Node 0 is the fetched resource, and -1 is no node. */
export interface Links {
  readonly from: Int32Array;
  readonly to: Int32Array;
}

/** For each line, whether a chain of ticked lines leads to it. A label or a blank node goes with the link to it. */
export function reachedLines(ticked: Uint8Array, { from, to }: Links): Uint8Array {
  const first = new Int32Array(from.length + 1).fill(-1);
  const next = new Int32Array(from.length);
  from.forEach((node, line) => {
    next[line] = first[node];
    first[node] = line;
  });
  const reached = new Uint8Array(from.length);
  const nodes = new Set([0]);
  for (const node of nodes) {
    for (let line = first[node]; line >= 0; line = next[line]) {
      reached[line] = 1;
      if (ticked[line] && to[line] >= 0) nodes.add(to[line]);
    }
  }
  return reached;
}
