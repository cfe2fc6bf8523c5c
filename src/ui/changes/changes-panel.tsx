import { FileDiff, RotateCcw } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { TabPanel, Tabs } from 'react-aria-components';
import { FORMATS } from '../../formats/format.ts';
import { worker } from '../../worker/client.ts';
import type { ChangePage } from '../../worker/files/saving.ts';
import { Button } from '../kit/button.tsx';
import { Callout, EmptyState } from '../kit/parts.tsx';
import { Tab, TabList } from '../kit/tabs.tsx';
import { useAnswer } from '../kit/use-answer.ts';
import { openExample } from '../open/open-document.ts';
import { useDocument, useDocumentVersion } from '../state/document.ts';
import { reportError } from '../state/notices.ts';
import { ChangeList, PAGE_SIZE } from './change-list.tsx';
import styles from './changes.module.css';
import { revert } from './revert.ts';
import { TextDiff } from './text-diff.tsx';

const PURPOSE =
  'Your edits since the last save appear here, each with a way back, beside the lines that a save would change in the file.';

function warningFor({ course }: ChangePage, format: string): string | undefined {
  if (course === 'needs-graphs') return `${format} cannot hold named graphs. Save will ask what to do with them.`;
  return course === 'read-only' ? 'HTML cannot be written back. Save will offer another format.' : undefined;
}

export function ChangesPanel(): ReactNode {
  const status = useDocument((state) => state.status);
  const version = useDocumentVersion();
  const [offset, setOffset] = useState(0);
  const [view, setView] = useState<'triples' | 'text'>('triples');
  const hasChanges = version !== undefined && Boolean(status?.unsavedChanges);
  const { value: page, error } = useAnswer(
    () => (hasChanges ? worker.save.changes(offset, PAGE_SIZE) : undefined),
    [version, offset],
  );

  if (!status?.format || !hasChanges) {
    return (
      <EmptyState icon={FileDiff} title={status ? 'No unsaved changes' : 'Changes'} text={PURPOSE}>
        {!status && <Button onPress={() => openExample().catch(reportError)}>Try the example</Button>}
      </EmptyState>
    );
  }
  const warning = page && warningFor(page, FORMATS[status.format].label);
  return (
    <Tabs selectedKey={view} onSelectionChange={(key) => setView(key as typeof view)} className={styles.panel}>
      <div className={styles.bar}>
        <TabList label="Show changes as">
          <Tab id="triples">Triples</Tab>
          <Tab id="text">Text diff</Tab>
        </TabList>
        <Button variant="quiet" icon={RotateCcw} onPress={() => revert('all')}>
          Revert all
        </Button>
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
        {page && <ChangeList page={page} onTurn={setOffset} />}
      </TabPanel>
      <TabPanel id="text" className={styles.content}>
        <TextDiff version={version} size={status.size} />
      </TabPanel>
    </Tabs>
  );
}
