import { CornerDownRight, FolderInput, ListPlus } from 'lucide-react';
import { type ReactNode, useEffect, useRef, useState } from 'react';
import type { TermKey } from '../../rdf/terms.ts';
import type { TreeName } from '../../resources/hierarchy/rules.ts';
import { worker } from '../../worker/client.ts';
import type { TreeItem } from '../../worker/navigator/tree-api.ts';
import { IconButton } from '../kit/button.tsx';
import { useCommands } from '../state/commands.ts';
import { useDocumentVersion } from '../state/document.ts';
import { reportError } from '../state/notices.ts';
import { useSelectedResource } from '../state/panels.ts';
import styles from './navigator.module.css';
import {
  ALL_CLOSED,
  currentView,
  focusTree,
  revealSelected,
  setOpen,
  shareSelection,
  showPath,
  useNavigator,
  useTreeOrder,
} from './navigator-state.ts';
import { Tree } from './tree.tsx';
import { ADD_CHILD, ADD_SIBLING, MOVE, runAction, TREE_ACTIONS } from './tree-actions.tsx';
import { TreeFinder } from './tree-finder.tsx';
import { FIND_LABEL } from './tree-keys.ts';
import { TreeChoice, TreeOptions } from './tree-menus.tsx';

const BUTTONS = [
  [ADD_CHILD, CornerDownRight],
  [ADD_SIBLING, ListPlus],
  [MOVE, FolderInput],
] as const;

/** The first item opens by itself when it is a scheme or stands alone, as one closed line shows nothing. */
async function start(): Promise<void> {
  if (useNavigator.getState().name) return;
  const name = await worker.navigator.firstTree();
  useNavigator.setState({ name });
  const { count, items } = await worker.navigator.items(currentView(), 0, 1, []);
  const isUntouched = currentView().name === name && currentView().open === ALL_CLOSED;
  if (isUntouched && (count === 1 || items[0]?.kind === 'scheme')) setOpen(items[0].path, true);
}

function useSharedSelection(name: TreeName): void {
  const selected = useSelectedResource();
  const version = useDocumentVersion();
  const last = useRef({ selected: undefined as TermKey | undefined, version });
  // biome-ignore lint/correctness/useExhaustiveDependencies: another tree shows the selection elsewhere
  useEffect(() => {
    const stop = new AbortController();
    const isNew = selected !== last.current.selected;
    revealSelected(version !== last.current.version, isNew, stop.signal).then(
      () => {
        if (!stop.signal.aborted) last.current = { selected, version };
      },
      (error) => stop.signal.aborted || reportError(error),
    );
    return () => stop.abort();
  }, [selected, version, name]);
}

function Browser({ name }: { name: TreeName }): ReactNode {
  const open = useNavigator((state) => state.open[name] ?? ALL_CLOSED);
  const { order } = useTreeOrder();
  const [item, setItem] = useState<TreeItem>();
  useSharedSelection(name);
  useCommands(
    TREE_ACTIONS.map((action) => ({
      label: action.label,
      keywords: 'navigator tree narrower broader subclass',
      isAvailable: () => action.isPossible(item),
      run: () => runAction(action),
    })),
  );
  const goTo = async (key: TermKey): Promise<void> => {
    const found = await worker.navigator.locate(name, key, [], false);
    if (found) showPath(found.path);
    focusTree();
    await shareSelection(key, found?.hasRows);
  };
  return (
    <div className={styles.navigator}>
      <div className={styles.bar}>
        <TreeChoice name={name} />
        {BUTTONS.map(([action, icon]) => (
          <IconButton
            key={action.label}
            icon={icon}
            label={action.label}
            title={`${action.label} (${action.key})`}
            isDisabled={!action.isPossible(item)}
            onPress={() => runAction(action)}
          />
        ))}
        <TreeOptions item={item} />
      </div>
      <TreeFinder floats label={FIND_LABEL} tree={name} onChoose={(key) => goTo(key).catch(reportError)} />
      <Tree key={name} view={{ name, order, open }} onCursorItem={setItem} />
    </div>
  );
}

export function Navigator(): ReactNode {
  const name = useNavigator((state) => state.name);
  useEffect(() => {
    let isShown = true;
    start().catch((error) => isShown && reportError(error));
    return () => {
      isShown = false;
    };
  }, []);
  return name && <Browser name={name} />;
}
