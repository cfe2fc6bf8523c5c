import { addConnection } from './servers/harness/connect.ts';
import { serverDialog } from './servers/harness/dialogs.ts';
import { button, documentStatus, expectAccessible, openApp } from './support/app.ts';
import { launchOptions } from './support/browser.ts';
import { BOOKS, fetchGraphs, hits, openSettings, preview, previewLines } from './support/fetch.ts';
import { send, test } from './support/loopback.ts';
import { expect } from './support/test.ts';

const PREFIXES = '@prefix foaf: <http://xmlns.com/foaf/0.1/> .';
const CREW = `${PREFIXES}
  </id/crew#q> a foaf:Person; foaf:name "Queequeg"; foaf:based_near [ foaf:name "Rokovoko" ] .
  </id/crew#s> foaf:name "Starbuck" .`;

test('dereferences a pasted hash IRI through a redirect, and still has it when the host is gone', async ({
  page,
  serve,
}) => {
  const server = await serve((_, response, url) =>
    url.pathname === '/id/crew'
      ? send(response, 303, 'text/plain', '', { Location: '/doc' })
      : send(response, 200, 'text/turtle', CREW),
  );
  const iri = `${server.url}/id/crew#q`;
  await openApp(page, BOOKS);
  await fetchGraphs(page, iri);
  await expect(previewLines(page)).toHaveCount(4);
  await preview(page)
    .getByLabel(/^foaf:based_near /)
    .uncheck();
  await expect(preview(page).getByRole('status')).toHaveText('2 triples to add');
  await button(preview(page), 'Whole document').click();
  await expect(previewLines(page)).toHaveCount(5);
  await preview(page).getByLabel('Record the source').selectOption('graph');
  await expect(previewLines(page).first()).toContainText(`${server.url}/doc`);
  await button(preview(page), 'Merge').click();
  await expect(documentStatus(page)).toContainText('7 triples');
  expect(server.seen.map(({ method }) => method)).toEqual(['GET', 'GET']);

  await server.close();
  await page.reload();
  await fetchGraphs(page, 'queequeg', 'Person');
  await expect(hits(page)).toContainText([iri]);
  await fetchGraphs(page, iri);
  await expect(preview(page)).toContainText('cannot be reached. This is the offline library’s copy.');
  await expect(preview(page).getByRole('status')).toHaveText('Nothing to add');
});

test('gives each fault its own message, and leaves the document as it was', async ({ page, serve }) => {
  const server = await serve((_, response, { pathname }) => {
    if (pathname === '/no-cors') response.writeHead(200, { 'Content-Type': 'text/turtle' }).end(CREW);
    if (pathname === '/page') send(response, 200, 'text/html', '<html><title>Down for <repair></title></html>');
    if (pathname === '/short') send(response, 200, 'text/turtle', CREW.slice(0, -8));
    if (pathname === '/missing') send(response, 404, 'text/plain', 'No such thing');
    if (pathname === '/large') send(response, 200, 'text/turtle', '#'.repeat(1_100_000));
    if (pathname === '/busy') send(response, 429, 'text/plain', '', { 'Retry-After': '3600' });
  });
  const proxy = await serve((_, response) => send(response, 200, 'text/turtle', CREW));
  await openApp(page, BOOKS);
  const expectFault = async (path, message) => {
    await fetchGraphs(page, server.url + path);
    await expect(page.getByRole('alert')).toContainText(message);
  };
  await expectFault('/page', /answered with “Down for.*RDF/);
  await expectFault('/short', /cut off or damaged\. Line 3/);
  await expectFault('/missing', 'status 404: “No such thing”. Check the address.');
  await expectFault('/no-cors', /sends no CORS header.*turn on a CORS proxy/);

  await button(page, 'Open Network').click();
  await page.getByLabel('Use a CORS proxy').check();
  await page.getByLabel('Proxy address').fill(`${proxy.url}/?url={url}`);
  await page.getByLabel('Size limit').fill('1');
  await expectAccessible(page);
  await page.keyboard.press('Escape');
  await fetchGraphs(page, `${server.url}/no-cors`);
  await expect(previewLines(page)).toHaveCount(5);
  await button(preview(page), 'Cancel').click();
  await expectFault('/large', 'larger than the limit of 1 MB');

  await (await openSettings(page, 'Network')).getByLabel('Time limit').fill('1');
  await page.keyboard.press('Escape');
  await expectFault('/silent', 'did not finish answering within 1 second');
  await expectFault('/busy', 'Try again in 60 minutes.');
  await expect(documentStatus(page)).toContainText('2 triples');
  await expect(button(page, 'Undo')).toBeDisabled();
});

test('tells a missing permission and a refused preflight from a host that is down or closed', async ({
  playwright,
  browser: usual,
  baseURL,
  serve,
}) => {
  test.skip(Number.parseInt(usual.version(), 10) < 142, 'Chromium has had this permission since version 142.');
  // As QLever answers: any origin and header, but only these methods.
  const store = await serve((_, response) => {
    const count = { head: { vars: ['count'] }, results: { bindings: [] } };
    const methods = { 'Access-Control-Allow-Methods': 'GET, POST, OPTIONS' };
    send(response, 200, 'application/sparql-results+json', JSON.stringify(count), methods);
  });
  // The browser takes the site on 127.0.0.1 for a public one.
  const { args, ...options } = await launchOptions();
  const asPublic = `--ip-address-space-overrides=${new URL(baseURL).host}=public`;
  const browser = await playwright.chromium.launch({ ...options, args: [...args, asPublic] });
  try {
    const page = await browser.newPage();
    await page.context().grantPermissions([]);
    await openApp(page, BOOKS);
    await fetchGraphs(page, store.url);
    await expect(page.getByRole('alert')).toContainText('the permission “Local network access”');
    expect(store.seen).toEqual([]);
    await button(page, 'Dismiss').click();

    await page.context().grantPermissions(['local-network-access']);
    const dialog = await serverDialog(page, 'Send to a graph store');
    await addConnection(page, dialog, { url: store.url, graphStoreUrl: `${store.url}/data` });
    await button(dialog, 'Continue').click();
    await button(dialog, 'Send').click();
    await expect(dialog.getByRole('alert')).toContainText(/a request with PUT.*Access-Control-Allow-Methods.*POST/);
  } finally {
    await browser.close();
  }
});

test('drops a request that is cancelled or overtaken', async ({ page, serve }) => {
  let dropped = 0;
  const server = await serve((_, response, { pathname }) => {
    if (pathname === '/slow') response.on('close', () => dropped++);
    else send(response, 200, 'text/turtle', `${PREFIXES} <> foaf:name "Quick" .`);
  });
  await openApp(page, BOOKS);
  await fetchGraphs(page, `${server.url}/slow`);
  await expect(page.getByRole('progressbar', { name: 'Asking 127.0.0.1' })).toBeVisible();
  await expect.poll(() => server.seen.length).toBe(1);
  await button(page, 'Cancel').click();
  await expect.poll(() => dropped).toBe(1);

  await fetchGraphs(page, `${server.url}/slow`);
  await expect.poll(() => server.seen.length).toBe(2);
  await fetchGraphs(page, `${server.url}/quick`);
  await expect(previewLines(page)).toContainText(['Quick']);
  await expect.poll(() => dropped).toBe(2);
  await expect(page.getByRole('alert')).toHaveCount(0);
});

test('previews 100,000 triples a screenful at a time', async ({ page, serve }) => {
  const text = Array.from({ length: 100_000 }, (_, n) => `<s${n >> 2}> <p${n & 3}> ${n} .`).join('\n');
  const { url } = await serve((_, response) => send(response, 200, 'text/turtle', text));
  await openApp(page, BOOKS);
  await fetchGraphs(page, `${url}/dump`);
  await expect(preview(page).getByRole('status')).toHaveText('100,000 triples to add');
  expect(await previewLines(page).count()).toBeLessThan(100);
  await preview(page).getByLabel(`None of ${url}/p0`).click();
  await preview(page)
    .getByRole('list')
    .evaluate(({ parentElement }) => parentElement.scrollTo(0, 1e9));
  await preview(page).getByLabel(`${url}/p3 99999`).uncheck();
  await button(preview(page), 'Merge').click();
  await expect(documentStatus(page)).toContainText('75,001 triples');
});
