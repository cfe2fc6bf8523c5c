import { execFileSync } from 'node:child_process';
import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { chromium } from '@playwright/test';
import { launchOptions } from '../support/browser.ts';

/** A page in a browser of its own, so that no contestant inherits another's heap. Its storage is on disk, as a user's is. */
export async function openTab(url) {
  const profile = await mkdtemp(join(tmpdir(), 'quadrille-profile-'));
  const options = await launchOptions();
  const context = await chromium.launchPersistentContext(profile, {
    ...options,
    args: [...options.args, '--js-flags=--expose-gc'],
    viewport: { width: 1360, height: 820 },
  });
  context.setDefaultTimeout(300_000);
  const [page] = context.pages();
  page.on('pageerror', (error) => console.error(error));
  await page.goto(url);
  // tsx wraps named functions in a helper, which functions passed to `evaluate` then miss.
  await page.evaluate('globalThis.__name = (value) => value');
  const devtools = await context.newCDPSession(page);
  const collectGarbage = () => Promise.all([page, ...page.workers()].map((scope) => scope.evaluate('gc(), gc()')));

  return {
    page,

    /** Bytes that the page's JavaScript holds after a collection, array buffers included. */
    async heapBytes() {
      await collectGarbage();
      const { usedSize, backingStorageSize } = await devtools.send('Runtime.getHeapUsage');
      return usedSize + backingStorageSize;
    },

    /** The resident size of the tab's process, with its workers, after a collection. */
    async rendererBytes() {
      await collectGarbage();
      await page.waitForTimeout(1000);
      const session = await context.browser().newBrowserCDPSession();
      const { processInfo } = await session.send('SystemInfo.getProcessInfo');
      const sizes = processInfo
        .filter(({ type }) => type === 'renderer')
        .map(({ id }) => Number(execFileSync('ps', ['-o', 'rss=', '-p', String(id)], { encoding: 'utf8' })) * 1024);
      return Math.max(...sizes);
    },

    async close() {
      await context.close();
      await rm(profile, { recursive: true, force: true });
    },
  };
}
