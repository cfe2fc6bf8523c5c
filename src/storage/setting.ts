import { database } from './database.ts';

export interface Setting<T> {
  get(): Promise<T>;
  set(value: T): Promise<void>;
  /** Reads and writes in one transaction, so that two tabs do not lose each other's updates. */
  update(change: (value: T) => T): Promise<T>;
}

/** A small value kept in the browser. `schema` checks what comes back; a zod schema fits. */
export function setting<T>(key: string, schema: { parse(stored: unknown): T }, fallback: T): Setting<T> {
  const read = (stored: unknown): T => (stored === undefined ? fallback : schema.parse(stored));
  return {
    get: async () => read(await (await database()).get('settings', key)),
    async set(value) {
      await (await database()).put('settings', value, key);
    },
    async update(change) {
      const transaction = (await database()).transaction('settings', 'readwrite');
      const value = change(read(await transaction.store.get(key)));
      await Promise.all([transaction.store.put(value, key), transaction.done]);
      return value;
    },
  };
}
