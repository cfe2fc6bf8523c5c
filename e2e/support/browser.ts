import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';

const NAMES = ['chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable', 'chrome'];

/** The Chromium to test with, or undefined for Playwright's own download. */
export async function findBrowser() {
  const configured = process.env.QUADRILLE_BROWSER;
  if (configured) {
    if (!existsSync(configured)) throw new Error(`QUADRILLE_BROWSER is ${configured}, and there is no such file.`);
    return configured;
  }
  const folders = (process.env.PATH ?? '').split(delimiter);
  const onPath = NAMES.flatMap((name) => folders.map((folder) => join(folder, name))).find(existsSync);
  if (onPath) return onPath;
  if (process.platform === 'linux' && process.arch === 'x64') {
    const { default: packaged } = await import('@sparticuz/chromium');
    return packaged.executablePath();
  }
  return undefined;
}

export async function launchOptions() {
  return {
    executablePath: await findBrowser(),
    // No name resolves, so a test cannot reach anything but 127.0.0.1.
    args: ['--disable-gpu', '--disable-quic', '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1'],
  };
}
