import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';

const CHROMIUM = ['chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable', 'chrome'];

/** The program that the variable names, or else the first of those on PATH. */
function findBrowser(variable, names) {
  const configured = process.env[variable];
  if (configured) {
    if (!existsSync(configured)) throw new Error(`${variable} is ${configured}, and there is no such file.`);
    return configured;
  }
  const folders = (process.env.PATH ?? '').split(delimiter);
  return names.flatMap((name) => folders.map((folder) => join(folder, name))).find(existsSync);
}

export const findFirefox = () => findBrowser('QUADRILLE_FIREFOX', ['firefox-esr', 'firefox']);

/** With no Chromium on this machine, Playwright looks for its own download. */
export async function launchOptions() {
  return {
    executablePath: findBrowser('QUADRILLE_BROWSER', CHROMIUM),
    // No name resolves, so a test cannot reach anything but 127.0.0.1.
    args: ['--disable-gpu', '--disable-quic', '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1'],
  };
}
