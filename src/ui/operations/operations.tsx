import { lazy } from 'react';
import type { TermKey } from '../../rdf/terms.ts';
import { worker } from '../../worker/client.ts';
import type { OperationRequest } from '../../worker/operations/operations-api.ts';
import { showDialog } from '../kit/dialog-host.tsx';
import { registerCommands } from '../state/commands.ts';
import { useDocument } from '../state/document.ts';
import { usePanels } from '../state/panels.ts';

const OperationDialog = lazy(async () => ({ default: (await import('./operation-dialog.tsx')).OperationDialog }));

export type OperationKind = OperationRequest['kind'];

export const OPERATIONS: readonly { kind: OperationKind; label: string; keywords: string }[] = [
  { kind: 'rename', label: 'Rename…', keywords: 'resource change IRI URI' },
  { kind: 'merge', label: 'Merge into…', keywords: 'resource combine join' },
  { kind: 'deprecate', label: 'Deprecate…', keywords: 'resource obsolete replace retire' },
  { kind: 'duplicate', label: 'Duplicate…', keywords: 'resource copy clone' },
  { kind: 'namespace', label: 'Change namespace…', keywords: 'move base prefix IRI' },
  { kind: 'delete', label: 'Delete…', keywords: 'resource remove' },
];

/** Opens an operation's dialog on a resource. */
export async function showOperation(kind: OperationKind, resource: TermKey): Promise<void> {
  const subject = await worker.edit.operationSubject(resource);
  await showDialog((close) => <OperationDialog kind={kind} subject={subject} onClose={() => close()} />);
}

export function registerOperations(): void {
  registerCommands(() => {
    const { trail, position } = usePanels.getState();
    const resource = trail[position];
    if (resource === undefined || useDocument.getState().status?.loading !== false) return [];
    return OPERATIONS.map(({ kind, ...command }) => ({ ...command, run: () => showOperation(kind, resource) }));
  });
}
