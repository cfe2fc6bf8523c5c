import { button, replaceCode } from './app.ts';
import { expect } from './test.ts';

export const editor = (page) => page.getByRole('textbox', { name: 'SPARQL query' });
export const queryStatus = (page) => page.getByRole('status', { name: 'Query results' });
export const resultRows = (page, name = 'Result rows') => page.getByRole('table', { name }).locator('tbody tr');
export const showConsole = (page) => page.getByRole('tab', { name: 'SPARQL' }).click();

export async function startQuery(page, text) {
  await replaceCode(editor(page), text);
  await button(page, 'Run query').click();
}

export async function runQuery(page, text, status) {
  await startQuery(page, text);
  await expect(queryStatus(page)).toContainText(status);
}

/** Saves a connection to the endpoint, and makes it the place where queries run. */
export async function useEndpoint(page, { queryUrl, updateUrl }) {
  await page.getByLabel('Run on').selectOption({ label: 'Add an endpoint…' });
  const dialog = page.getByRole('dialog', { name: 'SPARQL store' });
  await dialog.getByLabel('Query address').fill(queryUrl);
  if (updateUrl) await dialog.getByLabel('Update address').fill(updateUrl);
  await button(dialog, 'Add connection').click();
  await expect(page.getByLabel('Run on')).not.toHaveValue('');
}
