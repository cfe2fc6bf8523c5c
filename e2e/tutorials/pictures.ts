import { expect, test } from '../support/test.ts';

export const SCREEN = { viewport: { width: 1280, height: 720 }, colorScheme: 'light' };

/** `npm run pictures` retakes the manual's pictures. In any other run this does nothing. */
export async function picture(page, name) {
  if (test.info().config.updateSnapshots !== 'all') return;
  await page.mouse.move(0, 0);
  // The panels beside the one that the test has waited for.
  await page.waitForTimeout(1500);
  await expect(page.getByRole('alert')).toHaveCount(0);
  await page.screenshot({ path: `docs/pictures/${name}.png`, animations: 'disabled' });
}
