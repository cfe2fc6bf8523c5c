import { Hierarchy } from '../../resources/hierarchy/hierarchy.ts';
import { type TreeName, TreeRule } from '../../resources/hierarchy/rules.ts';
import { SiblingOrder, type TreeOrder } from '../../resources/hierarchy/sibling-order.ts';
import { isCancellation } from '../../task/problem.ts';
import type { Workspace } from '../workspace.ts';

/** Nodes with this many children are sorted ahead of need, so that opening one is as quick as any. */
const WIDE = 500;

interface KeptTree {
  readonly tree: Hierarchy;
  sorting?: { readonly order: SiblingOrder; readonly stop: AbortController };
}

const keptTrees = (): Map<TreeName, KeptTree> => new Map();

function keptTree(workspace: Workspace, name: TreeName): KeptTree {
  const trees = workspace.state(keptTrees);
  const kept = trees.get(name) ?? {
    tree: new Hierarchy(new TreeRule(workspace.document.graph, name), workspace.signal),
  };
  if (!trees.has(name)) workspace.follow(kept.tree.follower);
  trees.set(name, kept);
  return kept;
}

export async function currentTree(workspace: Workspace, name: TreeName): Promise<Hierarchy> {
  const { tree } = keptTree(workspace, name);
  await tree.catchUp();
  return tree;
}

async function sortAhead(tree: Hierarchy, order: SiblingOrder): Promise<void> {
  try {
    await tree.catchUp();
    for (const node of [...tree.wideNodes(WIDE)]) await order.sort(node);
  } catch (error) {
    if (!isCancellation(error)) throw error;
  }
}

/** A tree keeps one order at a time. Asking for another cancels the work on the last. */
export function orderedTree(workspace: Workspace, name: TreeName, by: TreeOrder): [Hierarchy, SiblingOrder] {
  const kept = keptTree(workspace, name);
  const { languages } = workspace;
  if (kept.sorting?.order.order !== by || kept.sorting.order.languages.join() !== languages.join()) {
    kept.sorting?.stop.abort();
    const stop = new AbortController();
    const order = new SiblingOrder(kept.tree, by, languages, AbortSignal.any([stop.signal, workspace.signal]));
    kept.sorting = { order, stop };
    void sortAhead(kept.tree, order);
  }
  return [kept.tree, kept.sorting.order];
}
