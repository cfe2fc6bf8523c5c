import { setting } from '../storage/setting.ts';
import { Problem } from '../task/problem.ts';
import { z } from '../text/schema.ts';
import { explainIssues } from '../text/schema-issues.ts';
import { bareConnection, type Connection, connectionSchema } from './connection.ts';

const stored = setting<Connection[]>('connections', z.array(connectionSchema), []);

export const listConnections = (): Promise<Connection[]> => stored.get();

export async function getConnection(id: string): Promise<Connection> {
  const found = (await stored.get()).find((connection) => connection.id === id);
  if (found) return found;
  throw new Problem('That connection no longer exists.', { hint: 'Add it again under Settings, Connections.' });
}

/** Adds it, or replaces the one with its id. */
export async function saveConnection(given: Omit<Connection, 'id'> & { readonly id?: string }): Promise<Connection> {
  const parsed = connectionSchema.safeParse({ ...given, id: given.id || crypto.randomUUID() });
  if (!parsed.success) throw new Problem(`The connection was not saved. ${explainIssues(parsed.error)}`);
  const saved = parsed.data;
  await stored.update((all) =>
    all.some(({ id }) => id === saved.id) ? all.map((old) => (old.id === saved.id ? saved : old)) : [...all, saved],
  );
  return saved;
}

export async function removeConnection(id: string): Promise<void> {
  await stored.update((all) => all.filter((connection) => connection.id !== id));
}

const folderOf = (url: string): string => {
  const { origin, pathname } = new URL(url);
  return `${origin}${pathname.replace(/\/?$/, '/')}`;
};

/**
 * The saved connection whose address is `url` or the nearest above it, pointed at `url`; else a bare one. It carries
 * credentials, so an address from a link or an imported preset may use it only once the user has agreed.
 */
export async function connectionAt(url: string, kind?: Connection['kind']): Promise<Connection> {
  const [nearest] = (await stored.get())
    .filter((connection) => URL.canParse(url) && folderOf(url).startsWith(folderOf(connection.url)))
    .sort((a, b) => folderOf(b.url).length - folderOf(a.url).length);
  return nearest ? { ...nearest, url } : bareConnection(url, kind);
}
