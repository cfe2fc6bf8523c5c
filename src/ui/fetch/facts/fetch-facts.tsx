import { lazy } from 'react';
import { worker } from '../../../worker/client.ts';
import type { LinkScope } from '../../../worker/fetch/text-values.ts';
import { showDialog } from '../../kit/dialog-host.tsx';
import { withActivity } from '../../state/activity.ts';

const FactsDialog = lazy(async () => ({ default: (await import('./facts-dialog.tsx')).FactsDialog }));

/** Fetches facts for what the document, a type's members or some rows link to. */
export async function fetchFacts(scope: LinkScope = {}): Promise<void> {
  const [groups, { presets }] = await withActivity('Finding the links', (signal, onProgress) =>
    Promise.all([worker.linking.linkedGroups(scope, signal, onProgress), worker.fetch.presets()]),
  );
  await showDialog((close) => <FactsDialog groups={groups} presets={presets} onClose={close} />);
}
