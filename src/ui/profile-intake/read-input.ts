import { mayBeProfile, SNIFF_BYTES } from '../../profile/readers/sniff.ts';
import { textHead } from '../../profile/readers/text.ts';
import { describeError, isCancellation, Problem } from '../../task/problem.ts';
import { plural } from '../../text/plural.ts';
import { worker } from '../../worker/client.ts';
import { withActivity } from '../state/activity.ts';
import { notify } from '../state/notices.ts';
import { fillWindow, isPanelShown, showPanel } from '../state/panels.ts';
import { showLog } from '../state/query-log.ts';
import { addProfile, useProfiles } from './profile-store.ts';

/** Rejects when the content cannot be read. */
export async function takeIn(content: Blob): Promise<void> {
  const { profiles, queries, added, notices } = await withActivity('Reading the profile', async (signal) => {
    const intake = await worker.queries.takeIn(content);
    signal.throwIfAborted();
    return intake;
  });
  const name = content instanceof File ? content.name : undefined;
  for (const [place, profile] of [...profiles.entries()].reverse()) {
    addProfile(profile, name && profiles.length > 1 ? `${name} (${place + 1})` : name);
  }
  useProfiles.setState({ error: undefined, showsRequest: false });
  if (profiles.length > 0) showPanel('Profile');
  else showLog();
  if (notices.length > 0) notify(notices.join(' '), 'warning');
  if (queries > 0 || profiles.length === 0) {
    notify(
      `Read ${plural(queries, 'query', 'queries')} into the log${added < queries ? `, ${added} of them new` : ''}.`,
    );
  }
}

function showFailure(error: unknown, name?: string): void {
  if (isCancellation(error)) return;
  useProfiles.setState({ error: `${name ? `${name}: ` : ''}${describeError(error)}` });
  showPanel('Profile');
}

export function readInput(content: Blob): Promise<void> {
  return takeIn(content).catch((error) => showFailure(error, content instanceof File ? content.name : undefined));
}

export async function offerInput(content: Blob): Promise<boolean> {
  const isExpected = isPanelShown('Profile');
  if (!mayBeProfile(await textHead(content, SNIFF_BYTES), isExpected)) return false;
  try {
    await takeIn(content);
  } catch (error) {
    const code = error instanceof Problem && error.details.code;
    if (code === 'is-rdf' || (code === 'not-a-profile' && !isExpected)) return false;
    showFailure(error);
  }
  return true;
}

export async function readUrl(address: string): Promise<void> {
  const url = URL.canParse(address, location.href) ? new URL(address, location.href).href : address;
  showPanel('Profile');
  try {
    const file = await withActivity('Fetching the profile', (signal) => worker.queries.downloadProfile(url, signal));
    await takeIn(file);
    // Whoever follows a link to a profile alone has come for that.
    if (!new URLSearchParams(location.search).has('url')) fillWindow();
  } catch (error) {
    showFailure(error);
  }
}
