import { NO_TERM, type TermId } from '../../document/term-id.ts';
import { OWL } from '../../rdf/namespaces.ts';
import type { TermView } from '../../rdf/term-view.ts';
import { type TermKey, termFromKey } from '../../rdf/terms.ts';
import { isDescribed, standardTreeOf } from '../../resources/hierarchy/ancestors.ts';
import type { Hierarchy } from '../../resources/hierarchy/hierarchy.ts';
import { canOpen, type OpenNodes, Outline, type OutlineLine } from '../../resources/hierarchy/outline.ts';
import { ROOT, STANDARD_TREES, type TreeName, TreeRule } from '../../resources/hierarchy/rules.ts';
import { isDeprecated, notationOf, type TreeOrder } from '../../resources/hierarchy/sibling-order.ts';
import type { Workspace } from '../workspace.ts';
import { currentTree, orderedTree } from './tree-state.ts';

export type TreePath = readonly TermKey[];
export type TreeItemKind = 'scheme' | 'concept' | 'class' | 'property' | 'attribute' | 'annotation' | 'resource';

export interface TreeView {
  readonly name: TreeName;
  readonly order: TreeOrder;
  readonly open: OpenNodes<TermKey>;
}

export interface TreeItem {
  readonly index: number;
  /** From the top down to the item itself. */
  readonly path: TreePath;
  readonly term: TermView;
  readonly kind: TreeItemKind;
  readonly notation?: string;
  readonly position: number;
  readonly siblings: number;
  /** 0 for what cannot be opened. */
  readonly children: number;
  readonly parents: number;
  readonly isOpen: boolean;
  readonly isDeprecated: boolean;
  /** The document points to it, and says nothing about it. */
  readonly isOutside: boolean;
  /** It is among its own ancestors on this path. */
  readonly closesCycle: boolean;
}

export interface TreeWindow {
  readonly count: number;
  readonly items: readonly TreeItem[];
  /** The index of the path asked about, or -1. */
  readonly cursor: number;
}

export const idOfKey = ({ document }: Workspace, key: TermKey): TermId => document.graph.terms.find(termFromKey(key));
export const viewOfId = (workspace: Workspace, id: TermId): TermView =>
  workspace.view(workspace.document.graph.terms.term(id));

function kindOf(rule: TreeRule, path: readonly TermId[]): TreeItemKind {
  const node = path[path.length - 1];
  if (rule.name === 'concepts') return rule.isScheme(node) ? 'scheme' : 'concept';
  if (rule.name === 'classes' || (rule.name === 'types' && path.length === 1)) return 'class';
  if (rule.name !== 'properties') return 'resource';
  if (rule.isA(node, `${OWL}AnnotationProperty`)) return 'annotation';
  return rule.isA(node, `${OWL}DatatypeProperty`) ? 'attribute' : 'property';
}

function itemOf(workspace: Workspace, tree: Hierarchy, { path, ...line }: OutlineLine, index: number): TreeItem {
  const { rule } = tree;
  const { graph } = rule;
  const node = path[path.length - 1];
  const isByType = rule.name === 'types';
  return {
    ...line,
    index,
    path: path.map((id) => graph.terms.key(id)),
    term: viewOfId(workspace, node),
    kind: kindOf(rule, path),
    notation: notationOf(graph, node),
    children: canOpen(tree, path) ? tree.childrenOf(node).size : 0,
    parents: isByType ? 0 : rule.above(node).length,
    isDeprecated: isDeprecated(rule, node),
    isOutside: !isByType && !isDescribed(graph, node),
    closesCycle: !isByType && path.indexOf(node) < path.length - 1,
  };
}

function withOutline<Result>(
  workspace: Workspace,
  view: TreeView,
  use: (outline: Outline, tree: Hierarchy) => Result,
): Promise<Result> {
  const [tree, order] = orderedTree(workspace, view.name, view.order);
  const idsOf = (open: OpenNodes<TermKey>): OpenNodes<TermId> =>
    new Map(Array.from(open, ([key, below]) => [idOfKey(workspace, key), idsOf(below)]));
  return Outline.read(tree, order, idsOf(view.open), (outline) => use(outline, tree));
}

/** The items from `start` up to `end`, and the one at `cursor` wherever that is. */
export function items(
  workspace: Workspace,
  view: TreeView,
  start: number,
  end: number,
  at: TreePath,
): Promise<TreeWindow> {
  return withOutline(workspace, view, (outline, tree) => {
    const cursor = outline.indexOf(at.map((key) => idOfKey(workspace, key)));
    const indexes = Array.from({ length: Math.max(0, Math.min(end, outline.length) - start) }, (_, n) => start + n);
    if (cursor >= 0 && !indexes.includes(cursor)) indexes.push(cursor);
    return {
      count: outline.length,
      cursor,
      items: indexes.sort((a, b) => a - b).map((index) => itemOf(workspace, tree, outline.lineAt(index), index)),
    };
  });
}

/** The item that many lines from a path, or else the first or the last. */
export function itemNear(
  workspace: Workspace,
  view: TreeView,
  from: TreePath,
  by: number,
): Promise<TreeItem | undefined> {
  return withOutline(workspace, view, (outline, tree) => {
    const wanted = outline.indexOf(from.map((key) => idOfKey(workspace, key))) + by;
    const index = Math.min(Math.max(wanted, 0), outline.length - 1);
    return index < 0 ? undefined : itemOf(workspace, tree, outline.lineAt(index), index);
  });
}

/**
 * Where to show a resource: at `near` if that path still leads to it, or else elsewhere in that tree. A concept, class
 * or property `mayLeave` for its own tree, unless the user is browsing by type or by a predicate.
 */
export async function locate(
  workspace: Workspace,
  shown: TreeName,
  key: TermKey,
  near: TreePath,
  mayLeave: boolean,
): Promise<{ name: TreeName; path: TreePath; hasRows: boolean } | undefined> {
  const { graph } = workspace.document;
  const node = idOfKey(workspace, key);
  if (node === NO_TERM) return undefined;
  const staysHere =
    !mayLeave ||
    !STANDARD_TREES.some((name) => name === shown) ||
    new TreeRule(graph, shown).parentsOf(node).length > 0;
  const name = staysHere ? shown : standardTreeOf(graph, node);
  if (!name) return undefined;
  const tree = await currentTree(workspace, name);
  const ids = near.map((step) => idOfKey(workspace, step));
  const holds = ids.at(-1) === node && ids.every((id, at) => tree.childrenOf(ids[at - 1] ?? ROOT).has(id));
  const path = holds ? ids : tree.pathTo(node);
  return path.length > 0
    ? { name, path: path.map((id) => graph.terms.key(id)), hasRows: isDescribed(graph, node) }
    : undefined;
}

/** The tree to show at first. A catalogue that holds a few concepts among its records is shown by type. */
export function firstTree(workspace: Workspace): TreeName {
  const { graph } = workspace.document;
  const [concepts, classes, properties] = STANDARD_TREES.map((name) => new TreeRule(graph, name).roughSize);
  const largest = Math.max(concepts, classes, properties);
  if (largest === 0 || largest * 20 < graph.index.count('spo')) return 'types';
  // Most ontologies have more properties than classes, and are still read by class.
  return largest === concepts ? 'concepts' : classes * 5 >= properties ? 'classes' : 'properties';
}

/** The predicates that could make a tree, as they lead to resources. */
export function linkPredicates(workspace: Workspace): TermView[] {
  const { index, terms } = workspace.document.graph;
  return index
    .ids('pos')
    .filter((predicate) => index.ids('pos', predicate).some((object) => terms.key(object)[0] !== '"'))
    .map((predicate) => viewOfId(workspace, predicate));
}
