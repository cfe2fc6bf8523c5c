import { Download } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { MenuSection } from 'react-aria-components';
import { FORMATS, type WrittenFormat } from '../../formats/format.ts';
import { plural } from '../../text/plural.ts';
import { Button } from '../kit/button.tsx';
import { Menu, MenuItem, MenuSeparator } from '../kit/menu.tsx';
import { useCommands } from '../state/commands.ts';
import { useDocumentVersion } from '../state/document.ts';
import { reportError } from '../state/notices.ts';
import { useTableState } from '../state/table.ts';
import { exportAsSheet } from './export-as-sheet.ts';

const CHOICES: readonly WrittenFormat[] = ['turtle', 'trig', 'ntriples', 'nquads', 'rdfxml', 'jsonld', 'rdfjson'];

const run = (format: WrittenFormat, filtered: boolean): Promise<void> =>
  import('./export-document.tsx').then(({ exportDocument }) => exportDocument(format, filtered)).catch(reportError);

/** Mounted anew each time the menu opens, so that it always starts at the whole document. */
function Choices(): ReactNode {
  const filteredRows = useTableState(({ window }) => (window.isFiltered ? window.count : undefined));
  const [filtered, setFiltered] = useState(false);
  return (
    <>
      {filteredRows !== undefined && (
        <>
          <MenuSection
            aria-label="Rows"
            selectionMode="single"
            disallowEmptySelection
            shouldCloseOnSelect={false}
            selectedKeys={[filtered ? 'filtered' : 'all']}
            onSelectionChange={(keys) => setFiltered(keys !== 'all' && keys.has('filtered'))}
          >
            <MenuItem id="all" hint={filtered ? undefined : '✓'}>
              The whole document
            </MenuItem>
            <MenuItem id="filtered" hint={filtered ? '✓' : undefined}>
              {`Only the ${plural(filteredRows, 'filtered row')}`}
            </MenuItem>
          </MenuSection>
          <MenuSeparator />
        </>
      )}
      {CHOICES.map((format) => (
        <MenuItem
          key={format}
          id={format}
          hint={`.${FORMATS[format].extensions[0]}`}
          onAction={() => run(format, filtered)}
        >
          {FORMATS[format].label}
        </MenuItem>
      ))}
      <MenuSeparator />
      <MenuItem id="csv" hint=".csv" onAction={() => exportAsSheet('csv', filtered ? 'filtered' : undefined)}>
        CSV
      </MenuItem>
      <MenuItem id="xlsx" hint=".xlsx" onAction={() => exportAsSheet('xlsx', filtered ? 'filtered' : undefined)}>
        Excel
      </MenuItem>
    </>
  );
}

export function ExportMenu(): ReactNode {
  const isLoaded = useDocumentVersion() !== undefined;
  useCommands([
    { label: 'Export as CSV', keywords: 'spreadsheet', isAvailable: () => isLoaded, run: () => exportAsSheet('csv') },
    {
      label: 'Export as Excel',
      keywords: 'spreadsheet xlsx',
      isAvailable: () => isLoaded,
      run: () => exportAsSheet('xlsx'),
    },
  ]);
  useCommands(
    isLoaded
      ? CHOICES.map((format) => ({ label: `Export as ${FORMATS[format].label}`, run: () => run(format, false) }))
      : [],
  );
  return (
    <Menu
      trigger={
        <Button variant="quiet" icon={Download} isDisabled={!isLoaded}>
          Export
        </Button>
      }
    >
      <Choices />
    </Menu>
  );
}
