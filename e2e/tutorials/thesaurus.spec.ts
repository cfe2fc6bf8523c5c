// Walks docs/tutorial-thesaurus.md.
import { readFile } from 'node:fs/promises';
import { changedLines } from '../support/actions.ts';
import { button, dataRows, downloaded } from '../support/app.ts';
import { expect, test } from '../support/test.ts';
import { picture, SCREEN } from './pictures.ts';

test.use(SCREEN);

test('keep a thesaurus', async ({ page }) => {
  const form = page.getByRole('region', { name: 'Resource', exact: true });
  const expectShown = (label) => expect(form.getByRole('heading', { level: 2 })).toHaveText(label);
  const choose = async (field, label) => {
    await page.getByRole('combobox', { name: field }).fill(label);
    await expect(page.getByRole('option', { name: label }).first()).toBeVisible();
    await page.keyboard.press('Enter');
  };
  const find = async (label) => {
    await choose('Find in tree', label);
    await expectShown(label);
    await expect(page.getByRole('treeitem', { selected: true })).toHaveAccessibleName(label);
  };
  await page.goto('./');
  await button(page, 'sea-life.ttl').click();

  await find('baleen whales');
  await button(page, 'Add child').click();
  await page.getByLabel('Label in English').fill('fin whales');
  await page.getByLabel('Label in German').fill('Finnwale');
  await page.keyboard.press('Enter');
  await expectShown('fin whales');
  await picture(page, 'thesaurus-add');

  await find('dolphins');
  await button(page, 'Move to…').click();
  await choose('New parent', 'toothed whales');
  await expect(form).toContainText('toothed whales');

  await find('killer whales');
  await button(form, 'Resource actions').click();
  await page.getByRole('menuitem', { name: 'Merge into…' }).click();
  await page.getByRole('dialog').getByLabel('Merge into').fill('orcas');
  await page.getByRole('option', { name: 'orcas' }).click();
  await expect(page.getByRole('dialog')).toContainText('2 preferred labels become alternatives');
  await picture(page, 'thesaurus-merge');
  await button(page, 'Apply').click();
  await expectShown('orcas');
  await expect(dataRows(page).and(page.getByRole('row', { selected: true }))).toContainText('orcas');

  const problems = page.getByRole('status', { name: 'Problem count' });
  await expect(problems).toContainText('1 problem');
  await page.getByRole('tab', { name: 'Problems', exact: true }).click();
  await button(page, 'Make “pinnipeds”@en an alternative').click();
  await button(page.getByRole('dialog'), 'Apply').click();
  await expect(problems).toContainText('0 problems');

  await page.getByRole('tab', { name: 'Changes' }).click();
  await page.getByText('Text diff').click();
  await expect(page.getByRole('tabpanel', { name: 'Changes' })).toContainText('skos:narrower :c6, :c7, :c20');
  await picture(page, 'thesaurus-diff');
  const { text } = await downloaded(page, () => button(page, 'Save').click());
  const { removed, added } = changedLines(await readFile('public/examples/sea-life.ttl', 'utf8'), text);
  expect(added).toEqual(
    expect.arrayContaining([
      'skos:prefLabel "fin whales"@en, "Finnwale"@de ;',
      'skos:narrower :c8, :c9, :c14 ;',
      'skos:altLabel "killer whales"@en, "Orcas"@de .',
      'skos:related :c9 ;',
      'skos:altLabel "pinnipeds"@en .',
    ]),
  );
  expect([removed.length, added.length]).toEqual([11, 13]);
  expect(text).not.toContain(':c15');
});
