import { readFile } from 'node:fs/promises';
import AxeBuilder from '@axe-core/playwright';
import { expect } from './test.ts';

export const button = (scope, name) => scope.getByRole('button', { name, exact: true });
export const documentStatus = (page) => page.getByRole('status', { name: 'Document' });
export const grid = (page) => page.getByRole('grid', { name: 'Triples' });
export const dataRows = (page) =>
  grid(page)
    .getByRole('row')
    .filter({ has: page.getByRole('gridcell') });
export const cell = (page, row, column) => dataRows(page).nth(row).getByRole('gridcell').nth(column);
/** Not the cell that only summarises a blank node with that text. */
export const objectCell = (page, text) =>
  dataRows(page).filter({ hasText: text, hasNotText: '[' }).getByRole('gridcell').nth(2);

/** Hands a path, or `{ name, text }`, to the file input, without waiting for the outcome. */
export async function chooseFile(page, file) {
  const given = typeof file === 'string' ? file : { name: file.name, mimeType: '', buffer: Buffer.from(file.text) };
  await page.getByLabel('Open file', { exact: true }).setInputFiles(given);
}

/** Loads the app and opens a path or `{ name, text }` in it. */
export async function openApp(page, file) {
  await page.goto('./');
  await chooseFile(page, file);
  await expect(documentStatus(page)).toContainText(/\d triples?/);
}

export async function addTriple(page, subject, predicate, object) {
  await page.getByLabel('New subject').fill(subject);
  await page.getByLabel('New predicate').fill(predicate);
  await page.getByLabel('New object').fill(object);
  await button(page, 'Add triple').click();
  await expect(page.getByLabel('New object')).toHaveValue('');
}

export async function editCell(page, target, text) {
  await target.dblclick();
  await page.keyboard.press('ControlOrMeta+a');
  await page.keyboard.insertText(text);
  await page.keyboard.press('Enter');
}

/**
 * Replaces the text of a code editor. Playwright's `fill` selects in the page, which CodeMirror hears of a moment late and
 * can undo meanwhile; a key selects in the editor itself.
 */
export async function replaceCode(editor, text) {
  await editor.press('ControlOrMeta+a');
  await editor.press('Delete');
  await editor.page().keyboard.insertText(text);
  await expect(editor).toContainText(text.trim().split('\n').at(-1).slice(-20));
}

/** The file that `action` downloads. */
export async function downloaded(page, action) {
  const [download] = await Promise.all([page.waitForEvent('download'), action()]);
  const bytes = await readFile(await download.path());
  return { name: download.suggestedFilename(), bytes, text: bytes.toString('utf8') };
}

export function exportAs(page, format) {
  return downloaded(page, async () => {
    await button(page, 'Export').click();
    await page.getByRole('menuitem', { name: format, exact: true }).click();
  });
}

/** Fails on any serious or critical axe finding in what the page shows now, in either theme. */
export async function expectAccessible(page) {
  for (const colorScheme of ['dark', 'light']) {
    await page.emulateMedia({ colorScheme });
    // React Aria's announcer keeps references to buttons for some seconds after they are gone.
    // The legacy mode, which cannot look into other sites' frames, spares opening a second page.
    const axe = new AxeBuilder({ page })
      .setLegacyMode()
      .options({ resultTypes: ['violations'] })
      .exclude('[data-live-announcer]');
    // The themes differ in their colours alone.
    if (colorScheme === 'dark') axe.withRules(['color-contrast', 'link-in-text-block']);
    const { violations } = await axe.analyze();
    const findings = violations
      .filter(({ impact }) => impact === 'serious' || impact === 'critical')
      .map(({ id, nodes }) => `${colorScheme} ${id}: ${nodes[0].html} ${nodes[0].failureSummary}`);
    expect(findings).toEqual([]);
  }
}
