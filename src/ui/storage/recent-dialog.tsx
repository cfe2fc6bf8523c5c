import { History } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { grouped } from '../../text/plural.ts';
import { Button } from '../kit/button.tsx';
import { Dialog } from '../kit/dialog.tsx';
import { Callout, EmptyState, Muted } from '../kit/parts.tsx';
import { useAnswer } from '../kit/use-answer.ts';
import { RecentList } from './recent-list.tsx';
import { useRecentDocuments } from './use-recent-documents.ts';

const PAGE = 50;

async function describeSpace(): Promise<string> {
  const [{ usage = 0 }, isPersistent] = await Promise.all([
    navigator.storage.estimate(),
    navigator.storage.persisted(),
  ]);
  const megabytes = grouped(Math.round(usage / 1e5) / 10);
  const promise = isPersistent
    ? 'The browser will keep it until you clear this site’s data.'
    : 'The browser may clear it when the disk runs low, so save what matters to a file.';
  return `Quadrille stores ${megabytes} MB here. ${promise}`;
}

export function RecentDialog({ onClose }: { onClose: () => void }): ReactNode {
  const { value: documents, error, refresh } = useRecentDocuments();
  const space = useAnswer(() => navigator.storage && describeSpace(), [documents]);
  const [shown, setShown] = useState(PAGE);
  return (
    <Dialog title="Recent documents" onClose={onClose}>
      {error && <Callout tone="danger">The list could not be read: {error}</Callout>}
      {documents?.length === 0 && (
        <EmptyState
          icon={History}
          title="Nothing here yet"
          text="Each document that you open is kept in this browser, with its edits and undo history."
        />
      )}
      {documents && documents.length > 0 && (
        <RecentList documents={documents.slice(0, shown)} onOpen={onClose} onDeleted={refresh} />
      )}
      {documents && documents.length > shown && <Button onPress={() => setShown(shown + PAGE)}>Show more</Button>}
      {space.value && <Muted>{space.value}</Muted>}
    </Dialog>
  );
}
