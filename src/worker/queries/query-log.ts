import { exportProfile, readExported } from '../../profile/exported.ts';
import { excerpt } from '../../profile/format.ts';
import { LOG_LIMITS, overflow } from '../../profile/log/bounds.ts';
import { type MonitorNotice, runMonitors } from '../../profile/log/monitors.ts';
import { type LogEntry, outlineProfile, type QueryRecord } from '../../profile/log/record.ts';
import { DEFAULT_SETTINGS, type LogSettings } from '../../profile/log/settings.ts';
import { ENTRY_VERSION, storedEntry, storedNotices, storedSettings } from '../../profile/log/stored.ts';
import type { Profile } from '../../profile/profile.ts';
import { setting } from '../../storage/setting.ts';
import { shelf } from '../../storage/shelf.ts';
import { Problem } from '../../task/problem.ts';
import { Slicer } from '../../task/slicer.ts';
import { takingTurns } from '../../task/turns.ts';
import { announce } from './tracked-query.ts';

export interface LogView {
  /** Oldest first. */
  readonly entries: readonly LogEntry[];
  readonly notices: readonly MonitorNotice[];
  readonly settings: LogSettings;
}

const entryShelf = shelf('queries');
const profileShelf = shelf('profiles');
const settings = setting<LogSettings>('queries.settings', storedSettings, DEFAULT_SETTINGS);
const notices = setting('queries.notices', storedNotices, []);

/** Undefined for a key whose entry a newer version wrote. */
let known = new Map<string, LogEntry | undefined>();
let lastStamp = 0;

/** One thing at a time, so that the monitors see every earlier query, and a read sees every earlier write. */
const inTurn = takingTurns();

/** The random end keeps two tabs apart. */
function nextId(): string {
  lastStamp = Math.max(lastStamp + 1, Date.now() * 1000);
  return `${String(lastStamp).padStart(17, '0')}-${Math.random().toString(36).slice(2, 8)}`;
}

/** Reads only the entries that it has not seen, which include those of other tabs. */
async function readEntries(): Promise<LogEntry[]> {
  const read = async (id: string): Promise<[string, LogEntry | undefined]> => [
    id,
    known.has(id) ? known.get(id) : storedEntry.safeParse(await entryShelf.get(id)).data,
  ];
  known = new Map(await Promise.all((await entryShelf.keys()).sort().map(read)));
  return [...known.values()].filter((entry) => entry !== undefined);
}

function put(entry: LogEntry): Promise<void> {
  known.set(entry.id, entry);
  return entryShelf.put(entry.id, { ...entry, version: ENTRY_VERSION });
}

function toEntry(record: QueryRecord, profileSize?: number): LogEntry {
  const { textLength } = LOG_LIMITS;
  const text = record.text.length > textLength ? `${record.text.slice(0, textLength)}…` : record.text;
  const request = text === record.text ? record.request : undefined;
  return { ...record, id: nextId(), text, shape: record.shape.slice(0, textLength), request, profileSize };
}

/** Runs the monitors over entries that are stored already, and holds the log to its bounds. */
async function review(added: readonly LogEntry[]): Promise<void> {
  const [entries, thresholds] = await Promise.all([readEntries(), settings.get()]);
  const raised: MonitorNotice[] = [];
  const slicer = new Slicer();
  for (const entry of added) {
    const earlier = entries.filter(({ id }) => id < entry.id);
    const about = { at: entry.startedAt ?? Date.now(), entryId: entry.id, query: excerpt(entry.text, 200) };
    raised.push(...runMonitors(entry, earlier, thresholds).map((notice) => ({ ...notice, ...about })));
    if (slicer.due) await slicer.pause();
  }
  if (raised.length > 0) await notices.update((old) => [...old, ...raised].slice(-LOG_LIMITS.notices));
  const { dropped, stripped } = overflow(entries);
  await Promise.all([
    ...dropped.map(({ id }) => entryShelf.delete(id)),
    ...stripped.map((entry) => put({ ...entry, profileSize: undefined })),
    ...[...dropped, ...stripped].filter(({ profileSize }) => profileSize).map(({ id }) => profileShelf.delete(id)),
  ]);
  announce(Math.min(raised.length, LOG_LIMITS.notices));
}

export function logRun(record: QueryRecord, profile?: Profile): Promise<void> {
  return inTurn(async () => {
    const exported = profile && exportProfile(profile);
    const kept = exported && exported.length <= LOG_LIMITS.profilesLength ? exported : undefined;
    const entry = toEntry(record, kept?.length);
    await Promise.all([put(entry), kept && profileShelf.put(entry.id, kept)]);
    await review([entry]);
  });
}

/**
 * Adds a cluster's records. One that was read before is replaced only if it has since run on or ended. The same query
 * comes in whole milliseconds among the top ones, and in nanoseconds among the finished.
 */
export function logForeign(records: readonly QueryRecord[]): Promise<{ added: number; tooOld: number }> {
  return inTurn(async () => {
    const logged = new Map((await readEntries()).map((entry) => [entry.foreignId, entry]));
    const distinct = [...new Map(records.map((record) => [record.foreignId, record])).values()];
    const latest = distinct.sort((a, b) => (a.startedAt ?? 0) - (b.startedAt ?? 0)).slice(-LOG_LIMITS.foreign);
    const fresh = latest.filter(({ foreignId, status, ms }) => {
      const old = logged.get(foreignId);
      return !old || old.status !== status || Math.abs(old.ms - ms) >= 1;
    });
    const added = fresh.map((record) => toEntry(record));
    const replaced = fresh.flatMap(({ foreignId }) => logged.get(foreignId) ?? []);
    await Promise.all([...added.map(put), ...replaced.map(({ id }) => entryShelf.delete(id))]);
    await review(added);
    return { added: added.length, tooOld: distinct.length - latest.length };
  });
}

export function viewLog(): Promise<LogView> {
  return inTurn(async () => ({
    entries: await readEntries(),
    notices: await notices.get(),
    settings: await settings.get(),
  }));
}

export async function loggedEntry(id: string): Promise<LogEntry> {
  const entry = (await inTurn(readEntries)).find((one) => one.id === id);
  if (!entry) throw new Problem('That query is no longer in the log.', { hint: 'Run it again to log it anew.' });
  return entry;
}

export async function loggedProfile(id: string): Promise<Profile> {
  const entry = await loggedEntry(id);
  const stored = await profileShelf.get(id);
  const profile = typeof stored === 'string' ? readExported(JSON.parse(stored)) : undefined;
  return profile ? { ...profile, query: profile.query ?? entry.text } : outlineProfile(entry);
}

export function clearLog(): Promise<void> {
  return inTurn(async () => {
    for (const store of [entryShelf, profileShelf])
      await Promise.all((await store.keys()).map((id) => store.delete(id)));
    // The notices quote the queries.
    await notices.set([]);
    announce(0);
  });
}

export function clearNotices(): Promise<void> {
  return inTurn(async () => {
    await notices.set([]);
    announce(0);
  });
}

export function changeSettings(changes: Partial<LogSettings>): Promise<void> {
  return inTurn(async () => {
    await settings.update((old) => storedSettings.parse({ ...old, ...changes }));
    announce(0);
  });
}
