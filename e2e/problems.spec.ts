import { addTriple, button, dataRows, downloaded, expectAccessible, openApp } from './support/app.ts';
import { expect, test } from './support/test.ts';

const HEAD = `@prefix : <http://example.org/> . @prefix skos: <http://www.w3.org/2004/02/skos/core#> .
@prefix sh: <http://www.w3.org/ns/shacl#> . @prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#> .\n`;
const THESAURUS = `${HEAD}:animals a skos:Concept ; skos:prefLabel "Animals"@en ;
  skos:altLabel "Beasts "@en .
:whales a skos:Concept ; skos:prefLabel "Whales"@en ; skos:broader :animals ;
  skos:altLabel " Cetacea"@en .
`;
const SHAPES = `${HEAD}:Concept sh:targetClass skos:Concept ; sh:property [
  sh:path :status ; sh:name "Review status" ; sh:minCount 1 ; sh:in ("draft" "approved") ; sh:group :Review ] .
:Review rdfs:label "Editorial" .`;

const count = (page) => page.getByRole('status', { name: 'Problem count' });
const found = (page) => page.getByRole('grid', { name: 'Problems found' }).getByRole('row');
const form = (page) => page.getByRole('region', { name: 'Resource', exact: true });

test('a mistake is shown as it is made, marked everywhere, and fixed or accepted', async ({ page }) => {
  await openApp(page, { name: 'animals.ttl', text: THESAURUS });
  await expect(count(page)).toContainText('2 problems');
  await addTriple(page, ':whales', 'skos:prefLabel', '"Baleen"@en');
  await expect(count(page)).toContainText('3 problems');
  await page.getByRole('tab', { name: 'Problems', exact: true }).click();
  await expect(found(page)).toHaveText([/both preferred labels.*from your edits/]);
  await found(page).first().press('Enter');
  await expect(dataRows(page).filter({ hasText: 'Baleen' })).toHaveAttribute('aria-selected', 'true');
  await expect(dataRows(page).getByTitle(/both preferred labels/)).toBeVisible();
  await expect(form(page)).toContainText('both preferred labels');
  await expect(page.getByRole('treeitem', { name: 'Whales' })).toHaveAccessibleDescription(/both preferred labels/);
  await expectAccessible(page);

  await button(found(page), 'Accept').click();
  await expect(count(page)).toContainText('2 problems');
  await button(page, 'Fix all: trim the labels').click();
  await button(page.getByRole('dialog'), 'Apply').click();
  await expect(count(page)).toContainText('0 problems');
  await button(page, 'Undo').click();
  await expect(count(page)).toContainText('2 problems');

  await button(page, 'Rules…').click();
  const { text } = await downloaded(page, () => button(page, 'Download settings').click());
  expect(JSON.parse(text).accepted).toMatchObject([{ rule: 'two-preferred-labels', value: '"Baleen"@en' }]);
  await button(page, 'Done').click();
  await button(page, 'Source').click();
  await expect(page.locator('.cm-line:has(.cm-lintRange-info)')).toHaveText([/Beasts/, /Cetacea/]);
});

test('shapes check the document, lay out its form, and are there after a reload', async ({ page }) => {
  await openApp(page, { name: 'animals.ttl', text: THESAURUS });
  await page.getByLabel('Open shapes').setInputFiles({ name: 'shapes.ttl', mimeType: '', buffer: Buffer.from(SHAPES) });
  await expect(count(page)).toContainText('4 problems');
  await found(page).filter({ hasText: 'Whales Review status must have a value' }).click();
  await expect(form(page).getByRole('heading', { name: 'Editorial' })).toBeVisible();
  await button(form(page), 'Add Review status').click();
  await page.getByRole('option', { name: 'approved' }).click();
  await expect(count(page)).toContainText('3 problems');

  await page.reload();
  await expect(count(page)).toContainText('3 problems');
  await button(page, 'Report').click();
  const { text } = await downloaded(page, () => page.getByRole('menuitem', { name: 'SHACL report in Turtle' }).click());
  expect(text.match(/sh:conforms \w+|sh:focusNode :\w+/g)).toEqual(['sh:conforms false', 'sh:focusNode :animals']);
});
