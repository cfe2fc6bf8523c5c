import { once } from 'node:events';
import { readFile, writeFile } from 'node:fs/promises';
import { createServer } from 'node:http';
import { addTriple, button, cell, editCell } from './support/app.ts';
import { expect, test } from './support/launching-test.ts';
import { expectKept, newTab } from './support/storage.ts';

const TEXT = '# Mine\n<x:moby>   <x:title> "Moby" .\n';

async function fileWith(text) {
  const path = test.info().outputPath('my books é.ttl');
  await writeFile(path, text);
  return { path, read: () => readFile(path, 'utf8') };
}

test('Save writes the launcher’s file, also after a reload, and asks if it changed on disk', async ({
  page,
  launch,
}) => {
  const file = await fileWith(TEXT);
  await page.goto((await launch([file.path])).address);
  await expect(page).toHaveTitle(/my books é\.ttl/);
  expect(page.url()).not.toContain('token');
  await editCell(page, cell(page, 0, 2), 'One');
  await button(page, 'Save').click();
  await expect.poll(file.read).toBe(TEXT.replace('Moby', 'One'));
  await expect(page).not.toHaveTitle(/•/);

  await page.reload();
  await editCell(page, cell(page, 0, 2), 'Two');
  await button(page, 'Save').click();
  await expect.poll(file.read).toBe(TEXT.replace('Moby', 'Two'));

  await writeFile(file.path, '# Theirs\n');
  await editCell(page, cell(page, 0, 2), 'Three');
  await button(page, 'Save').click();
  const question = page.getByRole('dialog', { name: 'The file has changed' });
  await expect(question).toBeVisible();
  expect(await file.read()).toBe('# Theirs\n');
  await button(question, 'Overwrite').click();
  await expect.poll(file.read).toBe(TEXT.replace('Moby', 'Three'));
});

test.describe('with the service worker, which serves the code while the launcher is stopped', () => {
  test.use({ serviceWorkers: 'allow' });

  test('the next run of the launcher goes on with the file’s unsaved changes', async ({ page, context, launch }) => {
    const file = await fileWith(TEXT);
    const first = await launch([file.path]);
    await page.goto(first.address);
    await expectKept(page, 1);
    await page.waitForFunction(() => navigator.serviceWorker.controller);
    await addTriple(page, '<x:moby>', '<x:year>', '1851');
    await first.stop();
    await button(page, 'Save').click();
    await expect(page.getByText('The launcher is not running.')).toBeVisible();
    await page.close();

    const next = await newTab(context, (await launch([file.path], { PORT: first.port })).address);
    await expectKept(next, 2);
    await button(next, 'Save').click();
    await expect.poll(file.read).toContain('1851');
  });
});

test('a host without CORS is read through the relay, if it is allowed', async ({ page, launch }) => {
  const host = createServer((_, response) =>
    response.writeHead(200, { 'content-type': 'text/turtle' }).end('<#a> <x:p> 1 .'),
  );
  await once(host.listen(0, '127.0.0.1'), 'listening');
  const name = `127.0.0.1:${host.address().port}`;
  const open = async (args) => page.goto((await launch(args)).address.replace('#', `?url=http://${name}/data#`));
  try {
    await open([]);
    await expect(page.getByRole('alert')).toContainText(`--allow-host ${name}`);
    await open(['--allow-host', name]);
    await expect(cell(page, 0, 0)).toContainText(`${name}/data#a`);
  } finally {
    host.close().closeAllConnections();
  }
});

test('the launcher opens its address with BROWSER, and goes on serving if that cannot start', async ({
  launch,
  request,
}) => {
  const browser = test.info().outputPath('browser');
  await writeFile(browser, '#!/bin/sh\nprintf %s "$1" > "$0.address"\n', { mode: 0o755 });
  const opened = await launch([], { BROWSER: browser });
  await expect.poll(() => readFile(`${browser}.address`, 'utf8').catch(String)).toBe(opened.address);

  const alone = await launch([], { BROWSER: `${browser}-missing` });
  await expect.poll(alone.output).toContain('No browser could be started');
  expect((await request.get(alone.address)).ok()).toBe(true);
});
