/**
 * A tree with some nodes open, read as a list of lines. The list is never made: a line is found by counting through the
 * open nodes, so a window costs the same under a node with ten children as under one with 100,000.
 */
import type { TermId } from '../../document/term-id.ts';
import type { Hierarchy } from './hierarchy.ts';
import { ROOT } from './rules.ts';
import type { SiblingOrder } from './sibling-order.ts';

/** The open children of a node, each with its own. A node with two parents can be open under just one of them. */
export type OpenNodes<Key> = ReadonlyMap<Key, OpenNodes<Key>>;

export interface OutlineLine {
  /** From the top down to the line's own node. */
  readonly path: readonly TermId[];
  readonly position: number;
  readonly siblings: number;
  readonly isOpen: boolean;
}

interface Branch {
  readonly children: readonly TermId[];
  /** By position among the children. */
  readonly open: readonly (readonly [position: number, branch: Branch])[];
  readonly lines: number;
}

/** A node that is its own ancestor here is not opened again, and nor is a type's member that is a type itself. */
export function canOpen(tree: Hierarchy, path: readonly TermId[]): boolean {
  const node = path[path.length - 1];
  if (tree.rule.name === 'types' && path.length > 1) return false;
  return tree.childrenOf(node).size > 0 && path.indexOf(node) === path.length - 1;
}

export class Outline {
  private constructor(private readonly top: Branch) {}

  /** It holds until the document next changes, so read it without waiting in between. */
  static async read<Result>(
    tree: Hierarchy,
    order: SiblingOrder,
    open: OpenNodes<TermId>,
    use: (outline: Outline) => Result,
  ): Promise<Result> {
    for (;;) {
      while (!tree.isCurrent) await tree.catchUp();
      const unsorted: TermId[] = [];
      const branchOf = (path: readonly TermId[], below: OpenNodes<TermId>): Branch => {
        const parent = path.at(-1) ?? ROOT;
        const children = order.childrenOf(parent);
        if (!children) unsorted.push(parent);
        const branches = [...below]
          .filter(([node]) => tree.childrenOf(parent).has(node) && canOpen(tree, [...path, node]))
          .map(([node, next]) => [children?.indexOf(node) ?? 0, branchOf([...path, node], next)] as const)
          .sort(([a], [b]) => a - b);
        const lines = branches.reduce((sum, [, branch]) => sum + branch.lines, children?.length ?? 0);
        return { children: children ?? [], open: branches, lines };
      };
      const top = branchOf([], open);
      if (unsorted.length === 0) return use(new Outline(top));
      for (const parent of unsorted) await order.sort(parent);
    }
  }

  get length(): number {
    return this.top.lines;
  }

  /** `index` is below `length`. */
  lineAt(index: number): OutlineLine {
    const path: TermId[] = [];
    let { top: branch } = this;
    let rest = index;
    descend: for (;;) {
      for (const [position, below] of branch.open) {
        if (rest <= position) break;
        if (rest <= position + below.lines) {
          path.push(branch.children[position]);
          rest -= position + 1;
          branch = below;
          continue descend;
        }
        rest -= below.lines;
      }
      return {
        path: [...path, branch.children[rest]],
        position: rest,
        siblings: branch.children.length,
        isOpen: branch.open.some(([position]) => position === rest),
      };
    }
  }

  /** -1 when no line shows that path. */
  indexOf(path: readonly TermId[]): number {
    let branch: Branch | undefined = this.top;
    let index = -1;
    for (const node of path) {
      const at: number = branch?.children.indexOf(node) ?? -1;
      if (!branch || at < 0) return -1;
      index += branch.open.reduce((sum, [position, below]) => sum + (position < at ? below.lines : 0), at + 1);
      branch = branch.open.find(([position]) => position === at)?.[1];
    }
    return index;
  }
}
