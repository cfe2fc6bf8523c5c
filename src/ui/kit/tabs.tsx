import type { ReactNode } from 'react';
import { Tab as AriaTab, TabList as AriaTabList, type TabProps } from 'react-aria-components';
import styles from './tabs.module.css';

/** Goes inside react-aria's `Tabs`, beside its `TabPanel`s. */
export function TabList({ label, children }: { label: string; children: ReactNode }): ReactNode {
  return (
    <AriaTabList aria-label={label} className={styles.list}>
      {children}
    </AriaTabList>
  );
}

export function Tab(props: TabProps): ReactNode {
  return <AriaTab {...props} className={styles.tab} />;
}
