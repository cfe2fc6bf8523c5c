// Walks docs/tutorial-spreadsheet.md.
import { changedLines } from '../support/actions.ts';
import { button, documentStatus, downloaded } from '../support/app.ts';
import { expect, test } from '../support/test.ts';
import { editedWorkbook } from '../support/workbook.ts';
import { picture, SCREEN } from './pictures.ts';

test.use(SCREEN);

test('link a spreadsheet', async ({ page }) => {
  const dialog = page.getByRole('dialog');
  const status = dialog.getByRole('status');
  const candidate = (text, name) =>
    dialog.getByRole('listitem', { name: text, exact: true }).getByRole('radio', { name });
  const saved = async () => (await downloaded(page, () => button(page, 'Save').click())).text;
  const choose = async (menu, name) => {
    await button(page, menu).click();
    await page.getByRole('menuitem', { name }).click();
  };
  const finish = async (name) => {
    await button(dialog, name).click();
    await expect(dialog).toHaveCount(0);
  };
  await page.goto('./');
  await button(page, 'paintings.csv').click();
  await expect(button(dialog, 'Import')).toBeEnabled();
  await picture(page, 'spreadsheet-import');
  await finish('Import');
  await expect(documentStatus(page)).toContainText('48 triples');

  await choose('Rows', 'Link names…');
  await expect(status).toHaveText(/^\d+ of 14 texts matched, 2 to choose$/);
  await picture(page, 'spreadsheet-link');
  await candidate('Hans Holbein', '1543').click();
  await candidate('London', 'United Kingdom').click();
  await dialog.getByLabel('Make local resources').check();
  await finish('Replace in 16 rows');

  await choose('Rows', 'Fetch facts…');
  await dialog.getByRole('button', { name: /^Fetch for \d+ resources$/ }).click();
  await expect(status).toContainText('triples added');
  await picture(page, 'spreadsheet-facts');
  await finish('Apply');
  const linked = await saved();
  expect(linked).toMatch(/"Claude Monet" ;.*?birthDate "1840"/s);
  expect(linked).toContain('ex:hilma-af-klint a schema:Person');

  await choose('Export', 'Excel');
  const workbook = await downloaded(page, () => button(dialog, 'Download').click());
  const edited = await editedWorkbook(workbook, (rows, column) => {
    rows[5][column('schema:name')] = 'Der Kuss';
  });
  await page.getByLabel('Open file', { exact: true }).setInputFiles(edited);
  await button(dialog, 'Import').click();
  await expect(status).toHaveText('1 triple changed, in 1 resource');
  await finish('Apply');
  expect(changedLines(linked, await saved())).toEqual({
    removed: ['schema:name "The Kiss" ;'],
    added: ['schema:name "Der Kuss" ;'],
  });
});
