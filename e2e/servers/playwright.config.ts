import { execFileSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { defineConfig } from '@playwright/test';
import appConfig from '../../playwright.config.ts';

const root = fileURLToPath(new URL('../..', import.meta.url));

// Test workers load this file again; only the first load builds.
if (process.env.TEST_WORKER_INDEX === undefined) {
  execFileSync(process.execPath, [`${root}scripts/build-if-needed.mjs`], { stdio: 'inherit' });
}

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
