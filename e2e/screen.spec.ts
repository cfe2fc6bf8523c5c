import { button, cell, downloaded, editCell, expectAccessible, grid, openApp } from './support/app.ts';
import { expect, test } from './support/test.ts';

const concept = (number, label) =>
  `ex:c${number} a skos:Concept ;\n  skos:prefLabel "${label}"@en ;\n  skos:broader ex:c0 .\n`;
const THESAURUS = {
  name: 'animals.ttl',
  text: [
    '@prefix ex: <http://example.org/> .\n@prefix skos: <http://www.w3.org/2004/02/skos/core#> .\n',
    'ex:c0 skos:prefLabel "Animals"@en .\n',
    ...Array.from({ length: 60 }, (_, at) => concept(at + 1, at === 49 ? 'Whales' : `Kind ${at}`)),
  ].join(''),
};

const tab = (page, name) => page.getByRole('tab', { name, exact: true });

async function goOrDo(page, text) {
  await page.keyboard.press('ControlOrMeta+k');
  await page.keyboard.type(`${text}\n`);
}

test('goes to a concept by its label, edits it, finds it in the source and saves, from the palette', async ({
  page,
}) => {
  await page.setViewportSize({ width: 1024, height: 700 });
  await openApp(page, THESAURUS);
  await expect(cell(page, 3, 2)).toHaveText('Animals ex:c0');
  await page.keyboard.press('ControlOrMeta+k');
  await page.getByRole('combobox', { name: 'Go to or do' }).fill('anim');
  await expect(page.getByRole('listbox', { name: 'Matches' }).getByRole('option').first()).toContainText('Animals');
  await expectAccessible(page);
  await page.keyboard.press('Escape');
  await expect(grid(page)).toBeFocused();

  await goOrDo(page, 'whales');
  await expect(page.getByRole('tabpanel', { name: 'Resource' })).toContainText('Whales');
  await expect(grid(page).getByRole('row', { selected: true })).toContainText('Whales ex:c50');
  await expect(grid(page)).toBeFocused();

  await editCell(page, grid(page).getByRole('gridcell', { name: 'Whales @en' }), 'Cetaceans');
  const unsaved = grid(page).locator('[aria-description^="Edited since"]');
  await expect(unsaved).toContainText('Cetaceans ex:c50');
  await unsaved.getByRole('gridcell').first().click();
  await goOrDo(page, 'show the source');
  await expect(page.locator('.cm-activeLine')).toHaveText('skos:prefLabel "Cetaceans"@en ;');
  await expect(page.locator('.cm-activeLine')).toBeInViewport();

  await goOrDo(page, 'show the table');
  await expect(grid(page)).toBeVisible();
  const { text } = await downloaded(page, () => goOrDo(page, 'save'));
  expect(text).toBe(THESAURUS.text.replace('Whales', 'Cetaceans'));
  await expect(unsaved).toHaveCount(0);
});

test('areas resize, fold and are remembered, and no tab or notice hides the table', async ({ page }) => {
  await page.setViewportSize({ width: 1024, height: 700 });
  await openApp(page, THESAURUS);
  await expect(tab(page, 'Navigator')).toHaveAttribute('aria-selected', 'true');
  for (const name of ['Search', 'Changes', 'Profile', 'Queries', 'SPARQL']) {
    await tab(page, name).click();
    await expect(cell(page, 1, 2)).toBeInViewport({ ratio: 1 });
  }

  const output = page.getByRole('region', { name: 'Output' });
  const before = await output.boundingBox();
  await page.mouse.move(500, before.y);
  await page.mouse.down();
  await page.mouse.move(500, before.y + 60);
  await page.mouse.up();
  await page.getByRole('separator', { name: 'Height of the output' }).press('ArrowUp');
  await button(page, 'Fold the left side away').click();
  await page.reload();
  await expect(tab(page, 'SPARQL')).toHaveAttribute('aria-selected', 'true');
  await expect(button(page, 'Show the left side')).toBeVisible();
  expect(Math.abs((await output.boundingBox()).height - (before.height - 36))).toBeLessThan(2);

  await expect(grid(page)).toHaveAttribute('aria-busy', 'false');
  await page.getByLabel('Open file', { exact: true }).setInputFiles({
    name: 'photo.png',
    mimeType: '',
    buffer: Buffer.from('89504e470d0a1a0a0000000d49484452', 'hex'),
  });
  const alert = await page.getByRole('alert').boundingBox();
  const below = await output.boundingBox();
  expect(alert.y).toBeGreaterThanOrEqual(below.y + below.height);
  await editCell(page, cell(page, 0, 2), 'Beasts');
  await expect(cell(page, 0, 2)).toContainText('Beasts');
  await expect(page.getByRole('alert')).toHaveCount(0);
});
