import { button, documentStatus, downloaded, editCell, expectAccessible, grid, openApp } from './support/app.ts';
import { send, test } from './support/loopback.ts';
import { expect } from './support/test.ts';

const HEAD = `@prefix : <http://e/> .
@prefix skos: <http://www.w3.org/2004/02/skos/core#> .
@prefix xl: <http://www.w3.org/2008/05/skos-xl#> .
`;
const TOOLS = {
  name: 'tools.ttl',
  text: `${HEAD}
:tools a skos:Concept ; skos:prefLabel "Tools"@en ; skos:notation "1" .

:awls a skos:Concept ; skos:prefLabel "Awls"@en ; skos:notation "3" ; skos:broader :tools ; :usedWith :saws .

:saws a skos:Concept ; skos:prefLabel "Saws"@en ; skos:notation "2" ; skos:broader :tools ; skos:altLabel "Blades "@en .
`,
};

const form = (page) => page.getByRole('region', { name: 'Resource', exact: true });
const dialog = (page) => page.getByRole('dialog');
const items = (page) => page.getByRole('tree', { name: 'Navigator' }).getByRole('treeitem');
const saved = async (page) => (await downloaded(page, () => button(page, 'Save').click())).text;

async function pick(page, menu, item) {
  await button(page, menu).click();
  await page.getByRole('menu').getByText(item, { exact: true }).click();
}

test('a SKOS-XL label and a list are edited in the form, and an annotation follows a cell', async ({ page }) => {
  const text = `${HEAD}
:awls a skos:Concept ;
  xl:prefLabel :awls-en ;
  :parts ( "point" "ferrule" "handle" ) ;
  :length "short" {| :source "catalogue" |} .

:awls-en a xl:Label ; xl:literalForm "Alls"@en .
`;
  await openApp(page, { name: 'awls.ttl', text });
  await editCell(page, grid(page).getByRole('gridcell', { name: 'short', exact: true }), 'long');
  await expect(form(page)).toContainText(/long.*catalogue/);
  await button(form(page), 'Alls @en').click();
  await page.keyboard.press('ControlOrMeta+a');
  await page.keyboard.type('Awls\n');
  await expect(form(page).getByRole('heading', { level: 2 })).toHaveText('Awls');
  await button(form(page), 'ferrule').press('Delete');
  await expect(button(form(page), 'ferrule')).toBeHidden();
  expect(await saved(page)).toBe(text.replace('short', 'long').replace('Alls', 'Awls').replace(' "ferrule"', ''));
});

test('a concept is renamed, duplicated and deprecated, and the tree follows in each order', async ({ page }) => {
  await openApp(page, TOOLS);
  const operate = async (item, field, value, shown) => {
    await pick(page, 'Resource actions', item);
    await dialog(page).getByLabel(field).fill(value);
    await expect(dialog(page)).toContainText(shown);
    await button(page, 'Apply').click();
    await expect(dialog(page)).toBeHidden();
  };
  await grid(page).getByRole('gridcell', { name: /^Saws/ }).last().click();
  await expect(items(page)).toContainText(['Tools', 'Awls', 'Saws']);
  await pick(page, 'Tree options', 'Order by notation');
  await expect(items(page)).toContainText(['Tools', 'Saws', 'Awls']);

  await operate('Rename…', 'New name', ':handsaws', 'handsaws');
  expect(await saved(page)).toBe(TOOLS.text.replaceAll(':saws', ':handsaws'));
  await operate('Duplicate…', 'Name of the copy', ':fretsaws', 'fretsaws');
  await operate('Deprecate…', 'Replaced by', 'Saws', 'isReplacedBy');
  await expect(items(page).filter({ hasText: 'Saws (copy)' })).toHaveAttribute('title', /deprecated/i);
  expect(await saved(page)).toMatch(/:fretsaws a skos:Concept.*deprecated.*isReplacedBy>? :handsaws/s);
  await button(page, 'Undo').click();
  await button(page, 'Undo').click();
  await expect(documentStatus(page)).toContainText('13 triples');

  await pick(page, 'Tree: Concepts', 'By another predicate…');
  await dialog(page).getByLabel('Predicate').selectOption('http://e/usedWith');
  await expectAccessible(page);
  await dialog(page).getByRole('button').last().click();
  await expect(items(page).first()).toHaveAccessibleName('Saws');
});

test('shapes come from an address, a rule is switched off, and the report is a spreadsheet', async ({
  page,
  serve,
}) => {
  const shapes = `${HEAD}@prefix sh: <http://www.w3.org/ns/shacl#> .
:Shape sh:targetNode :tools ; sh:or ( [ sh:path skos:broader ; sh:minCount 1 ] [ sh:class :Top ] ) .`;
  const server = await serve((_, response) => {
    send(response, 200, 'text/turtle', shapes);
  });
  const count = page.getByRole('status', { name: 'Problem count' });
  await openApp(page, TOOLS);
  await expect(count).toContainText('1 problem');
  await page.getByRole('tab', { name: 'Problems', exact: true }).click();
  await button(page, 'Switch off').click();
  await expect(count).toContainText('0 problems');

  await pick(page, 'Add shapes', 'From an address…');
  await dialog(page).getByLabel('Address').fill(`${server.url}/shapes.ttl`);
  await page.keyboard.press('Enter');
  await expect(page.getByRole('grid', { name: 'Problems found' })).toContainText(/Tools.*broader.*Top/is);
  const { text } = await downloaded(page, () => pick(page, 'Report', 'Problems as CSV'));
  expect(text.trim().split('\r\n').slice(1)).toEqual([expect.stringMatching(/sh:or.*Tools/s)]);
});
