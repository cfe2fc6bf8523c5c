import { lazy } from 'react';
import { showDialog } from '../kit/dialog-host.tsx';
import { useSettingsRequest } from '../state/settings.ts';

const SettingsDialog = lazy(async () => ({ default: (await import('./settings-dialog.tsx')).SettingsDialog }));

export function listenForSettings(): void {
  useSettingsRequest.subscribe(({ section }) => {
    void showDialog((close) => <SettingsDialog section={section} onClose={() => close()} />);
  });
}
