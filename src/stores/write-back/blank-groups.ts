import { groupBy } from '../../rdf/group-by.ts';
import { blankLabelsIn } from '../../rdf/term-parts.ts';
import type { Quad } from '../../rdf/terms.ts';
import type { PendingWrite } from './baseline.ts';

/** Blank nodes that are linked to each other in the store, with every quad that they are in. */
export interface Cluster {
  readonly labels: readonly string[];
  readonly quads: readonly Quad[];
}

/** What one DELETE/INSERT operation does, and the clusters that its WHERE clause must find. */
export interface BlankGroup {
  readonly clusters: readonly Cluster[];
  readonly removed: readonly Quad[];
  readonly added: readonly Quad[];
}

/** The quads in sets, such that two with a key in common are in the same set. */
function connected(quads: readonly Quad[], keysOf: (quad: Quad) => string[]): Quad[][] {
  const mentions = quads.flatMap((quad) => keysOf(quad).map((key) => ({ key, quad })));
  const byKey = groupBy(mentions, ({ key }) => key);
  const sets: Quad[][] = [];
  for (const start of byKey.keys()) {
    const keys = new Set([start]);
    const members = new Set<Quad>();
    for (const key of keys) {
      for (const { quad } of byKey.get(key) ?? []) {
        members.add(quad);
        for (const other of keysOf(quad)) keys.add(other);
      }
      byKey.delete(key);
    }
    sets.push([...members]);
  }
  return sets;
}

/** The named resource and the predicate that a blank node hangs from. */
const anchorsOf = ({ subject, predicate, object }: Quad): string[] =>
  subject.termType === 'NamedNode' && object.termType === 'BlankNode' ? [`${subject.value} ${predicate.value}`] : [];

const clusterOf = (quads: readonly Quad[]): Cluster => ({ labels: [...new Set(quads.flatMap(blankLabelsIn))], quads });

const joined = (groups: readonly BlankGroup[]): BlankGroup => ({
  clusters: groups.flatMap(({ clusters }) => clusters),
  removed: groups.flatMap(({ removed }) => removed),
  added: groups.flatMap(({ added }) => added),
});

/**
 * Splits changes to blank nodes into operations, in order, that are small enough for a store to plan.
 *
 * An operation sees what those before it did, and one of them could have made a twin of the node that it looks for. A
 * twin hangs from the same anchor, so all that shares an anchor is one operation. What has no anchor, or may have
 * some that a slice does not show, goes first; and what is wholly new goes last.
 */
export function blankGroups({ removed, added, withBlankNodes }: PendingWrite, isWholeGraph: boolean): BlankGroup[] {
  const touched = new Set([...removed, ...added].flatMap(blankLabelsIn));
  const clusters = connected(withBlankNodes, blankLabelsIn)
    .map(clusterOf)
    .filter(({ labels }) => labels.some((label) => touched.has(label)));
  const clusterStarting = new Map(clusters.map((cluster) => [cluster.quads[0], cluster]));
  const [isRemoved, isAdded] = [new Set(removed), new Set(added)];

  const all = [...clusters.flatMap(({ quads }) => quads), ...removed, ...added];
  const groups = connected(all, (quad) => [...blankLabelsIn(quad), ...anchorsOf(quad)]).map((quads) => ({
    clusters: quads.flatMap((quad) => clusterStarting.get(quad) ?? []),
    removed: quads.filter((quad) => isRemoved.has(quad)),
    added: quads.filter((quad) => isAdded.has(quad)),
  }));
  const isAnchored = ({ quads }: Cluster): boolean => isWholeGraph && quads.some((quad) => anchorsOf(quad).length > 0);
  const byTurn = groupBy(groups, (group) =>
    group.clusters.length === 0 ? 'last' : group.clusters.every(isAnchored) ? 'any' : 'first',
  );
  return [joined(byTurn.get('first') ?? []), ...(byTurn.get('any') ?? []), joined(byTurn.get('last') ?? [])].filter(
    (group) => group.removed.length + group.added.length > 0,
  );
}
