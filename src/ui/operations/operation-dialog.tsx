import { type ReactNode, useState } from 'react';
import { sleep } from '../../net/sleep.ts';
import type { Client } from '../../worker/client.ts';
import type { OperationPreview, OperationRequest, OperationSubject } from '../../worker/operations/operations-api.ts';
import { ChangePreviewDialog } from '../preview/change-preview-dialog.tsx';
import { reportError } from '../state/notices.ts';
import { usePanels } from '../state/panels.ts';
import { followResource } from '../state/reveal.ts';
import { typedText } from '../terms/drafts.ts';
import { OperationFields } from './operation-fields.tsx';
import type { OperationKind } from './operations.tsx';

/** A plan may pass over the whole document, so it waits for a pause in the typing. */
const PAUSE_MS = 150;

interface OperationOpening {
  readonly title: string;
  readonly request: OperationRequest;
  /** Asks for what the plan still lacks. Without one, the first request can be planned as it is. */
  readonly prompt?: string;
}

function opening(kind: OperationKind, { resource, namespace, copyName }: OperationSubject): OperationOpening {
  const name = `“${(resource.label ?? resource.short ?? resource.value).slice(0, 80)}”`;
  switch (kind) {
    case 'rename':
      return {
        title: `Rename ${name}`,
        request: { kind, name: typedText(resource) },
        prompt: 'Type the new name. It replaces the old one wherever that stands, and the labels stay.',
      };
    case 'merge':
      return {
        title: `Merge ${name}`,
        request: { kind, target: '', leavesStub: false },
        prompt: 'Choose the resource that stays. It gets this one’s labels, facts and links.',
      };
    case 'deprecate':
      return { title: `Deprecate ${name}`, request: { kind, replacement: '', movesLinks: false } };
    case 'duplicate':
      return { title: `Duplicate ${name}`, request: { kind, name: copyName } };
    case 'delete':
      return { title: `Delete ${name}`, request: { kind, children: 'move' } };
    case 'namespace':
      return {
        title: 'Change namespace',
        request: { kind, from: namespace, to: namespace },
        prompt: 'Type the new namespace. Every IRI that starts with the old one moves to it.',
      };
  }
}

interface OperationDialogProps {
  readonly kind: OperationKind;
  readonly subject: OperationSubject;
  readonly onClose: () => void;
}

export function OperationDialog({ kind, subject, onClose }: OperationDialogProps): ReactNode {
  const [first] = useState(() => opening(kind, subject));
  const [request, setRequest] = useState(first.request);
  const { key } = subject.resource;

  async function plan(calls: Client, signal: AbortSignal): Promise<OperationPreview | undefined> {
    if (request !== first.request) await sleep(PAUSE_MS, signal);
    else if (first.prompt) return undefined;
    return calls.edit.previewOperation(key, request);
  }

  return (
    <ChangePreviewDialog
      title={first.title}
      prompt={first.prompt ?? 'No resource has that label. Choose one from the suggestions, or leave the field empty.'}
      plan={plan}
      inputs={[request]}
      onClose={(applied, planned) => {
        onClose();
        if (planned?.result !== undefined) followResource(planned.result).catch(reportError);
        else if (applied) usePanels.setState({ trail: [], position: -1 });
      }}
    >
      {(kind !== 'delete' || subject.children > 0) && (
        <OperationFields request={request} subject={subject} onChange={setRequest} />
      )}
    </ChangePreviewDialog>
  );
}
