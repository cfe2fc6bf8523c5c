import {
  addTriple,
  button,
  cell,
  chooseFile,
  dataRows,
  documentStatus,
  downloaded,
  editCell,
  expectAccessible,
  openApp,
} from './support/app.ts';
import { expectKept, kill, newTab, recentDocuments } from './support/storage.ts';
import { expect, test } from './support/test.ts';

const BOOKS = {
  name: 'books.ttl',
  text: '# Mine\r\n@prefix ex: <http://example.org/> .\r\n\r\nex:moby   ex:title "Moby" ;  # short\r\n\tex:year 1851 .\r\n',
};

const save = (page) => downloaded(page, () => button(page, 'Save').click());

test('a reload returns to the document, with its layout and its undo history', async ({ page }) => {
  await openApp(page, BOOKS);
  await editCell(page, cell(page, 0, 2), 'The Whale');
  await addTriple(page, 'ex:moby', 'ex:pages', '635');
  await button(page, 'Undo').click();
  await expectKept(page, 2);

  await page.reload();
  await expectKept(page, 2);
  expect((await save(page)).text).toBe(BOOKS.text.replace('"Moby"', '"The Whale"'));
  await button(page, 'Redo').click();
  await expectKept(page, 3);
  await button(page, 'Undo').click();
  await button(page, 'Undo').click();
  await expect(cell(page, 0, 2)).toHaveText('Moby');
  expect((await save(page)).text).toBe(BOOKS.text);
});

test('a page that is killed in the middle of editing loses no acknowledged edit', async ({ page, context }) => {
  await openApp(page, { name: 'count.ttl', text: '<x:s> <x:p> 1 .\n' });
  let acknowledged = 0;
  await page.exposeFunction('acknowledge', (count) => {
    acknowledged = count;
  });
  await documentStatus(page).evaluate((status) => {
    new MutationObserver(() => {
      if (status.textContent.includes('kept in this browser'))
        window.acknowledge(Number.parseInt(status.textContent, 10));
    }).observe(status, { subtree: true, characterData: true, childList: true });
  });
  const typing = (async () => {
    for (let number = 2; ; number++) await addTriple(page, '<x:s>', '<x:p>', String(number));
  })().catch((error) => error);
  await expect.poll(() => acknowledged, { intervals: [5] }).toBeGreaterThanOrEqual(6);
  await kill(page);
  await page.close();
  expect(await typing).toBeInstanceOf(Error);

  const next = await newTab(context);
  await expectKept(next, '\\d+');
  const count = Number.parseInt(await documentStatus(next).textContent(), 10);
  expect(count).toBeGreaterThanOrEqual(acknowledged);
  for (let row = 0; row < count; row++) await expect(cell(next, row, 2)).toHaveText(new RegExp(`^${row + 1}(\\D|$)`));
  await button(next, 'Undo').click();
  await expectKept(next, count - 1);
});

test('an edit made while a large file is still being stored shows only once it would survive a kill', async ({
  page,
  context,
}) => {
  await page.goto('./');
  await button(page, 'New document').click();
  await expectKept(page, 0);
  // As a slow disk would, this keeps the file's first write waiting.
  await page.evaluate(async () => {
    const opening = indexedDB.open('quadrille');
    await new Promise((resolve) => opening.addEventListener('success', resolve));
    const sources = opening.result.transaction('sources', 'readwrite').objectStore('sources');
    const hold = () => window.isReleased || sources.count().addEventListener('success', hold);
    hold();
  });
  await chooseFile(page, { name: 'large.ttl', text: `<x:s> <x:p> "old" .\n${`#${'-'.repeat(99)}\n`.repeat(41_000)}` });
  await expect(documentStatus(page)).toHaveText('1 triple · Turtle · storing…');
  await editCell(page, cell(page, 0, 2), 'new');
  await page.waitForTimeout(500);
  await expect(button(page, 'Undo')).toBeDisabled();
  await expect(page.getByLabel('Edit object')).toBeVisible();

  await page.evaluate('window.isReleased = true');
  await expect(button(page, 'Undo')).toBeEnabled();
  await kill(page);
  await page.close();
  await expect(cell(await newTab(context), 0, 2)).toHaveText('new');
});

test('a dead worker is replaced, and the document restored', async ({ page }) => {
  await openApp(page, BOOKS);
  await addTriple(page, 'ex:moby', 'ex:pages', '635');
  await expectKept(page, 3);
  // The worker dies as it comes to store the next edit, without answering that call.
  await page.workers()[0].evaluate(() => {
    const { transaction } = IDBDatabase.prototype;
    IDBDatabase.prototype.transaction = function (stores, ...rest) {
      if (!stores.includes('journal')) return transaction.call(this, stores, ...rest);
      close();
      return { objectStore: () => ({ get: () => new Promise(() => {}) }) };
    };
  });
  await button(page, 'Undo').click();
  await expect(page.getByRole('alert')).toContainText('stopped before this was done');
  await expect(page.getByText('The document has been restored.')).toBeVisible();
  await expectKept(page, 3);
  await button(page, 'Undo').click();
  await expectKept(page, 2);
  await expect(dataRows(page)).toHaveCount(2);
});

test('several documents are kept, listed, opened and deleted', async ({ page, context }) => {
  await page.goto('./');
  await button(page, 'New document').click();
  await expectKept(page, 0);
  await chooseFile(page, BOOKS);
  await expectKept(page, 2);
  await addTriple(page, 'ex:moby', 'ex:pages', '635');
  await chooseFile(page, { name: 'one.nt', text: '<x:s> <x:p> "1" .\n' });
  await expectKept(page, 1);
  await page.close();

  const next = await newTab(context);
  await expect(recentDocuments(next)).toHaveText([
    /one\.nt.*1 triple · N-Triples/,
    /books\.ttl.*3 triples.*1 unsaved change/,
  ]);
  await expectAccessible(next);
  await button(next, 'Delete one.nt').click();
  await button(next.getByRole('dialog'), 'Delete').click();
  await expect(recentDocuments(next)).toHaveCount(1);
  await next.getByRole('button', { name: /^books\.ttl/ }).click();
  await expectKept(next, 3);
});

test('two tabs never write one document: the second takes it over, or works on a copy', async ({ page, context }) => {
  await openApp(page, BOOKS);
  await addTriple(page, 'ex:moby', 'ex:pages', '635');
  const second = await newTab(context);
  const choose = async (tab, choice) => {
    await tab.getByRole('button', { name: /^books\.ttl/ }).click();
    await button(tab.getByRole('dialog', { name: 'This document is open in another tab' }), choice).click();
  };
  await expect(recentDocuments(second)).toHaveText(/in another tab/);
  await choose(second, 'Edit here');
  await expectKept(second, 3);
  await expect(page.getByText('books.ttl is now being edited in another tab.')).toBeVisible();

  await choose(page, 'Open a copy');
  await expect(page).toHaveTitle(/books \(copy\)\.ttl/);
  await addTriple(second, 'ex:moby', 'ex:by', 'ex:melville');
  await button(page, 'Undo').click();
  await expectKept(page, 2);
  await Promise.all([page.reload(), second.reload()]);
  await expectKept(page, 2);
  await expectKept(second, 4);
});

test('a document whose file reads differently is not replayed, and its edits can be had', async ({ page }) => {
  await openApp(page, BOOKS);
  await addTriple(page, 'ex:moby', 'ex:pages', '635');
  await page.evaluate(
    async (text) => {
      const done = (request) =>
        new Promise((resolve) => request.addEventListener('success', () => resolve(request.result)));
      const sources = (await done(indexedDB.open('quadrille')))
        .transaction('sources', 'readwrite')
        .objectStore('sources');
      const cursor = await done(sources.openCursor());
      cursor.update({ ...cursor.value, bytes: new Blob([text]) });
      await new Promise((resolve) => sources.transaction.addEventListener('complete', resolve));
    },
    BOOKS.text.replace('1851', '1852'),
  );
  await page.reload();
  const dialog = page.getByRole('dialog', { name: 'The document could not be restored' });
  await button(dialog, 'Open a copy').click();
  await expectKept(page, 3);
  await expect(cell(page, 2, 2)).toContainText('635');

  await button(page, 'Open').click();
  await page.getByRole('menuitem', { name: 'Recent documents' }).click();
  await expect(recentDocuments(page)).toHaveText([/books \(copy\)\.ttl/, /books\.ttl.*1 unsaved change/]);
  await expectAccessible(page);
});
