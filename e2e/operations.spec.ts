import { readFileSync } from 'node:fs';
import { corporaNote, corpusPath, hasCorpora } from '../src/rdf/testing/corpora.ts';
import { changedLines, withinActions } from './support/actions.ts';
import {
  addTriple,
  button,
  cell,
  documentStatus,
  downloaded,
  editCell,
  expectAccessible,
  openApp,
} from './support/app.ts';
import { expect, test } from './support/test.ts';

const dialog = (page) => page.getByRole('dialog');
const saved = async (page) => (await downloaded(page, () => button(page, 'Save').click())).text;

async function choose(page, text) {
  await page.keyboard.press('ControlOrMeta+k');
  await page.getByRole('combobox', { name: 'Go to or do' }).fill(text);
  await expect(page.getByRole('listbox', { name: 'Matches' }).getByRole('option').first()).toContainText(text);
  await page.keyboard.press('Enter');
}

async function openMenuItem(page, user, name) {
  await user.click(button(page.getByRole('tabpanel', { name: 'Resource' }), 'Resource actions'));
  await user.click(page.getByRole('menuitem', { name }));
}

test.describe(`operations on a published thesaurus${corporaNote}`, () => {
  test.skip(!hasCorpora);
  const path = corpusPath('editing', 'yso-part.ttl');
  const diff = async (page) => changedLines(readFileSync(path, 'utf8'), await saved(page));

  test('merges two concepts in five actions', async ({ page }) => {
    await openApp(page, path);
    await choose(page, 'Early metal age');
    await withinActions(page, 5, async (user) => {
      await openMenuItem(page, user, 'Merge into…');
      await user.fill(dialog(page).getByLabel('Merge into'), 'Iron Age');
      await expect(dialog(page)).toContainText('3 preferred labels become alternatives');
      await expectAccessible(page);
      await user.click(button(page, 'Apply'));
    });
    await expect(page.getByRole('tabpanel', { name: 'Resource' })).toContainText('rautakausi');
    const text = await saved(page);
    expect(text).not.toMatch(/yso:p4626\b/);
    const blocks = text.split('\n\n').filter((block) => block.startsWith('yso:p2558 '));
    expect(blocks).toEqual([expect.stringMatching(/skos:altLabel .*"Early metal age"@en/)]);
    expect(blocks[0]).not.toMatch(/skos:related .*yso:p2558/);
    // Its block of eleven lines, four lines that linked to it, and three of the target's, which gains three.
    const { removed, added } = changedLines(readFileSync(path, 'utf8'), text);
    expect(removed.length).toBeLessThanOrEqual(11 + 4 + 3);
    expect(added.length).toBeLessThanOrEqual(4 + 3 + 3);
  });

  test('deletes a concept with its links in three, takes that back, and moves the namespace in one line', async ({
    page,
  }) => {
    await openApp(page, path);
    await choose(page, 'Megalithic culture');
    await withinActions(page, 3, async (user) => {
      await openMenuItem(page, user, 'Delete…');
      await expect(button(page, 'Apply')).toBeFocused();
      await user.press('Enter');
    });
    await expect(dialog(page)).toBeHidden();
    const { removed, added } = await diff(page);
    const links = removed.filter((line) => line.includes('yso:p14800 ,'));
    expect(added).toEqual(links.map((line) => line.replace('yso:p14800 , ', '')));
    expect([links.length, removed.length]).toEqual([2, 9]);

    await button(page, 'Undo').click();
    await choose(page, 'Megalithic culture');
    await choose(page, 'Change namespace…');
    await dialog(page).getByLabel('New namespace').fill('https://example.org/yso/');
    await button(page, 'Apply').click();
    await expect(dialog(page)).toBeHidden();
    expect(await diff(page)).toEqual({
      removed: ['@prefix yso: <http://www.yso.fi/onto/yso/> .'],
      added: ['@prefix yso: <https://example.org/yso/> .'],
    });
  });
});

test('typing and deleting follow the document’s habits', async ({ page }) => {
  const header = '@prefix : <http://e/> .\n@prefix skos: <http://www.w3.org/2004/02/skos/core#> .\n\n';
  const text = `${header}:pugs skos:broader :cats ;
  :size [ :cm 30 ] ;
  skos:prefLabel "Pugs"@en .

:cats skos:prefLabel "Cats"@en .

:dogs skos:prefLabel "Dogs"@en .
`;
  await openApp(page, { name: 'pets.ttl', text });
  await editCell(page, cell(page, 0, 2), 'Dogs');
  await expect(cell(page, 0, 2)).toContainText(':dogs');

  await page.getByRole('gridcell', { name: ':size', exact: true }).click();
  await page.keyboard.press('Delete');
  await expect(page.getByText('1 blank node that nothing else reached went too.')).toBeVisible();
  await button(page, 'Keep them').click();
  await expect(documentStatus(page)).toContainText('5 triples');
  await button(page, 'Undo').click();
  await expect(documentStatus(page)).toContainText('6 triples');

  await page.getByLabel('New subject').fill('Dogs');
  await page.getByLabel('New predicate').fill('skos:broader');
  await page.getByLabel('New object').fill('Pet animals');
  await page.keyboard.press('Enter');
  await expect(dialog(page)).toContainText('no resource has the label “Pet animals”');
  await expectAccessible(page);
  await button(page, 'Create resource').click();
  await expect(page.getByLabel('New object')).toHaveValue('');

  await page.getByLabel('Language of new text').fill('de');
  await addTriple(page, ':cats', 'skos:prefLabel', 'Katzen');
  await addTriple(page, ':cats', ':kinds', '( :manx :rex )');
  const result = await saved(page);
  for (const part of [':pugs skos:broader :dogs', 'skos:broader :pet-animals', '"Pet animals"@en', '"Katzen"@de']) {
    expect(result).toContain(part);
  }
  expect(result).toMatch(/:kinds \(\s*:manx\s+:rex\s*\)/);
});
