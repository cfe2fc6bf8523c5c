import { Parser } from 'n3';
import { button, cell, documentStatus, downloaded, grid, openApp } from './support/app.ts';
import { BOOKS, hits, preview } from './support/fetch.ts';
import { expect, test } from './support/test.ts';

/** The target has the focus, and a ring shows on it or on the cell that it points to. */
async function expectFocus(target) {
  await expect(target).toBeFocused();
  await expect
    .poll(() =>
      target.evaluate((element) => {
        const marked = document.getElementById(element.getAttribute('aria-activedescendant')) ?? element;
        const { outlineStyle, boxShadow } = getComputedStyle(marked);
        return outlineStyle !== 'none' || boxShadow !== 'none';
      }),
    )
    .toBe(true);
}

async function tabTo(page, target, key = 'Tab') {
  await expect(target).toBeVisible();
  for (let presses = 0; presses < 40; presses++) {
    if (await target.evaluate((element) => element === document.activeElement)) break;
    await page.keyboard.press(key);
  }
  await expectFocus(target);
}

async function press(page, ...keys) {
  for (const key of keys) await page.keyboard.press(key);
}

test('opens, edits, adds, fetches, merges, undoes, redoes and exports by keyboard alone', async ({ page }) => {
  const { keyboard } = page;
  // A script cannot answer the picker that gives a file handle.
  await page.addInitScript(() => Object.assign(window, { showOpenFilePicker: undefined }));
  await page.goto('./');
  const chooser = page.waitForEvent('filechooser');
  await tabTo(page, button(page, 'Choose a file'));
  await press(page, 'Enter');
  await (await chooser).setFiles({ name: BOOKS.name, mimeType: '', buffer: Buffer.from(BOOKS.text) });
  await expect(grid(page)).toHaveAttribute('aria-busy', 'false');
  await expect(cell(page, 1, 2)).toHaveText('H. Melville');
  await expectFocus(grid(page));

  await press(page, 'ArrowDown', 'End', 'F2');
  await expectFocus(page.getByLabel('Edit object'));
  await keyboard.type('Melville, Herman\n');
  await expect(cell(page, 1, 2)).toHaveText('Melville, Herman');
  await expectFocus(grid(page));

  await tabTo(page, page.getByLabel('New subject'));
  for (const text of ['ex:moby', 'ex:by']) {
    await keyboard.type(text);
    await press(page, 'Tab');
  }
  await keyboard.type('ex:melville\n');
  await expect(documentStatus(page)).toContainText('3 triples');
  await expectFocus(page.getByLabel('New predicate'));

  await tabTo(page, page.getByLabel('Keywords'));
  await expect(page.getByLabel('Preset')).toHaveValue(/person/);
  await keyboard.type('Herman Melville\n');
  await expect(hits(page).first()).toContainText('Herman Melville');
  await press(page, 'ArrowDown');
  await expectFocus(hits(page).first());
  await press(page, 'Enter');
  await expectFocus(button(preview(page), 'Merge'));
  await press(page, 'Enter');
  await expect(documentStatus(page)).toContainText('10 triples');
  await expectFocus(page.getByLabel('Keywords'));

  await press(page, 'ControlOrMeta+z');
  await expect(documentStatus(page)).toContainText('3 triples');
  await press(page, 'ControlOrMeta+Shift+z');
  await expect(documentStatus(page)).toContainText('10 triples');

  await tabTo(page, button(page, 'Export'), 'Shift+Tab');
  await press(page, 'Enter');
  await expectFocus(page.getByRole('menuitem', { name: 'Turtle', exact: true }));
  const { text } = await downloaded(page, () => press(page, 'Enter'));
  const objects = new Parser().parse(text).map(({ object }) => object.value);
  expect(objects).toHaveLength(10);
  expect(objects).toEqual(expect.arrayContaining(['Melville, Herman', 'http://example.org/melville', '1819']));
  await expectFocus(button(page, 'Export'));
});

test('keeps the focus when the panels fold, unfold, and when Undo runs out', async ({ page }) => {
  await openApp(page, BOOKS);
  await button(page, 'Fold the right side away').press('Enter');
  await expectFocus(button(page, 'Show the right side'));
  await tabTo(page, page.getByRole('tab', { name: 'Changes' }));
  await press(page, 'Enter');
  await expectFocus(page.getByRole('tab', { name: 'Changes', selected: true }));

  await cell(page, 0, 0).click();
  await press(page, 'Delete');
  await expect(button(page, 'Undo')).toBeEnabled();
  await button(page, 'Undo').press('Enter');
  await expect(button(page, 'Undo')).toBeDisabled();
  await expectFocus(grid(page));
});
