import { defineConfig } from '@playwright/test';
import appConfig from '../../playwright.config.ts';

export default defineConfig({
  ...appConfig,
  testDir: '.',
  testIgnore: [],
  outputDir: '../../test-results/install',
  workers: 1,
  fullyParallel: false,
  // Each test installs the dependencies and builds the site from nothing.
  timeout: 600_000,
  webServer: undefined,
});
