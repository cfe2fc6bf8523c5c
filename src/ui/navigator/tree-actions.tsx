import type { TermKey } from '../../rdf/terms.ts';
import { type Client, worker, workerForThisDocument } from '../../worker/client.ts';
import type { TreeItem, TreePath } from '../../worker/navigator/tree-api.ts';
import type { NavigatorPlace } from '../../worker/navigator/tree-edit-api.ts';
import { fetchFacts } from '../fetch/facts/fetch-facts.tsx';
import { linkNames } from '../fetch/linking/literal-to-uri.tsx';
import { showDialog } from '../kit/dialog-host.tsx';
import { notifyWithUndo } from '../state/history.ts';
import { reportError } from '../state/notices.ts';
import { AddDialog } from './add-dialog.tsx';
import { MoveDialog } from './move-dialog.tsx';
import { currentView, nameOfTerm, shareSelection, showPath, useNavigator } from './navigator-state.ts';

export interface TreeAction {
  readonly label: string;
  /** The key that runs it while the tree has the focus, as the menu shows it. */
  readonly key?: string;
  readonly isPossible: (item: TreeItem | undefined) => boolean;
  readonly run: (item: TreeItem | undefined) => Promise<unknown>;
}

const isByType = (): boolean => currentView().name === 'types';
const isInType = (item: TreeItem | undefined): boolean => isByType() && item !== undefined;
export const canMove = (item: TreeItem | undefined): item is TreeItem =>
  item !== undefined && item.kind !== 'scheme' && !(isByType() && item.path.length === 1);
export const canHoldChildren = (item: TreeItem | undefined): item is TreeItem =>
  item !== undefined && !(isByType() && item.path.length > 1);

async function add(parentPath: TreePath, like?: TermKey): Promise<void> {
  const place: NavigatorPlace = { tree: currentView().name, parent: parentPath.at(-1), like };
  const client = workerForThisDocument();
  const form = await client.navigator.childForm(place);
  const key = await showDialog<TermKey>((close) => (
    <AddDialog client={client} place={place} form={form} onClose={close} />
  ));
  if (key === undefined) return;
  showPath([...parentPath, key]);
  await shareSelection(key);
}

/** `to` is the path of the new parent. With `keepsParent` it is one more parent. */
export async function moveItem(
  item: TreeItem,
  to: TreePath,
  keepsParent: boolean,
  client: Client = worker,
): Promise<void> {
  const node = item.term.key;
  const from = keepsParent ? undefined : item.path.at(-2);
  const { text, step } = await client.navigator.move(currentView().name, { node, from, to: to.at(-1) });
  notifyWithUndo(text, step);
  if (!step) return;
  const found = await client.navigator.locate(currentView().name, node, [...to, node], false);
  if (found) showPath(found.path);
  await shareSelection(node, !item.isOutside);
}

function chooseParent(item: TreeItem, keepsParent: boolean): Promise<unknown> {
  const client = workerForThisDocument();
  const { name } = currentView();
  const moveUnder = async (parent: TermKey): Promise<void> => {
    const found = await client.navigator.locate(name, parent, [], false);
    await moveItem(item, found?.path ?? [parent], keepsParent, client);
  };
  const title = `${keepsParent ? 'Add a parent to' : 'Move'} “${nameOfTerm(item.term)}”`;
  return showDialog((close) => <MoveDialog title={title} tree={name} item={item} move={moveUnder} onClose={close} />);
}

/** Where a new item goes when none is selected: in the first scheme, or else at the top. */
async function topPath(): Promise<TreePath> {
  const first = await worker.navigator.itemNear(currentView(), [], 1);
  return first?.kind === 'scheme' ? first.path : [];
}

export const ADD_CHILD: TreeAction = {
  label: 'Add child',
  key: 'N',
  isPossible: (item) => canHoldChildren(item) || (!item && !isByType()),
  run: async (item) => add(item?.path ?? (await topPath())),
};

export const ADD_SIBLING: TreeAction = {
  label: 'Add sibling',
  key: 'Shift+N',
  isPossible: canMove,
  run: async (item) => item && add(item.path.slice(0, -1), item.term.key),
};

export const MOVE: TreeAction = {
  label: 'Move to…',
  key: 'M',
  isPossible: canMove,
  run: async (item) => item && chooseParent(item, false),
};

export const TREE_ACTIONS: readonly TreeAction[] = [
  ADD_CHILD,
  ADD_SIBLING,
  MOVE,
  {
    label: 'Add a parent…',
    key: 'Shift+M',
    isPossible: canMove,
    run: async (item) => item && chooseParent(item, true),
  },
  {
    label: 'Take out of this parent',
    isPossible: (item) => canMove(item) && item.path.length > 1,
    run: async (item) => item && moveItem(item, [], false),
  },
  { label: 'Link names in this type…', isPossible: isInType, run: (item) => linkNames(item?.path[0]) },
  { label: 'Fetch facts for this type…', isPossible: isInType, run: (item) => fetchFacts({ type: item?.path[0] }) },
];

/** The item at the cursor. It is asked for, since what the page shows can lag behind quick keys. */
export async function cursorItem(): Promise<TreeItem | undefined> {
  return (await worker.navigator.items(currentView(), 0, 0, useNavigator.getState().cursor)).items[0];
}

export function runAction({ isPossible, run }: TreeAction): void {
  cursorItem()
    .then((item) => (isPossible(item) ? run(item) : undefined))
    .catch(reportError);
}
