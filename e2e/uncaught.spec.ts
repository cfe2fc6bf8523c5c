import { openApp } from './support/app.ts';
import { expect, test } from './support/test.ts';

test('the tests hear of errors in a page, in its worker and in a panel, in a context of their own too', async ({
  browser,
  uncaught,
}) => {
  const page = await browser.newPage();
  await openApp(page, 'public/example.ttl');
  const fail = (place) => {
    setTimeout(() => {
      throw new Error(`thrown in the ${place}`);
    });
    void Promise.reject(new Error(`rejected in the ${place}`));
  };
  await page.evaluate(fail, 'page');
  await page.workers()[0].evaluate(fail, 'worker');
  await page.evaluate(() => {
    Element.prototype.scrollTo = () => {
      throw new Error('thrown in a panel');
    };
  });
  await page.getByRole('tab', { name: 'Search' }).click();
  await page.getByLabel('Search query').fill('whale "white sea');
  await page.keyboard.press('Enter');
  await expect(page.getByText('This part could not be shown')).toBeVisible();
  await expect
    .poll(() => [...new Set(uncaught.map((error) => error.split('\n')[0].replace('Error: ', '')))].sort())
    .toEqual([
      'rejected in the page',
      'rejected in the worker',
      'thrown in a panel',
      'thrown in the page',
      'thrown in the worker',
    ]);
  await page.close();
  uncaught.length = 0;
});

test('a test fails on an uncaught error, though it asserts nothing about it', async ({ page }) => {
  await Promise.all([page.waitForEvent('pageerror'), page.setContent('<script>throw new Error("stray")</script>')]);
  test.fail();
});
