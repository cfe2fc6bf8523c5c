import { FolderOpen } from 'lucide-react';
import type { ReactNode } from 'react';
import { worker } from '../../worker/client.ts';
import { pickFileToAdd, pickFileToCompare } from '../compare/other-file-inputs.tsx';
import { Button } from '../kit/button.tsx';
import { Menu, MenuItem, MenuSeparator } from '../kit/menu.tsx';
import { useCompareWithCommit } from '../save/compare-with-commit.ts';
import { useCommands } from '../state/commands.ts';
import { useDocument } from '../state/document.ts';
import { confirmLeaving } from '../storage/confirm-leaving.ts';
import { showRecentDocuments } from '../storage/show-recent-documents.tsx';
import { pickFile } from './file-input.tsx';
import { showOpenEndpoint, showOpenUrl, showPasteText } from './open-dialogs.tsx';
import { openExample } from './open-document.ts';

async function closeDocument(): Promise<void> {
  if (!(await confirmLeaving())) return;
  await worker.document.close();
  useDocument.setState({ view: 'table' });
}

export function OpenMenu(): ReactNode {
  const isLoaded = useDocument(({ status }) => status?.loading === false);
  const compareWithCommit = useCompareWithCommit();
  useCommands([
    ...(compareWithCommit
      ? [{ label: 'Compare with git’s HEAD', keywords: 'diff commit', run: compareWithCommit }]
      : []),
    { label: 'Import a spreadsheet…', keywords: 'csv tsv excel xlsx', run: pickFile },
    { label: 'Close this document', isAvailable: () => isLoaded, run: closeDocument },
  ]);
  return (
    <Menu
      trigger={
        <Button variant="quiet" icon={FolderOpen}>
          Open
        </Button>
      }
    >
      <MenuItem hint="Ctrl+O" onAction={pickFile}>
        File…
      </MenuItem>
      <MenuItem onAction={showRecentDocuments}>Recent documents…</MenuItem>
      <MenuItem onAction={showPasteText}>Pasted text…</MenuItem>
      <MenuItem onAction={showOpenUrl}>URL…</MenuItem>
      <MenuItem onAction={showOpenEndpoint}>SPARQL endpoint…</MenuItem>
      <MenuItem onAction={openExample}>The example</MenuItem>
      <MenuSeparator />
      <MenuItem isDisabled={!isLoaded} onAction={pickFileToAdd}>
        Add file…
      </MenuItem>
      <MenuItem isDisabled={!isLoaded} onAction={pickFileToCompare}>
        Compare with file…
      </MenuItem>
      {compareWithCommit && <MenuItem onAction={compareWithCommit}>Compare with git’s HEAD</MenuItem>}
      <MenuSeparator />
      <MenuItem isDisabled={!isLoaded} onAction={closeDocument}>
        Close this document
      </MenuItem>
    </Menu>
  );
}
