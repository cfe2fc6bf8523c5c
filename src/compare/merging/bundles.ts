// Ties the changed quads of both sides into bundles that are taken whole or not at all, and finds the bundles in
// which the sides clash. Since no quad is in two bundles, each conflict can be settled without regard to the others.
import { groupBy } from '../../rdf/group-by.ts';
import { type Quad, quadTerms, type Term, termKey } from '../../rdf/terms.ts';
import { isPause, type Steps } from '../steps.ts';
import { type DisputedList, disputedLists, isChangedByBoth, type ListLinks, mergeList } from './lists.ts';
import { type DisputedQuad, isIn, type MergeSide, SIDES, soleAuthor, type ThreeWay } from './three-way.ts';
import { factKey, isBlank } from './version.ts';

/**
 * - `deleted`: one side deleted a resource or blank node that the other edited or newly links to.
 * - `value`: both changed one value in different ways, or one changed it and the other removed it.
 * - `list`: both changed a list, and no one order follows.
 * - `orphan`: together, the two would leave a blank node that nothing leads to.
 */
export type MergeClash = 'deleted' | 'value' | 'list' | 'orphan';

export interface MergeBundle {
  readonly quads: readonly DisputedQuad[];
  readonly clash?: MergeClash;
}

const OTHER = { ours: 'theirs', theirs: 'ours' } as const;

function resourcesIn(term: Term): Term[] {
  if (term.termType === 'Quad') return quadTerms(term as Quad).flatMap(resourcesIn);
  return term.termType === 'NamedNode' || isBlank(term) ? [term] : [];
}

class Bundler {
  /** The lists that were merged as sequences, by their changed links. */
  readonly mergedLists = new Map<DisputedQuad, ListLinks>();
  /** A union-find forest over the keys of quads and of terms. A root has no entry. */
  private readonly parents = new Map<string, string>();
  private readonly clashes: [key: string, clash: MergeClash][] = [];
  /** The keys of what each side deleted. */
  private readonly deleted: Record<MergeSide, Set<string>> = { ours: new Set(), theirs: new Set() };
  private turn = 0;

  constructor(
    private readonly versions: ThreeWay,
    private readonly lists: Map<string, DisputedList>,
  ) {}

  *bundles(): Steps<MergeBundle[]> {
    const quads = [...this.versions.disputed.values()];
    const lists = new Set(this.lists.values());
    const listLinks = new Set([...lists].flatMap(({ links }) => links));
    yield* this.findDeleted(quads);
    for (const quad of quads) {
      this.tieToNodes(quad, listLinks.has(quad));
      if (isPause(this.turn++)) yield;
    }
    for (const quad of quads) this.tieToSuccessors(quad, listLinks.has(quad));
    for (const list of lists) {
      for (const link of list.links) this.tie(link.key, list.links[0].key);
      if (!isChangedByBoth(list)) continue;
      const merged = yield* mergeList(this.versions, list);
      if (merged) for (const link of list.links) this.mergedLists.set(link, merged);
      else {
        for (const item of list.items) this.tie(item.key, list.links[0].key);
        this.clashes.push([list.links[0].key, 'list']);
      }
    }
    yield* this.findOrphans(quads.filter(({ quad }) => isBlank(quad.object)));
    const clashes = new Map(this.clashes.reverse().map(([key, clash]) => [this.rootOf(key), clash]));
    const bundles = groupBy(quads, ({ key }) => this.rootOf(key));
    return Array.from(bundles, ([root, members]) => ({ quads: members, clash: clashes.get(root) }));
  }

  /** A named resource is deleted when nothing is said of it any more. What hung from it alone goes with it. */
  private *findDeleted(quads: readonly DisputedQuad[]): Steps {
    const { base } = this.versions;
    for (const side of SIDES) {
      const removed = quads.filter((quad) => isIn(quad, 'base') && !isIn(quad, side) && !isBlank(quad.quad.subject));
      for (const [key, [{ quad }]] of groupBy(removed, ({ quad }) => termKey(quad.subject))) {
        if (isPause(this.turn++)) yield;
        if (this.versions[side].rowsWith('subject', quad.subject).length > 0) continue;
        const parts: Term[] = [quad.subject];
        for (const part of parts) {
          this.deleted[side].add(termKey(part));
          this.tie(termKey(part), key);
          for (const { object } of base.about(part)) {
            if (isBlank(object) && base.rowsWith('object', object).length === 1) parts.push(object);
          }
          if (isPause(this.turn++)) yield;
        }
      }
    }
  }

  private isDeleted(term: Term, side: MergeSide): boolean {
    const { blanks } = this.versions;
    if (isBlank(term) && blanks.base.has(term.value) && !blanks[side].has(term.value)) return true;
    return this.deleted[side].has(termKey(term));
  }

  /** All quads of a new blank node or of a deleted resource go together, and so do all links to one blank node. */
  private tieToNodes(disputed: DisputedQuad, isListLink: boolean): void {
    const { key, quad } = disputed;
    const adder = isIn(disputed, 'base') ? undefined : soleAuthor(disputed);
    if (isBlank(quad.object)) this.tie(key, termKey(quad.object));
    for (const term of resourcesIn(quad)) {
      const isNew = isBlank(term) && !this.versions.blanks.base.has(term.value);
      if (isNew || SIDES.some((side) => this.isDeleted(term, side))) this.tie(key, termKey(term));
      if (!adder || (isListLink && this.lists.has(termKey(term)))) continue;
      if (this.isDeleted(term, OTHER[adder]) && !this.isDeleted(term, adder)) this.clashes.push([key, 'deleted']);
    }
  }

  private tieToSuccessors(quad: DisputedQuad, isListLink: boolean): void {
    const successors = SIDES.flatMap((side) => quad.successors[side] ?? []);
    for (const { key } of successors) this.tie(quad.key, key);
    if (isListLink || soleAuthor(quad) || successors.length === 0) return;
    if (successors.every(soleAuthor)) this.clashes.push([quad.key, 'value']);
  }

  /** Climbs from each node that they unlinked, by the links that the merge would leave, in search of a root. */
  private *findOrphans(links: readonly DisputedQuad[]): Steps {
    const { ours, theirs, disputed } = this.versions;
    const cuts = groupBy(
      links.filter((link) => isIn(link, 'base')),
      soleAuthor,
    );
    if (!cuts.has('ours')) return;
    for (const { key, quad } of cuts.get('theirs') ?? []) {
      const above = new Map<string, Term>([[termKey(quad.object), quad.object]]);
      let isRooted = false;
      for (const [nodeKey, node] of above) {
        const [ourLinks, theirLinks] = isBlank(node) ? [ours.linksTo(node), theirs.linksTo(node)] : [[], []];
        const isRootOf = (side: MergeSide, found: Quad[]): boolean =>
          found.length === 0 && (!isBlank(node) || this.versions.blanks[side].has(node.value));
        isRooted = isRootOf('ours', ourLinks) || isRootOf('theirs', theirLinks) || this.lists.has(nodeKey);
        isRooted ||= SIDES.some((side) => this.isDeleted(node, side));
        if (isRooted) break;
        for (const link of [...ourLinks, ...theirLinks]) {
          const change = disputed.get(factKey(link));
          if (!change || !isIn(change, 'base')) above.set(termKey(link.subject), link.subject);
        }
        if (isPause(this.turn++)) yield;
      }
      if (isRooted) continue;
      for (const nodeKey of above.keys()) this.tie(key, nodeKey);
      this.clashes.push([key, 'orphan']);
    }
  }

  private rootOf(key: string): string {
    const path: string[] = [];
    let root = key;
    for (let parent = this.parents.get(root); parent !== undefined; parent = this.parents.get(root)) {
      path.push(root);
      root = parent;
    }
    for (const step of path) this.parents.set(step, root);
    return root;
  }

  private tie(a: string, b: string): void {
    const [rootA, rootB] = [this.rootOf(a), this.rootOf(b)];
    if (rootA !== rootB) this.parents.set(rootA, rootB);
  }
}

export function* bundle(
  versions: ThreeWay,
): Steps<{ bundles: MergeBundle[]; mergedLists: Map<DisputedQuad, ListLinks> }> {
  const bundler = new Bundler(versions, yield* disputedLists(versions));
  return { bundles: yield* bundler.bundles(), mergedLists: bundler.mergedLists };
}
