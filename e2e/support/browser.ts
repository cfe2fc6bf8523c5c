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

/**
 * Chromium draws its address bar's pop-up as a web page, in every new context: over a second of processor time a test.
 * The last `--disable-features` replaces Playwright's own, so the second line repeats what Playwright depends on.
 */
const DISABLED_FEATURES = [
  'WebUIOmniboxPopup,WebUIOmniboxAimPopup',
  'AvoidUnnecessaryBeforeUnloadCheckSync,DestroyProfileOnBrowserClose,HttpsUpgrades,HttpsFirstBalancedModeAutoEnable,LensOverlay,MediaRouter,PaintHolding,SuppressFullscreenFromUnfocusedView,ThirdPartyStoragePartitioning,AvoidCorsURLLoaderRestartOnRedirect,OptimizationHints,NetworkTimeServiceQuerying,AimEnabled,PreconnectToSearch',
];

/** With no Chromium on this machine, Playwright looks for its own download. */
export async function launchOptions() {
  return {
    executablePath: findBrowser('QUADRILLE_BROWSER', CHROMIUM),
    args: [
      '--disable-gpu',
      '--disable-quic',
      `--disable-features=${DISABLED_FEATURES}`,
      // No name resolves, so a test cannot reach anything but 127.0.0.1.
      '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1',
    ],
  };
}
