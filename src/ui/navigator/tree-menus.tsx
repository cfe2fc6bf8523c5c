import { ChevronDown, Ellipsis } from 'lucide-react';
import type { ReactNode } from 'react';
import { MenuSection, MenuTrigger } from 'react-aria-components';
import { localName } from '../../rdf/prefixes.ts';
import type { TreeName } from '../../resources/hierarchy/rules.ts';
import type { TreeOrder } from '../../resources/hierarchy/sibling-order.ts';
import type { TreeItem } from '../../worker/navigator/tree-api.ts';
import { Button, IconButton } from '../kit/button.tsx';
import { showDialog } from '../kit/dialog-host.tsx';
import { Menu, MenuItem, MenuList, MenuSeparator, Popover } from '../kit/menu.tsx';
import styles from './navigator.module.css';
import { closeAll, useNavigator, useTreeOrder } from './navigator-state.ts';
import { PredicateDialog } from './predicate-dialog.tsx';
import { runAction, TREE_ACTIONS } from './tree-actions.tsx';

const TREES: readonly (readonly [TreeName, string])[] = [
  ['concepts', 'Concepts'],
  ['classes', 'Classes'],
  ['properties', 'Properties'],
  ['types', 'By type'],
];
const ORDERS: readonly (readonly [TreeOrder, string])[] = [
  ['label', 'Order by label'],
  ['notation', 'Order by notation'],
  ['file', 'Order as in the file'],
];
const TICK = '✓';

const showTree = (name: TreeName | undefined): void => name && useNavigator.setState({ name, cursor: [] });

export function TreeChoice({ name }: { name: TreeName }): ReactNode {
  const title = TREES.find(([tree]) => tree === name)?.[1] ?? `By ${localName(name)}`;
  return (
    <Menu
      trigger={
        <Button variant="quiet" aria-label={`Tree: ${title}`} className={styles.choice}>
          <span>{title}</span>
          <ChevronDown aria-hidden />
        </Button>
      }
    >
      {TREES.map(([tree, text]) => (
        <MenuItem key={tree} hint={tree === name ? TICK : undefined} onAction={() => tree === name || showTree(tree)}>
          {text}
        </MenuItem>
      ))}
      <MenuSeparator />
      <MenuItem onAction={() => showDialog<TreeName>((close) => <PredicateDialog onClose={close} />).then(showTree)}>
        By another predicate…
      </MenuItem>
    </Menu>
  );
}

export function ActionItems({ item }: { item: TreeItem | undefined }): ReactNode {
  return TREE_ACTIONS.map((action) => (
    <MenuItem
      key={action.label}
      hint={action.key}
      isDisabled={!action.isPossible(item)}
      onAction={() => runAction(action)}
    >
      {action.label}
    </MenuItem>
  ));
}

export function TreeOptions({ item }: { item: TreeItem | undefined }): ReactNode {
  const { order } = useTreeOrder();
  return (
    <MenuTrigger>
      <IconButton icon={Ellipsis} label="Tree options" />
      <Popover>
        <MenuList>
          <ActionItems item={item} />
          <MenuSeparator />
          <MenuSection
            aria-label="Order"
            selectionMode="single"
            selectedKeys={[order]}
            disallowEmptySelection
            onSelectionChange={([chosen]) => useTreeOrder.setState({ order: chosen as TreeOrder })}
          >
            {ORDERS.map(([id, text]) => (
              <MenuItem key={id} id={id} hint={id === order ? TICK : undefined}>
                {text}
              </MenuItem>
            ))}
          </MenuSection>
          <MenuSeparator />
          <MenuItem onAction={closeAll}>Collapse all</MenuItem>
        </MenuList>
      </Popover>
    </MenuTrigger>
  );
}
