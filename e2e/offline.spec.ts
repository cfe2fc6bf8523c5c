import { cp, readdir, readFile, rename, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { addTriple, button, chooseFile, expectAccessible, exportAs, replaceCode } from './support/app.ts';
import { startStaticHost } from './support/static-host.ts';
import { expectKept } from './support/storage.ts';
import { test as base, expect } from './support/test.ts';

const test = base.extend({
  serviceWorkers: 'allow',
  /** A copy of the built site under a sub-path, open in the page and cached. */
  site: async ({ page }, use, info) => {
    const folder = info.outputPath('site');
    await cp('dist', folder, { recursive: true });
    const host = await startStaticHost(folder);
    await page.goto(host.url);
    await page.waitForFunction(() => navigator.serviceWorker.controller);
    await use({ ...host, folder });
    host.stop();
  },
});

const ONE = { name: 'one.ttl', text: '<x:s> <x:p> "white whale" .\n' };

test('from a sub-path, with the host gone, it starts, edits, searches, fetches and shows the manual within its policy', async ({
  page,
  site,
}) => {
  await page.addInitScript(() => {
    window.violations = [];
    addEventListener('securitypolicyviolation', (event) =>
      violations.push(`${event.violatedDirective} ${event.sourceFile}`),
    );
  });
  expect(site.missing).toEqual([]);
  site.stop();
  // The worker of the first visit started before the service worker did, and must be served by it too.
  await chooseFile(page, ONE);
  await expectKept(page, 1);
  await page.reload();
  await addTriple(page, '<x:s>', '<x:p>', '2');
  await expectKept(page, 2);

  await page.getByRole('tab', { name: 'Search' }).click();
  await page.getByLabel('Search query').fill('whale');
  await page.keyboard.press('Enter');
  await expect(page.getByRole('status', { name: 'Search results' })).toContainText('1 result');

  await page.getByLabel('Keywords', { exact: true }).fill('Herman Melville');
  await page.getByLabel('Preset', { exact: true }).selectOption({ label: 'Person' });
  await button(page, 'Fetch graphs').click();
  await expect(page.getByRole('listbox', { name: 'Choose graph' })).toContainText('Herman Melville');
  await page.keyboard.press('Escape');

  await page.getByRole('tab', { name: 'SPARQL' }).click();
  const editor = page.getByRole('textbox', { name: 'SPARQL query' });
  await replaceCode(editor, 'SELECT * { ?s ?p ?o }');
  await expect(page.locator('.cm-editor')).toHaveCSS('position', 'relative');
  await button(page, 'Run query').click();
  await expect(page.getByRole('status', { name: 'Query results' })).toContainText('2 rows');
  for (const name of ['Changes', 'Profile', 'Queries']) await page.getByRole('tab', { name }).click();
  expect((await exportAs(page, 'JSON-LD')).text).toContain('white whale');
  expect(await page.evaluate(() => window.violations)).toEqual([]);

  const [manual] = await Promise.all([
    page.context().waitForEvent('page'),
    page.getByRole('region', { name: 'Right side' }).getByRole('link', { name: 'Help on this panel' }).click(),
  ]);
  await expect(manual.getByRole('heading', { level: 1 })).toHaveText('Edit in the form');
  await manual.getByRole('navigation').getByRole('link', { name: 'Keep a thesaurus' }).click();
  await expect(manual.getByRole('main').getByRole('img').first()).toHaveJSProperty('naturalWidth', 1280);
  await expectAccessible(manual);
  await manual.close();

  await page.evaluate(() =>
    document.head.append(Object.assign(document.createElement('script'), { text: 'window.ran = 1' })),
  );
  await expect.poll(() => page.evaluate(() => [window.ran, window.violations.length])).toEqual([undefined, 1]);
});

test('the manifest is one that the browser can install, with real icons and file types', async ({ page, request }) => {
  await page.goto('./');
  const { url, errors, data } = await (await page.context().newCDPSession(page)).send('Page.getAppManifest');
  expect(errors).toEqual([]);
  const manifest = JSON.parse(data);
  expect(manifest).toMatchObject({ display: 'standalone', file_handlers: [{ accept: { 'text/turtle': ['.ttl'] } }] });
  const icons = manifest.icons.filter(({ type }) => type === 'image/png');
  const images = await Promise.all(icons.map(async ({ src }) => (await request.get(new URL(src, url).href)).body()));
  expect(images.map((png) => `${png.readUInt32BE(16)}x${png.readUInt32BE(20)}`)).toEqual([
    '192x192',
    '512x512',
    '512x512',
  ]);
});

/** Gives every script a new name, as a new build does, and deletes the old ones. */
async function deployNewVersion(folder) {
  const scripts = (await readdir(join(folder, 'assets'))).filter((name) => name.endsWith('.js'));
  const names = new RegExp(scripts.map((name) => name.replaceAll('.', '\\.')).join('|'), 'g');
  for (const file of ['index.html', 'sw.js', ...scripts.map((name) => join('assets', name))]) {
    const text = (await readFile(join(folder, file), 'utf8')).replace(names, 'v2-$&');
    await writeFile(join(folder, file), file === 'sw.js' ? text.replace(/\b[0-9a-f]{16}\b/g, 'v2') : text);
  }
  for (const name of scripts) await rename(join(folder, 'assets', name), join(folder, 'assets', `v2-${name}`));
}

test('an update waits for the user, the old page goes on working, and no edit is lost', async ({ page, site }) => {
  await chooseFile(page, ONE);
  await addTriple(page, '<x:s>', '<x:p>', '2');
  await expect(button(page, 'Reload to update')).toBeHidden();
  await deployNewVersion(site.folder);
  await page.evaluate(async () => void (await (await navigator.serviceWorker.ready).update()));
  await expect(button(page, 'Reload to update')).toBeVisible();
  expect((await exportAs(page, 'N-Triples')).text).toContain('white whale');

  site.stop();
  await button(page, 'Reload to update').click();
  await expect(page.locator('script[type=module]')).toHaveAttribute('src', /v2-index/);
  await expectKept(page, 2);
  await button(page, 'Undo').click();
  await expectKept(page, 1);
});

test('a preset that the host edits is seen without a rebuild, and then offline too', async ({ page, site }) => {
  const read = () => page.evaluate(async () => (await fetch('presets/person.json')).text());
  await writeFile(join(site.folder, 'presets', 'person.json'), 'edited');
  expect(await read()).toBe('edited');
  site.stop();
  await expect.poll(read).toBe('edited');
});
