import { button } from '../../support/app.ts';
import { expect } from '../../support/test.ts';

/** Adds a connection through the picker in `scope`, which then has it chosen. */
export async function addConnection(page, scope, { url, name, updateUrl, graphStoreUrl, user, password }) {
  await button(scope, 'Add…').click();
  const dialog = page.getByRole('dialog', { name: /^(SPARQL store|OpenSearch cluster)$/ });
  await dialog.getByLabel(/^(Query|Cluster) address$/).fill(url);
  if (name) await dialog.getByLabel('Name', { exact: true }).fill(name);
  if (updateUrl) await dialog.getByLabel('Update address').fill(updateUrl);
  if (graphStoreUrl) await dialog.getByLabel('Graph Store address').fill(graphStoreUrl);
  if (user) {
    await dialog.getByLabel('Sign in with').selectOption('basic');
    await dialog.getByLabel('User name', { exact: true }).fill(user);
    await dialog.getByLabel('Password', { exact: true }).fill(password);
  }
  await button(dialog, 'Add connection').click();
  await expect(dialog).toBeHidden();
  await expect(scope.locator('option:checked', { hasText: name ?? new URL(url).host })).toBeAttached();
}
