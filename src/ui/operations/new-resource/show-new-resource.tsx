import { lazy } from 'react';
import type { TermKey } from '../../../rdf/terms.ts';
import { worker } from '../../../worker/client.ts';
import type { NewResourceHints } from '../../../worker/resources/new-resource-api.ts';
import { showDialog } from '../../kit/dialog-host.tsx';
import { showResource } from '../../state/panels.ts';
import { followRow } from '../../state/reveal.ts';

const NewResourceDialog = lazy(async () => ({
  default: (await import('./new-resource-dialog.tsx')).NewResourceDialog,
}));

/** Asks for a type and labels, makes the resource, and opens its form. Resolves to undefined on Cancel. */
export async function showNewResource(hints: NewResourceHints = {}): Promise<TermKey | undefined> {
  const start = await worker.resource.start(hints);
  const key = await showDialog<TermKey>((close) => <NewResourceDialog start={start} onClose={close} />);
  if (key === undefined) return undefined;
  showResource(key);
  await followRow(await worker.table.firstRowOf(key), 0);
  return key;
}
