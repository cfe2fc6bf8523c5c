import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { button } from './support/app.ts';
import { expect, test } from './support/test.ts';

const BUDGET = 250_000;

test('the first screen loads at most 250 kB of gzipped JavaScript, page and worker together', async ({ page }) => {
  const paths = new Set();
  page.on('request', (request) => paths.add(new URL(request.url()).pathname));
  await page.goto('./', { waitUntil: 'networkidle' });
  await expect(button(page, 'New document')).toBeVisible();
  const scripts = [...paths].filter((path) => path.endsWith('.js'));
  expect(scripts).toContain(new URL(page.workers()[0].url()).pathname);
  const sizes = scripts
    .map((path) => [gzipSync(readFileSync(join('dist', path))).length, path])
    .sort(([a], [b]) => b - a);
  const total = sizes.reduce((sum, [size]) => sum + size, 0);
  console.log(`JavaScript before the first screen: ${(total / 1000).toFixed(1)} kB gzipped`);
  expect(total, sizes.map((row) => row.join(' ')).join('\n')).toBeLessThanOrEqual(BUDGET);
});

test('the site holds no WebAssembly, as a file or inside a script', () => {
  const files = readdirSync('dist', { recursive: true }).filter((file) => /\.(js|wasm)$/.test(file));
  // AGFzbQ is the start of every module, in base 64.
  const signs = /^\0asm|AGFzbQ|WebAssembly\.(instantiate|compile|Module|Instance)/;
  expect(files.length).toBeGreaterThan(2);
  expect(files.filter((file) => signs.test(readFileSync(join('dist', file), 'latin1')))).toEqual([]);
});
