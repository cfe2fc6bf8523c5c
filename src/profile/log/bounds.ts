import type { LogEntry } from './record.ts';

/** Our own queries and a cluster's are bounded apart, so that a long slow log does not push out the user's history. */
export const LOG_LIMITS = { own: 500, foreign: 2000, notices: 100, textLength: 100_000, profilesLength: 24_000_000 };

/** Of entries in order of arrival, those that must leave the log and those that must give up their profiles. */
export function overflow(entries: readonly LogEntry[]): { dropped: LogEntry[]; stripped: LogEntry[] } {
  const room = { own: LOG_LIMITS.own, foreign: LOG_LIMITS.foreign, profiles: LOG_LIMITS.profilesLength };
  const dropped: LogEntry[] = [];
  const stripped: LogEntry[] = [];
  for (const entry of entries.toReversed()) {
    if (room[entry.foreignId === undefined ? 'own' : 'foreign']-- <= 0) dropped.push(entry);
    else if (entry.profileSize !== undefined) {
      if (entry.profileSize <= room.profiles) room.profiles -= entry.profileSize;
      else stripped.push(entry);
    }
  }
  return { dropped, stripped };
}
