import { button, cell, editCell } from './support/app.ts';
import { expect, test } from './support/test.ts';

const TEXT = '# Mine\n<x:moby>   <x:title> "Moby" .\n';

test('a file from the desktop is saved to after a reload, and takes in a change on disk', async ({ page }) => {
  // No test can double-click a file, so this stands in for the desktop. The handle is a real one.
  await page.addInitScript(() => {
    window.handle = navigator.storage
      .getDirectory()
      .then((folder) => folder.getFileHandle('books.ttl', { create: true }));
    const setConsumer = async (consume) => {
      const handle = await window.handle;
      if ((await handle.getFile()).size > 0) consume({ files: [handle] });
    };
    Object.defineProperty(window, 'launchQueue', { value: { setConsumer } });
  });
  const onDisk = () => page.evaluate(async () => (await (await window.handle).getFile()).text()).catch(String);
  const write = (content) =>
    page.evaluate(
      async (text) => new Blob([text]).stream().pipeTo(await (await window.handle).createWritable()),
      content,
    );
  await page.goto('./');
  await write(TEXT);
  await page.reload();
  await editCell(page, cell(page, 0, 2), 'One');
  await button(page, 'Save').click();
  await expect(page.getByText(/^Saved/)).toBeVisible();
  await editCell(page, cell(page, 0, 2), 'Two');
  await expect(page).toHaveTitle(/•/);

  await page.reload();
  await expect(cell(page, 0, 2)).toHaveText('Two');
  await button(page, 'Save').click();
  await expect.poll(onDisk).toBe(TEXT.replace('Moby', 'Two'));
  await button(page, 'Undo').click();
  await button(page, 'Undo').click();
  await expect(cell(page, 0, 2)).toHaveText('Moby');

  const theirs = `${TEXT.replace('Moby', 'Two')}# Theirs\n<x:omoo> <x:title> "Omoo" .\n`;
  await write(theirs);
  await page.evaluate(() => dispatchEvent(new Event('focus')));
  await button(page, 'Show what changed').click();
  await expect(page.getByRole('list', { name: 'Differences' }).getByRole('listitem')).toHaveText([/Omoo/]);
  await button(page, 'Save').click();
  await expect.poll(onDisk).toBe(theirs.replace('Two', 'Moby'));
});
