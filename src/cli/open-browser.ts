import { spawn } from 'node:child_process';

function opener(browser: string | undefined): string[] {
  if (browser) return [browser];
  if (process.platform === 'darwin') return ['open'];
  // Unlike `start`, this needs no shell, which would take the address's & for its own.
  if (process.platform === 'win32') return ['rundll32', 'url.dll,FileProtocolHandler'];
  return [process.env.WSL_DISTRO_NAME ? 'wslview' : 'xdg-open'];
}

/** Calls `onFailure` if no browser could be started. */
export function openBrowser(url: string, browser: string | undefined, onFailure: () => void): void {
  const [command, ...args] = opener(browser);
  spawn(command, [...args, url], { stdio: 'ignore', detached: true })
    .on('error', onFailure)
    .on('exit', (status) => status && onFailure())
    .unref();
}
