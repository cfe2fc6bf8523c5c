import { defineConfig } from '@playwright/test';
import { launchOptions } from './e2e/support/browser.ts';
import { freePort } from './e2e/support/free-port.ts';

// Each test worker loads this file again, and must see the port that the first load chose.
process.env.QUADRILLE_TEST_PORT ??= String(await freePort());
const port = process.env.QUADRILLE_TEST_PORT;

export default defineConfig({
  testDir: 'e2e',
  testMatch: '*.spec.ts',
  testIgnore: ['**/servers/**', '**/bench/**', '**/install/**', '**/firefox/**'],
  fullyParallel: true,
  forbidOnly: Boolean(process.env.CI),
  retries: 0,
  workers: 2,
  timeout: 90_000,
  expect: { timeout: 20_000 },
  reporter: 'list',
  use: {
    baseURL: `http://127.0.0.1:${port}/`,
    viewport: { width: 1360, height: 820 },
    // Caching the whole site in every test's fresh profile is slow. offline.spec.ts turns it on.
    serviceWorkers: 'block',
    launchOptions: await launchOptions(),
  },
  webServer: {
    command: 'node --import tsx src/cli/main.ts --no-relay',
    env: { PORT: port, BROWSER: 'none' },
    url: `http://127.0.0.1:${port}/`,
  },
});
