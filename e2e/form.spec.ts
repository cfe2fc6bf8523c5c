import { readFile } from 'node:fs/promises';
import { corporaNote, corpusPath, hasCorpora } from '../src/rdf/testing/corpora.ts';
import { changedLines, withinActions } from './support/actions.ts';
import { button, cell, downloaded, expectAccessible, grid, openApp } from './support/app.ts';
import { expect, test } from './support/test.ts';

const OBO = 'http://purl.obolibrary.org/obo/';

const form = (page) => page.getByRole('region', { name: 'Resource', exact: true });
const title = (page) => form(page).getByRole('heading', { level: 2 });
const editor = (page, name) => form(page).getByRole('textbox', { name, exact: true });
const saved = async (page) => (await downloaded(page, () => button(page, 'Save').click())).text;

async function goTo(page, label) {
  await page.keyboard.press('ControlOrMeta+k');
  await page.getByRole('combobox', { name: 'Go to or do' }).fill(label);
  await page.keyboard.press('Enter');
  await expect(title(page)).toHaveText(label);
}

test(`adds a class with a restriction in seven actions${corporaNote}`, async ({ page }) => {
  test.skip(!hasCorpora);
  const path = corpusPath('editing', 'uberon-part.owl');
  await openApp(page, path);
  await goTo(page, 'adrenal gland');

  await withinActions(page, 7, async (user) => {
    await user.click(button(form(page), 'New resource'));
    await user.fill(page.getByRole('dialog').getByLabel('Label', { exact: true }), 'adrenal capsule');
    await expectAccessible(page);
    await user.press('Enter');
    await expect(title(page)).toHaveText('adrenal capsule');
    await user.click(button(form(page), 'Add Subclass of'));
    await user.fill(editor(page, 'New value of Subclass of'), 'part of some adrenal gland');
    await user.press('Enter');
  });
  await expect(form(page).getByRole('definition').filter({ hasText: 'some' })).toHaveText(
    "part_of some 'adrenal gland'",
  );

  const { removed, added } = changedLines(await readFile(path, 'utf8'), await saved(page));
  const string = 'rdf:datatype="http://www.w3.org/2001/XMLSchema#string"';
  expect(removed).toEqual([]);
  expect(added.filter((line) => !/^<!--/.test(line)).sort()).toEqual(
    [
      `<owl:Class rdf:about="${OBO}UBERON_0013703">`,
      `<rdfs:label ${string}>adrenal capsule</rdfs:label>`,
      `<oboInOwl:hasOBONamespace ${string}>uberon</oboInOwl:hasOBONamespace>`,
      '<rdfs:subClassOf>',
      '<owl:Restriction>',
      `<owl:onProperty rdf:resource="${OBO}BFO_0000050"/>`,
      `<owl:someValuesFrom rdf:resource="${OBO}UBERON_0002369"/>`,
      '</owl:Restriction>',
      '</rdfs:subClassOf>',
      '</owl:Class>',
    ].sort(),
  );
});

test(`inserts into a union in four actions${corporaNote}`, async ({ page }) => {
  test.skip(!hasCorpora);
  const path = corpusPath('editing', 'relations.owl');
  await openApp(page, path);
  await goTo(page, 'condition has genetic basis in');

  await withinActions(page, 4, async (user) => {
    await user.click(button(form(page), "Edit process or quality or 'material entity'"));
    await user.fill(editor(page, 'Range'), "process or disposition or quality or 'material entity'");
    await user.press('Enter');
  });
  await expect(button(form(page), 'disposition')).toBeVisible();

  const member = (number) => `<rdf:Description rdf:about="${OBO}BFO_00000${number}"/>\n${' '.repeat(20)}`;
  const original = await readFile(path, 'utf8');
  const at = original.indexOf(member(19), original.indexOf(`rdf:about="${OBO}RO_0004000"`));
  expect(await saved(page)).toBe(original.slice(0, at) + member(16) + original.slice(at));
});

const PIZZA = `@prefix : <http://example.org/> .
@prefix owl: <http://www.w3.org/2002/07/owl#> .
@prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#> .

:Margherita a owl:Class ;
    rdfs:label "Margerita"@en ;
    rdfs:subClassOf [ a owl:Restriction ; owl:onProperty :hasTopping ; owl:someValuesFrom :Tomato ] ;
    :steps ( "knead" "bake" ) ;
    :from :Italy .

:hasTopping a owl:ObjectProperty .
:Tomato a owl:Class .
:Olive a owl:Class .
:Italy a :Place ; rdfs:label "Italy"@en .
`;

test('edits a text, an expression, a list and a link by keyboard', async ({ page }) => {
  await openApp(page, { name: 'pizza.ttl', text: PIZZA });
  await expect(grid(page)).toContainText('hasTopping some Tomato');
  await cell(page, 0, 0).click();
  const { keyboard } = page;

  await button(form(page), 'Margerita @en').press('Enter');
  await editor(page, 'Label').fill('Margherita');
  await keyboard.press('Tab');
  await keyboard.type('it');
  await keyboard.press('Enter');
  await expect(button(form(page), 'Margherita @it')).toBeFocused();

  await button(form(page), 'hasTopping').press('F2');
  await editor(page, 'Subclass of').fill('hasTopping some (Tomato or Oli');
  await expect(form(page).getByRole('option', { name: 'Olive :Olive' })).toBeVisible();
  await keyboard.press('Tab');
  await keyboard.press('Enter');
  await expect(form(page).getByRole('alert')).toHaveText('Expected “)” after “Olive”.');
  await expectAccessible(page);
  await keyboard.type(')');
  await keyboard.press('Enter');
  await expect(grid(page)).toContainText('hasTopping some (Tomato or Olive)');

  await button(form(page), 'More for knead').press('Enter');
  await page.getByRole('menuitem', { name: 'Insert an item before' }).press('Enter');
  await expect(editor(page, 'New item')).toBeFocused();
  await keyboard.type('top');
  await keyboard.press('Enter');
  await button(form(page), 'top').press('Alt+ArrowDown');
  await expect(form(page).getByRole('list', { name: 'Steps' }).getByRole('listitem')).toHaveText([
    'knead',
    'top',
    'bake',
  ]);
  await expect(button(form(page), 'top')).toBeFocused();

  await button(form(page), 'Add From').press('Enter');
  await keyboard.type('Naples');
  await expect(form(page).getByRole('option', { name: 'Create “Naples”' })).toBeVisible();
  await keyboard.press('ArrowDown');
  await keyboard.press('Enter');
  await expect(button(form(page), 'Naples')).toBeVisible();

  await button(form(page), 'knead').press('Enter');
  await keyboard.type(' well');
  const { text } = await downloaded(page, () => keyboard.press('ControlOrMeta+s'));
  const edited = PIZZA.replace('"Margerita"@en', '"Margherita"@it')
    .replace(':Tomato ]', '[ a owl:Class ; owl:unionOf ( :Tomato :Olive ) ] ]')
    .replace('"knead"', '"knead well" "top"')
    .replace(':from :Italy', ':from :Italy, :Naples');
  expect(text.slice(0, edited.length)).toBe(edited);
  expect(changedLines(edited, text).added).toEqual([':Naples a :Place ;', 'rdfs:label "Naples"@en .']);
});

test('adds a blank node like its peers, and links to a resource from the offline library', async ({ page }) => {
  await openApp(page, {
    name: 'book.ttl',
    text: '@prefix : <http://example.org/> .\n:moby :by :ishmael ; :at [ a :Place ; :city "Boston" ] .\n',
  });
  await cell(page, 0, 0).click();
  await button(form(page), 'Add At').click();
  await page.keyboard.press('Enter');
  await expect(button(form(page), 'Place')).toHaveCount(2);
  await button(form(page), 'Add City').last().click();
  await editor(page, 'New value of City').fill('London');
  await page.keyboard.press('Enter');
  await expect(grid(page)).toContainText('[Place · city: London]');

  await button(form(page), 'Add By').click();
  await editor(page, 'New value of By').fill('Herman Melville');
  await form(page).getByRole('option', { name: 'Fetch “Herman Melville”…' }).click();
  await button(page, 'Look up').click();
  await page.getByRole('listbox', { name: 'Resources found' }).getByRole('option').first().click();
  await button(page.getByRole('dialog', { name: 'Preview' }), 'Merge').click();
  await expect(button(form(page), 'Herman Melville')).toBeVisible();
  await expect(title(page)).toHaveText('moby');
  expect(await saved(page)).toMatch(/:moby :by :ishmael\s*,\s*\S+11192785-n>? ;/);
});
