import type { TaskOptions } from '../task/slicer.ts';
import { plural } from '../text/plural.ts';
import { fault } from './http-faults.ts';
import { sleep } from './sleep.ts';

/** A longer wait is reported instead of sat out. Wikimedia counts by the minute, and asks for up to that long. */
const LONGEST_WAIT_MS = 60_000;

/** By origin, the time before which it asked not to be called. */
const quietUntil = new Map<string, number>();

/** Remembers a `Retry-After` header, in seconds or as a date. False when there is none that can be read. */
export function noteRetryAfter(origin: string, header: string | null): boolean {
  if (header === null) return false;
  const time = /^\d+(\.\d+)?$/.test(header) ? Date.now() + Number(header) * 1000 : Date.parse(header);
  if (Number.isNaN(time)) return false;
  quietUntil.set(origin, time);
  return true;
}

/** Resolves when the host is willing to be called again. */
export async function waitForTurn({ origin, host }: URL, { signal, onProgress }: TaskOptions): Promise<void> {
  const remaining = (): number => (quietUntil.get(origin) ?? 0) - Date.now();
  const inWords = (): string => {
    const seconds = Math.ceil(remaining() / 1000);
    return seconds < 120 ? plural(seconds, 'second') : plural(Math.ceil(seconds / 60), 'minute');
  };
  if (remaining() > LONGEST_WAIT_MS) {
    throw fault('http-429', `${host} is busy and asks for a pause.`, `Try again in ${inWords()}.`);
  }
  while (remaining() > 0) {
    onProgress?.({ label: `${host} asks to wait ${inWords()}`, done: 0 });
    await sleep(Math.min(remaining(), 1000), signal);
  }
}
