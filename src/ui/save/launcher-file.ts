import { Problem } from '../../task/problem.ts';
import type { FileLink } from './file-link.ts';
import { launcherRoute, launcherSession } from './launcher-session.ts';

export interface LauncherFile {
  readonly path: string;
  readonly version: string;
}

/** Without `path`, the file is whichever the launcher has. */
export async function callLauncher(
  path: string | undefined,
  init: RequestInit & { headers?: Record<string, string> },
  route: 'file' | 'committed' = 'file',
): Promise<Response> {
  const url = launcherRoute(route);
  if (path) url.searchParams.set('path', path);
  const hint = path
    ? `Run quadrille ${path} again, or download the file.`
    : 'Run it again, and open the address that it prints.';
  const headers = { ...init.headers, Authorization: `Bearer ${launcherSession()?.token}` };
  const response = await fetch(url, { ...init, headers }).catch((cause) => {
    throw init.signal?.aborted ? cause : new Problem('The launcher is not running.', { hint }, { cause });
  });
  if (response.ok && response.headers.has('Quadrille-Path')) return response;
  if (['changed', 'deleted', 'git', 'unwritable', 'failed'].includes(response.headers.get('Quadrille-Refusal') ?? '')) {
    // The answer to HEAD has no body.
    throw new Problem((await response.text()) || `The launcher could not read ${path}.`);
  }
  throw new Problem('The launcher that gave this page its file has stopped.', { hint });
}

export function describeFile({ headers }: Response): LauncherFile {
  return { path: decodeURIComponent(headers.get('Quadrille-Path') ?? ''), version: headers.get('ETag') ?? '' };
}

/** The launcher's version of a file that is not there. */
const ABSENT = '"absent"';

export function linkToLauncher({ path, version }: LauncherFile): FileLink {
  /** What was on disk when the user last had the chance to object. */
  let seen = version;
  return {
    stored: () => ({ kind: 'launcher', path, version }),
    async state() {
      seen = describeFile(await callLauncher(path, { method: 'HEAD' })).version;
      return { kind: seen === ABSENT ? 'deleted' : seen === version ? 'same' : 'changed', version: seen };
    },
    async read(signal) {
      const response = await callLauncher(path, { signal });
      const accept = (): void => {
        ({ version } = describeFile(response));
      };
      return { bytes: await response.blob(), accept };
    },
    async write(body) {
      ({ version } = describeFile(await callLauncher(path, { method: 'PUT', body, headers: { 'If-Match': seen } })));
      seen = version;
    },
  };
}
