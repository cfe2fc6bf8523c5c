import { grouped, plural } from '../../text/plural.ts';
import type { ConsoleRun } from './console-state.ts';

/** What the status "Query results" says of a run. Scripts read the count in it. */
export function statusText({ summary, isRemote, stage }: ConsoleRun): string {
  if (!summary?.profile) return summary?.size ? `Running, ${grouped(summary.size)} so far…` : 'Running…';
  const { form, size, answer, change, profile } = summary;
  if (form === 'select') return plural(size, 'row');
  if (form === 'construct' || form === 'describe') return plural(size, 'triple');
  if (form === 'ask') return answer === undefined ? 'No answer' : `Answer: ${answer}`;
  if (!change) return profile.incomplete || !isRemote ? 'Update stopped' : 'The endpoint accepted the update';
  if (size === 0) return 'The update would change nothing';
  const [added, removed] = [plural(change.added, 'triple'), grouped(change.removed)];
  if (stage === 'applying') return 'Applying…';
  return stage === 'applied' ? `Added ${added}, removed ${removed}` : `${added} to add, ${removed} to remove`;
}
