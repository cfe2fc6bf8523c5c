// Playwright runs these tests, and Puppeteer drives the browser over WebDriver BiDi. Playwright's own Firefox is a
// patched build, and its BiDi channel sends commands that Firefox ESR does not have.
import { mkdir } from 'node:fs/promises';
import { launch } from 'puppeteer-core';
import { findFirefox } from '../support/browser.ts';
import { test as base, expect } from '../support/test.ts';

export const test = base.extend({
  // biome-ignore lint/correctness/noEmptyPattern: Playwright reads a fixture's needs from this pattern
  uncaught: async ({}, use) => {
    const errors = [];
    await use(errors);
    expect(errors, 'uncaught errors and crashed panels').toEqual([]);
  },

  /** The app in stock Firefox. It downloads to the test's output folder. */
  tab: async ({ baseURL, viewport, uncaught }, use, { outputDir }) => {
    const executablePath = findFirefox();
    if (!executablePath) throw new Error('There is no Firefox on PATH. Install it, or set QUADRILLE_FIREFOX.');
    await mkdir(outputDir, { recursive: true });
    const firefox = await launch({
      browser: 'firefox',
      executablePath,
      defaultViewport: viewport,
      extraPrefsFirefox: {
        // No name resolves, so neither the app nor Firefox's own services can reach anything but 127.0.0.1.
        'network.dns.disabled': true,
        'network.trr.mode': 5,
        'network.proxy.type': 0,
        'browser.download.folderList': 2,
        'browser.download.dir': outputDir,
        'browser.download.alwaysOpenPanel': false,
      },
    });
    try {
      const tab = await firefox.newPage();
      const elsewhere = [];
      tab.on('pageerror', (error) => uncaught.push(String(error)));
      tab.on('request', (request) => {
        if (/^http/.test(request.url()) && !request.url().startsWith(baseURL)) elsewhere.push(request.url());
      });
      await tab.goto(baseURL);
      await use(tab);
      if (test.info().status === 'failed') await tab.screenshot({ path: `${outputDir}/failure.png` });
      expect(elsewhere, 'requests to other hosts').toEqual([]);
    } finally {
      await firefox.close();
    }
  },
});
