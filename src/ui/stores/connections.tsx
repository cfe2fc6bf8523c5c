import { lazy, useEffect } from 'react';
import { create } from 'zustand';
import type { Connection } from '../../net/connection.ts';
import { worker } from '../../worker/client.ts';
import type { ConnectionSummary } from '../../worker/stores/remote-connections.ts';
import { showDialog } from '../kit/dialog-host.tsx';
import { reportError } from '../state/notices.ts';

const ConnectionDialog = lazy(async () => ({ default: (await import('./connection-dialog.tsx')).ConnectionDialog }));

const useList = create<{ readonly all?: readonly ConnectionSummary[] }>(() => ({}));

export async function refreshConnections(): Promise<void> {
  useList.setState({ all: await worker.remote.connections() });
}

/** Undefined until they have been read. Another tab may have changed them, so each new user reads them again. */
export function useConnections(): readonly ConnectionSummary[] | undefined {
  useEffect(() => {
    refreshConnections().catch(reportError);
  }, []);
  return useList(({ all }) => all);
}

/** Edits a saved connection, or a new one that starts like this. Resolves to its id unless the user cancels. */
export async function editConnection(start: Connection): Promise<string | undefined> {
  const id = await showDialog<string>((close) => <ConnectionDialog start={start} onClose={close} />);
  await refreshConnections();
  return id;
}

export const addConnection = (kind: Connection['kind']): Promise<string | undefined> =>
  editConnection({ id: '', name: '', url: '', kind });

export async function editSavedConnection(id: string): Promise<void> {
  await editConnection(await worker.remote.getConnection(id));
}
