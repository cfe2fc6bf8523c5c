import { fileURLToPath } from 'node:url';
import { defineConfig } from '@playwright/test';
import appConfig from '../../playwright.config.ts';
import { buildIfNeeded } from './harness/build.ts';

const root = fileURLToPath(new URL('../..', import.meta.url));

// Test workers load this file again; only the first load builds.
if (process.env.TEST_WORKER_INDEX === undefined) buildIfNeeded(root);

export default defineConfig({
  ...appConfig,
  testDir: '.',
  testIgnore: [],
  outputDir: `${root}test-results/servers`,
  // One worker, so that each server starts once.
  workers: 1,
  fullyParallel: false,
  webServer: { ...appConfig.webServer, cwd: root },
});
