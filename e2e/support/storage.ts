import { documentStatus } from './app.ts';
import { expect } from './test.ts';

export const expectKept = (page, count) =>
  expect(documentStatus(page)).toHaveText(new RegExp(`^${count} triples? · .* · kept in this browser`));

export const recentDocuments = (scope) => scope.getByRole('list', { name: 'Recent documents' }).getByRole('listitem');

export async function newTab(context, address = './') {
  const page = await context.newPage();
  await page.goto(address);
  return page;
}

/** Kills the page's process. No handler of the page or of its worker gets to run. */
export async function kill(page) {
  const session = await page.context().newCDPSession(page);
  const crashed = page.waitForEvent('crash');
  await Promise.race([crashed, session.send('Page.crash').catch(() => crashed)]);
}
