import { lazy } from 'react';
import { showDialog } from '../kit/dialog-host.tsx';

const RecentDialog = lazy(async () => ({ default: (await import('./recent-dialog.tsx')).RecentDialog }));

export function showRecentDocuments(): void {
  void showDialog((close) => <RecentDialog onClose={close} />);
}
