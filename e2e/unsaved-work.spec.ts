import { readFile, writeFile } from 'node:fs/promises';
import { addTriple, button, cell, chooseFile, documentStatus, downloaded, openApp } from './support/app.ts';
import { FROM_SOURCE, startLauncher } from './support/launcher.ts';
import { expectKept, newTab } from './support/storage.ts';
import { expect, test } from './support/test.ts';

const TEXT = '<x:moby> <x:title> "Moby" .\n';
const editor = (page) => page.locator('.cm-content');

/** Reloads, and stays if the page asks first. */
async function asksOnReload(page) {
  let hasAsked = false;
  const stay = (dialog) => {
    hasAsked = true;
    return dialog.dismiss();
  };
  const question = page.waitForEvent('dialog').then(stay);
  const outcome = Promise.any([question, page.waitForEvent('load')]);
  await page.evaluate(() => void setTimeout(() => location.reload()));
  await outcome;
  return hasAsked;
}

test('the page asks before a reload takes the text of an open cell or of the add row', async ({ page }) => {
  await openApp(page, { name: 'a.ttl', text: TEXT });
  await cell(page, 0, 2).dblclick();
  await page.keyboard.insertText('Omoo');
  expect(await asksOnReload(page)).toBe(true);
  await expect(page.getByLabel('Edit object')).toHaveValue('Omoo');
  await page.keyboard.press('Escape');

  await page.getByLabel('New subject').fill('<x:typee>');
  expect(await asksOnReload(page)).toBe(true);
  // The subject that stays for the next fact is no loss.
  await addTriple(page, '<x:typee>', '<x:title>', 'Typee');
  await expectKept(page, 2);
  expect(await asksOnReload(page)).toBe(false);
  await expectKept(page, 2);
});

test('a file that is mended by hand is guarded, then unsaved until it is saved', async ({ page, context }) => {
  await page.goto('./');
  await chooseFile(page, { name: 'dot.ttl', text: '<x:a> <x:p> 1\n<x:b> <x:p> 2 .' });
  await expect(editor(page)).toBeFocused();
  await page.keyboard.insertText(' .');
  await expect(page.getByText('No errors left')).toBeVisible();
  expect(await asksOnReload(page)).toBe(true);
  await button(page, 'Close').click();
  expect(await asksOnReload(page)).toBe(true);
  await button(page, 'Go back to it').click();
  await button(page, 'Load this text').click();
  await expectKept(page, 2);
  await expect(page.getByRole('banner')).toContainText('1 unsaved change');
  await page.close();

  const next = await newTab(context);
  await expect(next.getByRole('banner')).toContainText('1 unsaved change');
  await next.getByRole('tab', { name: 'Changes', exact: true }).click();
  await expect(next.getByText('This file was mended before it opened')).toBeVisible();
  expect((await downloaded(next, () => button(next, 'Save').click())).text).toBe('<x:a> <x:p> 1 .\n<x:b> <x:p> 2 .');
  await next.reload();
  await expectKept(next, 2);
  await expect(next.getByRole('banner')).not.toContainText('unsaved');
});

test('an offered repair, and then a draft in Source, are back in a new tab and from the launcher', async ({
  page,
  context,
}) => {
  const path = test.info().outputPath('books.ttl');
  await writeFile(path, '<x:moby> rdfs:label "Moby" .\n');
  const { address, port, stop } = await startLauncher([...FROM_SOURCE, path]);
  try {
    await page.goto(address);
    await page.getByRole('button', { name: /^Repair: add the prefix/ }).click();
    await expectKept(page, 1);
    await page.close();

    let tab = await newTab(context, address);
    await expect(tab.getByRole('banner')).toContainText('1 unsaved change');
    await button(tab, 'Save').click();
    await expect(tab.getByText('Saved books.ttl.')).toBeVisible();
    expect(await readFile(path, 'utf8')).toContain('@prefix rdfs:');

    await button(tab, 'Source').click();
    await editor(tab).click();
    await tab.keyboard.press('ControlOrMeta+End');
    await tab.keyboard.insertText('# half a thought');
    // The page stops objecting to being closed once the draft is stored.
    const mayClose = () => tab.evaluate(() => dispatchEvent(new Event('beforeunload', { cancelable: true })));
    await expect.poll(mayClose).toBe(true);

    for (const again of [address, `http://127.0.0.1:${port}/`]) {
      await tab.close();
      tab = await newTab(context, again);
      await expect(documentStatus(tab)).toContainText('1 triple');
      await button(tab, 'Show them').click();
      await expect(editor(tab)).toContainText('# half a thought');
    }
  } finally {
    await stop();
  }
});
