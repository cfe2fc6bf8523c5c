import type { Profile } from '../../profile/profile.ts';
import { readProfiles } from '../../profile/readers/read.ts';
import { profileText } from '../../profile/readers/text.ts';
import { plural } from '../../text/plural.ts';
import { logForeign } from './query-log.ts';

export interface Intake {
  readonly profiles: readonly Profile[];
  /** How many queries it held for the log, and how many of them were new to it. */
  readonly queries: number;
  readonly added: number;
  readonly notices: readonly string[];
}

/** Gives back the profiles in a file, and puts its queries in the log. */
export async function takeIn(content: Blob): Promise<Intake> {
  const { profiles, records, notices } = readProfiles(await profileText(content));
  const { added, tooOld } = records.length > 0 ? await logForeign(records) : { added: 0, tooOld: 0 };
  const cut =
    tooOld > 0 ? [`The log is bounded, so the oldest ${plural(tooOld, 'query was', 'queries were')} left out.`] : [];
  return { profiles, queries: records.length, added, notices: [...notices, ...cut] };
}
