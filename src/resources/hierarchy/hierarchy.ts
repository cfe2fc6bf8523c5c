/**
 * A tree over a document, kept in step with it. An edit only notes the resources that it touched, and `catchUp` asks
 * the rule about just those. The first `catchUp` does the same for every candidate, in slices.
 *
 * The members of a cycle all have a parent, so no way may lead to them from the top. One member of such a cycle is then
 * put at the top as well, as its entry:
 *
 *     a broader b, b broader a, c broader b      a ─ b ┬ a (not opened again)
 *                                                      └ c
 *
 * Only a node whose parents changed, or a former entry, can be where the way from the top now breaks off. So after an
 * edit it is enough to climb from those.
 */
import type { DocumentFollower } from '../../document/document.ts';
import type { TermId } from '../../document/term-id.ts';
import { Slicer } from '../../task/slicer.ts';
import { pathDownTo, preferDescribed } from './ancestors.ts';
import { ROOT, TOP_LINKS, type TreeRule } from './rules.ts';

const NONE: ReadonlySet<TermId> = new Set();

export class Hierarchy {
  private readonly parents = new Map<TermId, readonly TermId[]>();
  private readonly children = new Map<TermId, Set<TermId>>();
  private readonly entries = new Set<TermId>();
  private readonly touched = new Set<TermId>();
  /** Concepts that entered or left a scheme, which decides whether their children head it. */
  private readonly touchedFamilies = new Set<TermId>();
  private isBuilt = false;
  private work: Promise<void> | undefined;
  /** Hears of a node that came, went or was edited under that parent. */
  onChild?: (parent: TermId, node: TermId) => void;

  constructor(
    readonly rule: TreeRule,
    private readonly signal?: AbortSignal,
  ) {}

  /** Give it to `follow` before the first `catchUp`. */
  readonly follower: DocumentFollower = { leaving: (row) => this.note(row), arrived: (row) => this.note(row) };

  get isCurrent(): boolean {
    return this.isBuilt && !this.work && this.touched.size === 0;
  }

  has(node: TermId): boolean {
    return this.parents.has(node);
  }

  nodes(): Iterable<TermId> {
    return this.parents.keys();
  }

  parentsOf(node: TermId): readonly TermId[] {
    return this.parents.get(node) ?? [];
  }

  childrenOf(node: TermId): ReadonlySet<TermId> {
    return this.children.get(node) ?? NONE;
  }

  /** The nodes that have at least that many children. It passes over all parents. */
  *wideNodes(width: number): Generator<TermId> {
    for (const [node, children] of this.children) if (children.size >= width) yield node;
  }

  /** From the top down to the node itself; empty for what is not in the tree. */
  pathTo(node: TermId): TermId[] {
    if (!this.has(node)) return [];
    const isTop = (at: TermId): boolean => this.childrenOf(ROOT).has(at);
    const told = pathDownTo(node, (at) => preferDescribed(this.rule.graph, this.parentsOf(at)), isTop);
    return isTop(told[0]) ? told : pathDownTo(node, (at) => this.parentsOf(at), isTop);
  }

  async catchUp(): Promise<void> {
    while (!this.isCurrent) {
      this.work ??= this.update().finally(() => {
        this.work = undefined;
      });
      await this.work;
    }
  }

  private note(row: number): void {
    const { rule } = this;
    const [subject, predicate, object] = rule.graph.rows.ids(row);
    const isOneOf = (iris: readonly (string | undefined)[]): boolean => iris.some((iri) => rule.id(iri) === predicate);
    this.touched.add(subject);
    if (isOneOf([rule.links.up, rule.links.down, ...rule.schemeLinks])) this.touched.add(object);
    if (isOneOf(rule.schemeLinks)) this.touchedFamilies.add(isOneOf([TOP_LINKS.down]) ? object : subject);
  }

  private async update(): Promise<void> {
    const slicer = new Slicer(this.signal, 10);
    let turn = 0;
    const isDue = (): boolean => ++turn % 256 === 0 && slicer.due;
    const moved = [...this.entries];
    for (const entry of this.entries) if (!this.parentsOf(entry).includes(ROOT)) this.unlink(ROOT, entry);
    this.entries.clear();
    for (const node of this.isBuilt ? [] : this.rule.candidates()) {
      if (!this.has(node) && this.place(node)) moved.push(node);
      if (isDue()) await slicer.pause();
    }
    this.isBuilt = true;
    for (const node of this.touched) {
      this.touched.delete(node);
      if (this.touchedFamilies.delete(node)) for (const child of this.childrenOf(node)) this.touched.add(child);
      if (this.place(node)) moved.push(node);
      if (isDue()) await slicer.pause();
    }
    const reached = new Set<TermId>();
    for (const node of moved) {
      this.reach(node, reached);
      if (isDue()) await slicer.pause();
    }
  }

  /** Whether its parents changed. */
  private place(node: TermId): boolean {
    const before = this.parentsOf(node);
    const after = this.rule.parentsOf(node);
    for (const parent of before) if (!after.includes(parent)) this.unlink(parent, node);
    for (const parent of after) this.link(parent, node);
    if (after.length > 0) this.parents.set(node, after.slice());
    else this.parents.delete(node);
    return before.length !== after.length || after.some((parent) => !before.includes(parent));
  }

  /** Makes sure that a way leads from the top to this node. `reached` remembers the nodes known to have one. */
  private reach(node: TermId, reached: Set<TermId>): void {
    if (!this.has(node)) return;
    const isReached = (at: TermId): boolean => reached.has(at) || this.childrenOf(ROOT).has(at);
    const path = pathDownTo(node, (at) => this.parentsOf(at), isReached);
    if (isReached(path[0])) {
      for (const at of path) reached.add(at);
      return;
    }
    const climbed = new Set<TermId>();
    let entry = path[0];
    // A parent that is not placed yet was touched meanwhile, and has its turn in the next round.
    for (; this.has(entry) && !climbed.has(entry); entry = this.parentsOf(entry)[0]) climbed.add(entry);
    if (!this.has(entry)) return;
    const way = [...climbed];
    entry = way.slice(way.indexOf(entry)).reduce((a, b) => Math.min(a, b));
    this.entries.add(entry);
    this.link(ROOT, entry);
  }

  private link(parent: TermId, node: TermId): void {
    if (!this.children.get(parent)?.add(node)) this.children.set(parent, new Set([node]));
    this.onChild?.(parent, node);
  }

  private unlink(parent: TermId, node: TermId): void {
    this.children.get(parent)?.delete(node);
    this.onChild?.(parent, node);
  }
}
