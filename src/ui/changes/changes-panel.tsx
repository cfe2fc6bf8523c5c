import { FileDiff, GitCompareArrows, RotateCcw } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { TabPanel, Tabs } from 'react-aria-components';
import { FORMATS } from '../../formats/format.ts';
import { worker } from '../../worker/client.ts';
import type { UnsavedSummary } from '../../worker/files/saving.ts';
import { useComparison } from '../compare/comparison.ts';
import { ComparisonView } from '../compare/comparison-view.tsx';
import { pickFileToCompare } from '../compare/other-file-inputs.tsx';
import { Button } from '../kit/button.tsx';
import { Menu, MenuItem } from '../kit/menu.tsx';
import { Callout, EmptyState } from '../kit/parts.tsx';
import { Tab, TabList } from '../kit/tabs.tsx';
import { useAnswer } from '../kit/use-answer.ts';
import { openExample } from '../open/open-document.ts';
import { useCompareWithCommit } from '../save/compare-with-commit.ts';
import { useDocument, useDocumentVersion } from '../state/document.ts';
import { reportError } from '../state/notices.ts';
import styles from './changes.module.css';
import { revert } from './revert.ts';
import { TextDiff } from './text-diff.tsx';
import { UnsavedList } from './unsaved-list.tsx';

const PURPOSE =
  'Your edits since the last save appear here, each with a way back, beside the lines that a save would change in the file.';

function warningFor({ course }: UnsavedSummary, format: string): string | undefined {
  if (course === 'needs-graphs') return `${format} cannot hold named graphs. Save will ask what to do with them.`;
  return course === 'read-only' ? 'HTML cannot be written back. Save will offer another format.' : undefined;
}

function CompareMenu({ variant }: { variant?: 'quiet' }): ReactNode {
  const compareWithCommit = useCompareWithCommit();
  return (
    <Menu
      trigger={
        <Button variant={variant} icon={GitCompareArrows}>
          Compare with
        </Button>
      }
    >
      <MenuItem onAction={pickFileToCompare}>A file…</MenuItem>
      {compareWithCommit && <MenuItem onAction={compareWithCommit}>Git’s HEAD</MenuItem>}
    </Menu>
  );
}

export function ChangesPanel(): ReactNode {
  const { comparison } = useComparison();
  return comparison ? <ComparisonView comparison={comparison} /> : <UnsavedChanges />;
}

function UnsavedChanges(): ReactNode {
  const status = useDocument((state) => state.status);
  const version = useDocumentVersion();
  const [view, setView] = useState<'triples' | 'text'>('triples');
  const hasChanges = version !== undefined && Boolean(status?.unsavedChanges);
  const { value: summary, error } = useAnswer(() => (hasChanges ? worker.save.changes() : undefined), [version]);

  if (!status?.format || !hasChanges) {
    return (
      <EmptyState icon={FileDiff} title={status ? 'No unsaved changes' : 'Changes'} text={PURPOSE}>
        {status?.format && <CompareMenu />}
        {!status && <Button onPress={() => openExample().catch(reportError)}>Try the example</Button>}
      </EmptyState>
    );
  }
  const warning = summary && warningFor(summary, FORMATS[status.format].label);
  return (
    <Tabs selectedKey={view} onSelectionChange={(key) => setView(key as typeof view)} className={styles.panel}>
      <div className={styles.bar}>
        <TabList label="Show changes as">
          <Tab id="triples">Triples</Tab>
          <Tab id="text">Text diff</Tab>
        </TabList>
        <div className={styles.buttons}>
          <CompareMenu variant="quiet" />
          <Button variant="quiet" icon={RotateCcw} onPress={() => revert('all')}>
            Revert all
          </Button>
        </div>
      </div>
      {status.hasUnsavedRepairs && (
        <div className={styles.notice}>
          <Callout>
            This file was mended before it opened, or made from a sheet. A save writes that too; it is not listed here,
            and cannot be reverted.
          </Callout>
        </div>
      )}
      {(error || warning) && (
        <div className={styles.notice}>
          <Callout tone={error ? 'danger' : 'warning'}>{error ?? warning}</Callout>
        </div>
      )}
      <TabPanel id="triples" className={styles.content}>
        {summary && <UnsavedList {...summary} />}
      </TabPanel>
      <TabPanel id="text" className={styles.content}>
        <TextDiff version={version} size={status.size} />
      </TabPanel>
    </Tabs>
  );
}
