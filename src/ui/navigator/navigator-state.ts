import { create } from 'zustand';
import { persist } from 'zustand/middleware';
import { localName } from '../../rdf/prefixes.ts';
import type { TermView } from '../../rdf/term-view.ts';
import type { TermKey } from '../../rdf/terms.ts';
import type { OpenNodes } from '../../resources/hierarchy/outline.ts';
import type { TreeName } from '../../resources/hierarchy/rules.ts';
import type { TreeOrder } from '../../resources/hierarchy/sibling-order.ts';
import { worker } from '../../worker/client.ts';
import type { TreeItem, TreePath, TreeView } from '../../worker/navigator/tree-api.ts';
import { useDocument } from '../state/document.ts';
import { reportError } from '../state/notices.ts';
import { selectResource, usePanels } from '../state/panels.ts';
import { followRow } from '../state/reveal.ts';

interface NavigatorState {
  /** Absent until the worker has said which tree suits the document. */
  readonly name?: TreeName;
  readonly open: Readonly<Partial<Record<TreeName, OpenNodes<TermKey>>>>;
  readonly cursor: TreePath;
  /** A new object each time that the cursor should be scrolled into view. */
  readonly reveal?: { readonly centre: boolean };
}

export const TREE_ID = 'navigator-tree';
export const ALL_CLOSED: OpenNodes<TermKey> = new Map();

export const useNavigator = create<NavigatorState>(() => ({ open: {}, cursor: [] }));
export const useTreeOrder = create<{ readonly order: TreeOrder }>()(
  persist((): { order: TreeOrder } => ({ order: 'label' }), { name: 'quadrille.navigator' }),
);

useDocument.subscribe(({ status }, before) => {
  if (status?.id !== before.status?.id) useNavigator.setState(useNavigator.getInitialState(), true);
});

export const nameOfTerm = ({ label, short, value }: TermView): string => label || short || localName(value) || value;
export const focusTree = (): void => document.getElementById(TREE_ID)?.focus({ preventScroll: true });
const selectedKey = ({ trail, position } = usePanels.getState()): TermKey | undefined => trail[position];

export function currentView(): TreeView {
  const { name = 'types', open } = useNavigator.getState();
  return { name, order: useTreeOrder.getState().order, open: open[name] ?? ALL_CLOSED };
}

function withOpen(open: OpenNodes<TermKey>, [key, ...rest]: TreePath, isOpen: boolean): OpenNodes<TermKey> {
  if (key === undefined) return open;
  const copy = new Map(open);
  if (rest.length > 0 || isOpen) copy.set(key, withOpen(open.get(key) ?? ALL_CLOSED, rest, isOpen));
  else copy.delete(key);
  return copy;
}

export function setOpen(path: TreePath, isOpen: boolean): void {
  const { name, open } = currentView();
  useNavigator.setState((state) => ({ open: { ...state.open, [name]: withOpen(open, path, isOpen) } }));
}

export function closeAll(): void {
  useNavigator.setState(({ open }) => ({ open: { ...open, [currentView().name]: ALL_CLOSED } }));
}

export function showPath(path: TreePath, name: TreeName = currentView().name): void {
  useNavigator.setState(({ open }) => ({
    name,
    cursor: path,
    reveal: { centre: true },
    open: { ...open, [name]: withOpen(open[name] ?? ALL_CLOSED, path.slice(0, -1), true) },
  }));
}

/** Selects a resource everywhere. The table goes to its rows unless a filter hides them. */
export async function shareSelection(key: TermKey, hasRows: boolean = true): Promise<void> {
  selectResource(key);
  if (hasRows) await followRow(await worker.table.firstRowOf(key), 0, () => selectedKey() === key);
}

/** While a key repeats, only the item that it stops on is worth showing in the other panels. */
const SETTLE_MS = 120;
let settling: ReturnType<typeof setTimeout> | undefined;

export function chooseItem({ path, term, isOutside, kind }: TreeItem, isPassing: boolean = false): void {
  useNavigator.setState({ cursor: path, reveal: { centre: false } });
  const hasRows = !isOutside && (kind !== 'class' || currentView().name !== 'types');
  const share = (): void => void shareSelection(term.key, hasRows).catch(reportError);
  clearTimeout(settling);
  if (isPassing) settling = setTimeout(share, SETTLE_MS);
  else share();
}

/**
 * Puts the cursor on the selected resource. After an edit (`isCheck`) that happens only if it has lost its place, so
 * that what the user has closed or scrolled to stays so.
 */
export async function revealSelected(isCheck: boolean, mayLeaveTree: boolean, signal: AbortSignal): Promise<void> {
  const key = selectedKey();
  const { name, cursor } = useNavigator.getState();
  if (key === undefined || name === undefined || (!isCheck && cursor.at(-1) === key)) return;
  const found = await worker.navigator.locate(name, key, cursor, mayLeaveTree);
  if (signal.aborted || useNavigator.getState().cursor !== cursor) return;
  if (!found) useNavigator.setState({ cursor: [] });
  else if (found.path.join(' ') !== cursor.join(' ')) showPath(found.path, found.name);
}
