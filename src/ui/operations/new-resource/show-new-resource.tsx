import { lazy } from 'react';
import type { TermKey } from '../../../rdf/terms.ts';
import { worker } from '../../../worker/client.ts';
import type { NewResourceHints } from '../../../worker/resources/new-resource-api.ts';
import { showDialog } from '../../kit/dialog-host.tsx';
import { showResource } from '../../state/panels.ts';

const NewResourceDialog = lazy(async () => ({
  default: (await import('./new-resource-dialog.tsx')).NewResourceDialog,
}));

/** Asks for a type and labels, makes the resource, and opens its form. Resolves to undefined on Cancel. */
export async function showNewResource(hints: NewResourceHints = {}): Promise<TermKey | undefined> {
  const start = await worker.resource.start(hints);
  const key = await showDialog<TermKey>((close) => <NewResourceDialog hints={hints} start={start} onClose={close} />);
  if (key !== undefined) showResource(key);
  return key;
}
