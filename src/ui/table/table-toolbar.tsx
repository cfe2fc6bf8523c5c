import { ChevronDown, CopyPlus, FilterX, Replace, Tags, Trash2 } from 'lucide-react';
import type { ReactNode } from 'react';
import type { IriDisplay } from '../../document/table/shown-text.ts';
import { grouped, plural } from '../../text/plural.ts';
import { Button, IconButton } from '../kit/button.tsx';
import { Menu, MenuItem, MenuSeparator } from '../kit/menu.tsx';
import { Badge } from '../kit/parts.tsx';
import { useDocument } from '../state/document.ts';
import { usePreferences } from '../state/preferences.ts';
import { sizeOf } from '../state/ranges.ts';
import { clearFilters } from '../state/reveal.ts';
import { useColumnCount, useTableState } from '../state/table.ts';
import { deleteRows, duplicateRows, showPrefixes, showReplace } from './actions/row-actions.tsx';
import { RowMenuItems } from './actions/row-menu.tsx';
import styles from './grid/grid.module.css';

export function TableToolbar(): ReactNode {
  const isLoading = useDocument(({ status }) => status?.loading);
  const display = usePreferences((preferences) => preferences.iriDisplay);
  const selected = useTableState(({ selection }) => sizeOf(selection));
  const matching = useTableState(({ window }) => (window.isFiltered ? window.count : undefined));
  const restriction = useTableState(({ window }) => window.restriction);
  const columnCount = useColumnCount();
  const lacksRows = isLoading || selected === 0;
  return (
    <div className={styles.toolbar}>
      <Menu
        trigger={
          <Button variant="quiet" isDisabled={isLoading}>
            Rows <ChevronDown aria-hidden />
          </Button>
        }
      >
        <RowMenuItems />
        <MenuSeparator />
        <MenuItem isDisabled={columnCount === 4} onAction={() => useTableState.setState({ wantsGraphColumn: true })}>
          Show the graph column
        </MenuItem>
      </Menu>
      <IconButton icon={CopyPlus} label="Duplicate rows" isDisabled={lacksRows} onPress={duplicateRows} />
      <IconButton icon={Trash2} label="Delete rows" isDisabled={lacksRows} onPress={deleteRows} />
      <Button
        variant="quiet"
        icon={Replace}
        title="Find and replace (Ctrl+H)"
        className={styles.wordy}
        isDisabled={isLoading}
        onPress={showReplace}
      >
        Find and replace
      </Button>
      <Button
        variant="quiet"
        icon={Tags}
        title="Prefixes"
        className={styles.wordy}
        isDisabled={isLoading}
        onPress={showPrefixes}
      >
        Prefixes
      </Button>
      <span aria-live="polite" className={styles.summary}>
        {restriction && (
          <Badge tone="info">{restriction.length > 28 ? `${restriction.slice(0, 28)}…` : restriction}</Badge>
        )}
        {[
          matching !== undefined && `${plural(matching, 'row matches', 'rows match')}`,
          selected > 1 && `${grouped(selected)} selected`,
        ]
          .filter(Boolean)
          .join(' · ')}
        {matching !== undefined && <IconButton icon={FilterX} label="Clear filters" onPress={clearFilters} />}
      </span>
      <select
        aria-label="Show IRIs"
        value={display}
        onChange={({ target }) => usePreferences.setState({ iriDisplay: target.value as IriDisplay })}
      >
        <option value="prefixed">Prefixed names</option>
        <option value="full">Full IRIs</option>
        <option value="label">Labels</option>
      </select>
    </div>
  );
}
