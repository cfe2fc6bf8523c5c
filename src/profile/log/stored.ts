import { z } from '../../text/schema.ts';
import { MONITORS, type MonitorNotice } from './monitors.ts';
import { type LogEntry, QUERY_KINDS, STATUSES } from './record.ts';
import { DEFAULT_SETTINGS, type LogSettings } from './settings.ts';

export const ENTRY_VERSION = 1;

const number = z.number().optional();

export const storedEntry: z.ZodType<LogEntry> = z
  .object({
    version: z.literal(ENTRY_VERSION),
    id: z.string(),
    kind: z.enum(QUERY_KINDS),
    text: z.string(),
    shape: z.string(),
    target: z.string(),
    request: z.unknown().optional(),
    remote: z.boolean().optional(),
    startedAt: number,
    ms: z.number(),
    runs: number,
    status: z.enum(STATUSES),
    message: z.string().optional(),
    rows: number,
    hasMoreRows: z.boolean().optional(),
    phases: z.array(z.object({ name: z.string(), ms: z.number() })),
    cpuMs: number,
    memoryBytes: number,
    details: z.record(z.string(), z.union([z.string(), z.number(), z.boolean()])).optional(),
    foreignId: z.string().optional(),
    profileSize: number,
  })
  .transform(({ version: _, request, ...entry }) => ({ ...entry, request }));

export const storedNotices: z.ZodType<readonly MonitorNotice[]> = z
  .array(
    z.object({ monitor: z.enum(MONITORS), text: z.string(), at: z.number(), entryId: z.string(), query: z.string() }),
  )
  .catch([]);

const fields = Object.entries(DEFAULT_SETTINGS).map(([key, fallback]) => [
  key,
  typeof fallback === 'boolean' ? z.boolean().catch(fallback) : z.number().nonnegative().catch(fallback),
]);

/** A setting that is missing or unusable takes its default. */
export const storedSettings: z.ZodType<LogSettings> = z
  .object(Object.fromEntries(fields))
  .transform((settings) => settings as LogSettings)
  .catch(DEFAULT_SETTINGS);
