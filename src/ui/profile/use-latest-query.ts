import { useEffect, useRef } from 'react';
import { ranToEnd } from '../../profile/log/record.ts';
import { worker } from '../../worker/client.ts';
import { addProfile, useProfiles } from '../profile-intake/profile-store.ts';
import { reportError } from '../state/notices.ts';
import { isPanelShown, useLayout } from '../state/panels.ts';
import { useQueries } from '../state/query-log.ts';

/** A cluster's request shows its own profile, and a pasted log is no query of the user's. */
async function showLatestQuery(): Promise<void> {
  const { addedAt } = useProfiles.getState();
  const [latest] = (await worker.queries.viewLog()).entries
    .filter((entry) => entry.kind !== 'cluster' && ranToEnd(entry) && (entry.startedAt ?? 0) > addedAt)
    .sort((a, b) => (b.startedAt ?? 0) - (a.startedAt ?? 0));
  const profile = latest && (await worker.queries.loggedProfile(latest.id));
  if (profile && useProfiles.getState().addedAt === addedAt) addProfile(profile);
}

/** Whoever turns to the panel after a query wants that query's profile. One that is being read is never replaced. */
export function useLatestQuery(): void {
  const isShown = useLayout((layout) => isPanelShown('Profile', layout));
  const logVersion = useQueries(({ version }) => version);
  const wasShown = useRef(false);
  useEffect(() => {
    const { opened, showsRequest, error } = useProfiles.getState();
    const isFree = !showsRequest && !error && (!wasShown.current || opened.length === 0);
    wasShown.current = isShown;
    if (isShown && isFree && logVersion > 0) showLatestQuery().catch(reportError);
  }, [isShown, logVersion]);
}
