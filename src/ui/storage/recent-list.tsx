import { FileText, Trash2 } from 'lucide-react';
import type { ReactNode } from 'react';
import { FORMATS } from '../../formats/format.ts';
import { plural } from '../../text/plural.ts';
import { worker } from '../../worker/client.ts';
import type { RecentDocument } from '../../worker/storage/storage-api.ts';
import { IconButton } from '../kit/button.tsx';
import { ask } from '../kit/dialog-host.tsx';
import { Badge, Muted } from '../kit/parts.tsx';
import { useDocument } from '../state/document.ts';
import { openKept } from './open-kept.ts';
import styles from './recent-list.module.css';

function when(time: number): string {
  const date = new Date(time);
  const isToday = date.toDateString() === new Date().toDateString();
  return isToday
    ? `today, ${date.toLocaleTimeString([], { timeStyle: 'short' })}`
    : date.toLocaleDateString([], { dateStyle: 'medium' });
}

function describe({ size, format, sourceBytes, updatedAt }: RecentDocument): string {
  const space = sourceBytes >= 1e6 && `${Math.round(sourceBytes / 1e6)} MB`;
  return [plural(size, 'triple'), FORMATS[format]?.label, space, when(updatedAt)].filter(Boolean).join(' · ');
}

async function askToDelete({ id, name, unsavedChanges, hasSourceDraft }: RecentDocument): Promise<void> {
  const loss = unsavedChanges > 0 ? `its ${plural(unsavedChanges, 'unsaved change')} and ` : '';
  const draft = hasSourceDraft ? 'its unapplied source text and ' : '';
  const text = `This removes ${name} from this browser, with ${loss}${draft}its undo history. No file on disk is touched.`;
  if (await ask('Delete this document?', text, [{ label: 'Delete', value: true, variant: 'danger' }])) {
    await worker.storage.delete(id);
  }
}

interface RecentListProps {
  readonly documents: readonly RecentDocument[];
  readonly onOpen?: () => void;
  readonly onDeleted: () => void;
}

export function RecentList({ documents, onOpen, onDeleted }: RecentListProps): ReactNode {
  const openId = useDocument(({ status }) => status?.id);
  return (
    <ul aria-label="Recent documents" className={styles.list}>
      {documents.map((document) => {
        const { id, name, unsavedChanges, isOpenElsewhere } = document;
        const open = (): void => {
          onOpen?.();
          if (id !== openId) void openKept(id, isOpenElsewhere);
        };
        return (
          <li key={id}>
            <button type="button" className={styles.open} onClick={open}>
              <FileText aria-hidden />
              <span className={styles.text}>
                <strong dir="auto">{name}</strong>
                <Muted>{describe(document)}</Muted>
              </span>
            </button>
            <span className={styles.badges}>
              {' '}
              {unsavedChanges > 0 && <Badge tone="warning">{plural(unsavedChanges, 'unsaved change')}</Badge>}
              {document.hasSourceDraft && <Badge tone="warning">unapplied text</Badge>}
              {id === openId && <Badge tone="info">open here</Badge>}
              {isOpenElsewhere && <Badge>in another tab</Badge>}
            </span>
            <IconButton icon={Trash2} label={`Delete ${name}`} onPress={() => askToDelete(document).then(onDeleted)} />
          </li>
        );
      })}
    </ul>
  );
}
