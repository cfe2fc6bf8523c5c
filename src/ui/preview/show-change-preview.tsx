import { lazy } from 'react';
import type { AppliedChange } from '../../worker/operations/change-preview.ts';
import { showDialog } from '../kit/dialog-host.tsx';
import type { ChangePreviewProps } from './change-preview-dialog.tsx';

const ChangePreviewDialog = lazy(async () => ({
  default: (await import('./change-preview-dialog.tsx')).ChangePreviewDialog,
}));

/** The preview of a change that has no options. Resolves to what was applied, or to undefined if it was cancelled. */
export function showChangePreview(props: Omit<ChangePreviewProps, 'onClose'>): Promise<AppliedChange | undefined> {
  return showDialog<AppliedChange>((close) => <ChangePreviewDialog {...props} onClose={close} />);
}
