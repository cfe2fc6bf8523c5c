import { note } from '../state/web-storage.ts';

export interface LauncherSession {
  readonly token: string;
  readonly hasRelay: boolean;
}

export const LAUNCHER_KEY = 'quadrille.launcher';

/** Shared by all tabs, so that one left over from an earlier run can save again once the launcher has opened another. */
const fragment = note('localStorage', LAUNCHER_KEY);

export function launcherSession(): LauncherSession | undefined {
  const given = new URLSearchParams(fragment.get());
  const token = given.get('token');
  return token ? { token, hasRelay: given.has('relay') } : undefined;
}

/** Moves `#token=…&file&relay` out of the address. Returns whether the launcher has a file to open. */
export function takeLauncherFragment(): boolean {
  const given = new URLSearchParams(location.hash.slice(1));
  const isLocal = ['127.0.0.1', 'localhost'].includes(location.hostname);
  if (!isLocal || !/^[\w-]+$/.test(given.get('token') ?? '')) return false;
  fragment.set(given.toString());
  history.replaceState(history.state, '', location.pathname + location.search);
  return given.has('file');
}

export const launcherRoute = (name: 'file' | 'committed' | 'relay'): URL => new URL(`/launcher/${name}`, location.href);
