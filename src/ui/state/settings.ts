import { create } from 'zustand';

export type SettingsSection = 'General' | 'Presets' | 'Library' | 'Connections' | 'Network';

/** A new object each time that the settings should open. The shell, which alone knows every section, shows them. */
export const useSettingsRequest = create<{ readonly section?: SettingsSection }>(() => ({}));

export function showSettings(section?: SettingsSection): void {
  useSettingsRequest.setState({ section }, true);
}
