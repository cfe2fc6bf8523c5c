import type { Connection } from '../../net/connection.ts';
import { connectionAt } from '../../net/connection-store.ts';
import { Problem } from '../../task/problem.ts';
import type { TaskOptions } from '../../task/slicer.ts';
import type { Backend } from '../backends/backend.ts';
import { libraryBackend } from '../backends/library.ts';
import { createBackend } from '../backends/registry.ts';
import type { Library } from '../library/library.ts';
import { followedBy, type Preset } from './preset.ts';
import { type ListedPreset, recordAgreement } from './preset-catalog.ts';

/** Asks the user a question, and resolves to whether they agree. */
export type Confirm = (question: string) => Promise<boolean>;

export interface FetchContext extends TaskOptions {
  readonly signal: AbortSignal;
  /** The user's, most wanted first. */
  readonly languages: readonly string[];
  readonly openLibrary: (options: TaskOptions) => Promise<Library>;
  /** Absent where nobody can be asked, which counts as a no. */
  readonly confirm?: Confirm;
  readonly bypassCache?: boolean;
}

export const isOffline = (preset: Preset): boolean => preset.backend.type === 'library';

/** The languages to keep, where `*` is all. */
export function languagesOf(preset: Preset, context: FetchContext): readonly string[] {
  const languages = preset.languages.length > 0 ? preset.languages : context.languages;
  return languages.length > 0 ? languages : ['en'];
}

async function agreedConnection(listed: ListedPreset, found: Connection, confirm?: Confirm): Promise<Connection> {
  const { origin, host } = new URL(found.url);
  const key = `${found.id} ${origin}`;
  if (!found.credentials || listed.origin !== 'imported' || listed.agreed.includes(key)) return found;
  const { label } = listed.preset;
  const question = `The imported preset “${label}” would send requests to ${host} with your credentials for “${found.name}”.`;
  if (!(await confirm?.(question))) {
    const hint = 'Fetch again and allow it, or choose another preset.';
    throw new Problem(`“${label}” may not use your credentials, so nothing was sent.`, { code: 'consent', hint });
  }
  await recordAgreement(listed.id, key);
  return found;
}

export async function openLibraryBackend(filters: readonly string[], context: FetchContext): Promise<Backend> {
  const library = await context.openLibrary(context);
  await library.index.build(context);
  return libraryBackend(library, filters, context.bypassCache);
}

export function backendOf(listed: ListedPreset, context: FetchContext): Promise<Backend> {
  const { preset } = listed;
  const connections = new Map<string, Promise<Connection>>();
  const connect = async (url: string, kind?: Connection['kind']): Promise<Connection> => ({
    ...(await agreedConnection(listed, await connectionAt(url, kind), context.confirm)),
    uncached: context.bypassCache,
  });
  return createBackend(preset.backend, {
    filters: preset.filters,
    prefixes: preset.prefixes,
    follow: followedBy(preset),
    languages: searchLanguages(preset, context),
    onProgress: context.onProgress,
    library: () => openLibraryBackend(preset.filters, context),
    connection(url, kind) {
      // Requests that start together must share one question to the user.
      const connection = connections.get(url) ?? connect(url, kind);
      connections.set(url, connection);
      return connection;
    },
  });
}

/** A service is asked in real languages, even by a preset that keeps all. */
export function searchLanguages(preset: Preset, context: FetchContext): string[] {
  return languagesOf({ ...preset, languages: preset.languages.filter((tag) => tag !== '*') }, context).slice();
}
