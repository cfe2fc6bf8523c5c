import { lazy } from 'react';
import { showDialog } from '../kit/dialog-host.tsx';
import type { SettingsSection } from './settings-dialog.tsx';

const SettingsDialog = lazy(async () => ({ default: (await import('./settings-dialog.tsx')).SettingsDialog }));

export function showSettings(section?: SettingsSection): Promise<void> {
  return showDialog((close) => <SettingsDialog section={section} onClose={() => close()} />);
}
