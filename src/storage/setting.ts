import { shelf } from './shelf.ts';

export interface Setting<T> {
  get(): Promise<T>;
  set(value: T): Promise<void>;
  /** Reads and writes in one transaction, so that two tabs do not lose each other's updates. */
  update(change: (value: T) => T): Promise<T>;
}

const settings = shelf('settings');

/** A small value kept in the browser. `schema` checks what comes back; a zod schema fits. */
export function setting<T>(key: string, schema: { parse(stored: unknown): T }, fallback: T): Setting<T> {
  const read = (stored: unknown): T => (stored === undefined ? fallback : schema.parse(stored));
  return {
    get: async () => read(await settings.get(key)),
    set: (value) => settings.put(key, value),
    update: (change) => settings.update(key, (stored) => change(read(stored))),
  };
}
