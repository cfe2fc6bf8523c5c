import { defineConfig } from '@playwright/test';
import appConfig from '../../playwright.config.ts';

export default defineConfig({
  ...appConfig,
  testDir: '.',
  testIgnore: [],
  outputDir: '../../test-results/firefox',
  workers: 1,
  timeout: 180_000,
  webServer: { ...appConfig.webServer, cwd: '../..' },
});
