import { type ComponentType, type ReactNode, useState } from 'react';
import { TabPanel, Tabs } from 'react-aria-components';
import { NetworkSettings } from '../fetch/network-settings.tsx';
import { PresetSettings } from '../fetch/presets/preset-settings.tsx';
import { Dialog } from '../kit/dialog.tsx';
import { Callout, Field } from '../kit/parts.tsx';
import { Tab, TabList } from '../kit/tabs.tsx';
import { LibrarySettings } from '../search/library-settings.tsx';
import { type Theme, usePreferences } from '../state/preferences.ts';
import type { SettingsSection } from '../state/settings.ts';
import { ConnectionSettings } from '../stores/connection-settings.tsx';
import styles from './settings-dialog.module.css';

const splitTags = (text: string): string[] => text.split(/[\s,;]+/).filter(Boolean);
const findBadTag = (text: string): string | undefined =>
  splitTags(text).find((tag) => !/^[a-z]{1,8}(-[a-z0-9]{1,8})*$/i.test(tag));

function GeneralSettings(): ReactNode {
  const { theme, languages } = usePreferences();
  const [typed, setTyped] = useState(languages.join(', '));
  const [badTag, setBadTag] = useState<string>();
  return (
    <div className={styles.general}>
      <Field label="Theme">
        <select value={theme} onChange={({ target }) => usePreferences.setState({ theme: target.value as Theme })}>
          <option value="system">As the system</option>
          <option value="light">Light</option>
          <option value="dark">Dark</option>
        </select>
      </Field>
      <Field label="Languages" hint="Tags such as “de, en”, most wanted first. They choose labels and fetched text.">
        <input
          value={typed}
          aria-invalid={badTag !== undefined}
          onBlur={() => setBadTag(findBadTag(typed))}
          onChange={({ target: { value } }) => {
            setTyped(value);
            setBadTag(undefined);
            if (!findBadTag(value)) usePreferences.setState({ languages: splitTags(value) });
          }}
        />
      </Field>
      {badTag && <Callout tone="danger">“{badTag}” is not a language tag. Write one such as en or pt-BR.</Callout>}
    </div>
  );
}

const SECTIONS = {
  General: GeneralSettings,
  Presets: PresetSettings,
  Library: LibrarySettings,
  Connections: ConnectionSettings,
  Network: NetworkSettings,
} satisfies Record<SettingsSection, ComponentType>;

export function SettingsDialog({ section, onClose }: { section?: SettingsSection; onClose: () => void }): ReactNode {
  return (
    <Dialog title="Settings" wide onClose={onClose}>
      <Tabs defaultSelectedKey={section}>
        <TabList label="Settings sections">
          {Object.keys(SECTIONS).map((name) => (
            <Tab key={name} id={name}>
              {name}
            </Tab>
          ))}
        </TabList>
        {Object.entries(SECTIONS).map(([name, Section]) => (
          <TabPanel key={name} id={name} className={styles.section}>
            <Section />
          </TabPanel>
        ))}
      </Tabs>
    </Dialog>
  );
}
