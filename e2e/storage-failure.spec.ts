import { addTriple, button, chooseFile, documentStatus, downloaded, expectAccessible, openApp } from './support/app.ts';
import { expectKept } from './support/storage.ts';
import { expect, test } from './support/test.ts';

const ONE = { name: 'one.ttl', text: '# one\n<x:s> <x:p> 1 .\n' };

test('full storage gives a lasting warning and a download, and all is stored once there is room', async ({
  page,
  baseURL,
}) => {
  const session = await page.context().newCDPSession(page);
  const { origin } = new URL(baseURL);
  await session.send('Storage.overrideQuotaForOrigin', { origin, quotaSize: 1 });
  await openApp(page, ONE);
  await addTriple(page, '<x:s>', '<x:p>', '2');
  const warning = page.getByRole('alert');
  await expect(warning).toContainText('storage is full');
  await expect(documentStatus(page)).toHaveText('2 triples · Turtle · not stored');
  await expectAccessible(page);

  await chooseFile(page, { name: 'other.ttl', text: '' });
  await button(page.getByRole('dialog', { name: 'Leave without your changes?' }), 'Cancel').click();
  const { text } = await downloaded(page, () => button(warning, 'Download').click());
  expect(text).toMatch(/^# one\n<x:s> <x:p> 1\b.*\b2 \.\n$/s);

  await session.send('Storage.overrideQuotaForOrigin', { origin });
  await button(warning, 'Try again').click();
  await expect(warning).toBeHidden();
  await page.reload();
  await expectKept(page, 2);
});

test('with no storage at all, editing works and leaving the page asks first', async ({ page }) => {
  await page.addInitScript(() => {
    for (const area of ['localStorage', 'sessionStorage']) {
      Object.defineProperty(window, area, {
        get() {
          throw new DOMException('Access is denied.', 'SecurityError');
        },
      });
    }
  });
  await page.route('**/assets/main-*.js', async (route) => {
    const response = await route.fetch();
    const denial = `indexedDB.open = () => { throw new DOMException('Access is denied.', 'SecurityError'); };`;
    await route.fulfill({ response, body: denial + (await response.text()) });
  });
  await openApp(page, ONE);
  await addTriple(page, '<x:s>', '<x:p>', '2');
  await expect(page.getByRole('alert')).toContainText('storage is unavailable (Access is denied)');
  await expect(documentStatus(page)).toHaveText('2 triples · Turtle · not stored');
  const [question] = await Promise.all([page.waitForEvent('dialog'), page.close({ runBeforeUnload: true })]);
  expect(question.type()).toBe('beforeunload');
  await question.accept();
});

test('persistent storage is asked for at the first edit', async ({ page }) => {
  await page.addInitScript(() => {
    window.requests = 0;
    navigator.storage.persist = async () => ++window.requests > 0;
  });
  await openApp(page, ONE);
  expect(await page.evaluate(() => window.requests)).toBe(0);
  await addTriple(page, '<x:s>', '<x:p>', '2');
  await addTriple(page, '<x:s>', '<x:p>', '3');
  expect(await page.evaluate(() => window.requests)).toBe(1);
});
