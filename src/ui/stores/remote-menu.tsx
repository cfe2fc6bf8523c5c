import { Database } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { MenuTrigger } from 'react-aria-components';
import { worker } from '../../worker/client.ts';
import type { OriginSummary } from '../../worker/stores/remote-write.ts';
import { Button } from '../kit/button.tsx';
import { showDialog } from '../kit/dialog-host.tsx';
import { MenuItem, MenuList, MenuSeparator, Popover } from '../kit/menu.tsx';
import { useCommands } from '../state/commands.ts';
import { useDocument } from '../state/document.ts';
import { dismissNotices, notify, reportError } from '../state/notices.ts';
import { showSettings } from '../state/settings.ts';

type Dialogs = typeof import('./dialogs.ts');

function show(render: (dialogs: Dialogs, onClose: () => void) => ReactNode): void {
  // A notice would lie over the buttons of a tall dialog.
  dismissNotices(({ tone }) => tone === 'info');
  import('./dialogs.ts').then((dialogs) => showDialog((close) => render(dialogs, () => close()))).catch(reportError);
}

function showWriteBack(origin?: OriginSummary): void {
  if (origin) show(({ WriteBackDialog }, close) => <WriteBackDialog origin={origin} onClose={close} />);
  else notify('This document was not opened from a store, so there is none to write back to.');
}

const showSend = (origin?: OriginSummary): void =>
  show(({ GraphStoreDialog }, close) => <GraphStoreDialog origin={origin} onClose={close} />);
const showPublish = (): void => show(({ PublishDialog }, close) => <PublishDialog onClose={close} />);

function Items({ origin }: { origin?: OriginSummary }): ReactNode {
  return (
    <MenuList>
      <MenuItem
        isDisabled={!origin}
        hint={origin ? origin.connection?.name : 'Not from a store'}
        onAction={() => showWriteBack(origin)}
      >
        Write back…
      </MenuItem>
      <MenuItem onAction={() => showSend(origin)}>Send to a graph store…</MenuItem>
      <MenuItem onAction={showPublish}>Publish to OpenSearch…</MenuItem>
      <MenuSeparator />
      <MenuItem onAction={() => showSettings('Connections')}>Connections…</MenuItem>
    </MenuList>
  );
}

export function RemoteMenu(): ReactNode {
  const isLoaded = useDocument(({ status }) => status?.loading === false);
  const [opened, setOpened] = useState<{ readonly origin?: OriginSummary }>();
  const onServer = { keywords: 'server', isAvailable: () => isLoaded };
  useCommands([
    { ...onServer, label: 'Write back…', run: () => worker.remote.originSummary().then(showWriteBack) },
    { ...onServer, label: 'Send to a graph store…', run: () => worker.remote.originSummary().then(showSend) },
    { ...onServer, label: 'Publish to OpenSearch…', run: showPublish },
  ]);
  async function open(): Promise<void> {
    setOpened({ origin: await worker.remote.originSummary() });
  }
  return (
    <MenuTrigger
      isOpen={opened !== undefined}
      onOpenChange={(isOpen) => (isOpen ? open().catch(reportError) : setOpened(undefined))}
    >
      <Button variant="quiet" icon={Database} isDisabled={!isLoaded}>
        Server
      </Button>
      <Popover>
        <Items origin={opened?.origin} />
      </Popover>
    </MenuTrigger>
  );
}
