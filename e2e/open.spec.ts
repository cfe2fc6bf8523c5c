import { button, cell, chooseFile, dataRows, documentStatus, expectAccessible, grid, openApp } from './support/app.ts';
import { expect, test } from './support/test.ts';

const ONE = '<x:s> <x:p> 1 .';

/** Sends the event that the browser would, since Playwright cannot drag from the desktop. */
function hand(page, type, { text, name }) {
  return page.evaluate(
    ([type, text, name]) => {
      const data = new DataTransfer();
      if (name) data.items.add(new File([text], name));
      else data.setData('text/plain', text);
      const options = { bubbles: true, cancelable: true, dataTransfer: data, clipboardData: data };
      document.body.dispatchEvent(type === 'drop' ? new DragEvent(type, options) : new ClipboardEvent(type, options));
    },
    [type, text, name],
  );
}

test('opens the example from the start screen, and then a new document', async ({ page }) => {
  await page.goto('./');
  await expectAccessible(page);
  await button(page, 'Example').click();
  await expect(cell(page, 0, 1)).toHaveText('rdf:type');
  await page.keyboard.press('?');
  await expect(page.getByRole('dialog', { name: 'Keyboard shortcuts' })).toContainText('Duplicate rows');
  await expectAccessible(page);
  await page.keyboard.press('Escape');
  await button(page, 'New document').click();
  await expect(documentStatus(page)).toContainText('0 triples');
  await expectAccessible(page);
});

test('opens pasted text and a dropped file', async ({ page }) => {
  await page.goto('./');
  await hand(page, 'paste', { text: ONE });
  await expect(documentStatus(page)).toContainText('1 triple ·');
  await hand(page, 'drop', { name: 'graphs.trig', text: '<x:g> { <x:s> <x:p> 1, 2 }' });
  await expect(documentStatus(page)).toContainText('2 triples · TriG');
  await expect(dataRows(page).first().getByRole('gridcell')).toHaveText(['x:s', 'x:p', '1 xsd:integer', 'x:g']);
});

test('opens ?url=, and says why when it cannot', async ({ page, baseURL }) => {
  await page.goto(`./?url=${encodeURIComponent(`${baseURL}example.ttl`)}`);
  await expect(documentStatus(page)).toContainText('41 triples');
  await page.goto(`./?url=${encodeURIComponent(`${baseURL}absent.ttl`)}`);
  await expect(page.getByRole('alert')).toContainText('404');
});

test('leaves the open document as it was when a file is broken', async ({ page }) => {
  await openApp(page, { name: 'one.ttl', text: ONE });
  await chooseFile(page, { name: 'broken.ttl', text: `${ONE}\n<x:s> nope:p 2 .` });
  await expect(page.getByRole('alert')).toContainText(/Line 2, column 7: .*nope/);
  await expect(documentStatus(page)).toContainText('1 triple ·');
});

test('reaches the last row of a table taller than an element can be drawn', async ({ page }) => {
  const count = 300_000;
  const text = `<x:s> <x:p> ${Array.from({ length: count }, (_, index) => index + 1).join(',\n')} .`;
  await openApp(page, { name: 'tall.ttl', text });
  const shown = (value) => grid(page).getByRole('gridcell', { name: `${value} xsd:integer`, exact: true });
  await grid(page).evaluate((element) => element.scrollTo(0, element.scrollHeight));
  await expect(shown(count)).toBeInViewport({ ratio: 0.9 });
  await grid(page).press('Control+Home');
  await expect(shown(1)).toBeInViewport();
  await grid(page).press('Control+End');
  await expect(shown(count)).toBeInViewport({ ratio: 0.9 });
  expect(await dataRows(page).count()).toBeLessThan(100);
});
