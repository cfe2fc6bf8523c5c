import { expect, test } from '@playwright/test';
import { documentStatus, openApp } from './support/app.ts';

test('opens a file from the file input', async ({ page }) => {
  await openApp(page, { name: 'one.ttl', text: '<x:s> <x:p> 1 .' });
  await expect(documentStatus(page)).toContainText('1 triple · Turtle');
});
