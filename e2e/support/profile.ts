import { addConnection } from '../servers/harness/connect.ts';
import { button, replaceCode } from './app.ts';

export const openTab = (page, name) => page.getByRole('tab', { name, exact: true }).click();
export const profileTree = (page) => page.getByRole('treegrid', { name: 'Profile tree' });
export const stepRows = (grid) => grid.getByRole('rowgroup').getByRole('row');
export const summary = (page) => page.getByRole('region', { name: 'Summary' });
export const selectedStep = (page) => page.getByRole('region', { name: 'Selected step' });
export const listItems = (page, name) => page.getByRole('list', { name }).getByRole('listitem');
export const finishedQueries = (page) => listItems(page, 'Finished queries');

/** Hands text, or a value as JSON, to the profile input. */
export function chooseProfile(page, content, name = 'reply.json') {
  const buffer = Buffer.from(typeof content === 'string' ? content : JSON.stringify(content));
  return page.getByLabel('Open profile').setInputFiles({ name, mimeType: '', buffer });
}

/** Opens the request editor of the Profile panel, on a new connection. */
export async function connectCluster(page, url) {
  await openTab(page, 'Profile');
  await button(page, 'Ask a cluster').click();
  await addConnection(page, page.getByRole('region', { name: 'Cluster request' }), { url });
}

export async function runOnCluster(page, body, action = 'Run with profiling') {
  await replaceCode(
    page.getByRole('textbox', { name: 'Request body' }),
    typeof body === 'string' ? body : JSON.stringify(body),
  );
  await button(page, action).click();
}
