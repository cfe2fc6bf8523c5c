import { readFile } from 'node:fs/promises';
import { corporaNote, corpusPath, hasCorpora } from '../src/rdf/testing/corpora.ts';
import { changedLines, withinActions } from './support/actions.ts';
import { button, cell, downloaded, expectAccessible, openApp } from './support/app.ts';
import { expect, test } from './support/test.ts';

const YSO = corpusPath('editing', 'yso-part.ttl');

const tree = (page) => page.getByRole('tree', { name: 'Navigator' });
const item = (page, name) => tree(page).getByRole('treeitem', { name, exact: true });
const selected = (page) => tree(page).getByRole('treeitem', { selected: true });
const resource = (page) => page.getByRole('tabpanel', { name: 'Resource' });
const saved = async (page) => (await downloaded(page, () => button(page, 'Save').click())).text;

/** The selected item and its ancestors, as the tree's levels show them. */
const shownPath = (page) =>
  tree(page)
    .getByRole('treeitem')
    .evaluateAll((items) => {
      const path = [];
      for (const { ariaLevel, ariaLabel, ariaSelected } of items) {
        path.splice(ariaLevel - 1, Infinity, ariaLabel);
        if (ariaSelected === 'true') return path;
      }
      return [];
    });

test(`finds a concept, adds a narrower one and moves it, in few actions${corporaNote}`, async ({ page }) => {
  test.skip(!hasCorpora);
  const original = await readFile(YSO, 'utf8');
  await openApp(page, YSO);
  await expect(item(page, 'YSO - General Finnish ontology')).toHaveAttribute('aria-expanded', 'true');

  await withinActions(page, 3, async (user) => {
    await user.press('ControlOrMeta+k');
    await user.fill(page.getByRole('combobox', { name: 'Go to or do' }), 'Paleolithic period');
    await user.press('Enter');
  });
  await expect.poll(async () => (await shownPath(page)).slice(-2)).toEqual(['Stone Age', 'Paleolithic period']);
  await expect(selected(page)).toBeInViewport();
  expect(await saved(page)).toBe(original);

  // Finding the parent is counted too.
  await withinActions(page, 6, async (user) => {
    await user.fill(page.getByRole('combobox', { name: 'Find in tree' }), 'hand tools');
    await user.press('Enter');
    await expect(selected(page)).toHaveAccessibleName('hand tools');
    await user.click(button(page, 'Add child'));
    await user.fill(page.getByLabel('Label in English'), 'bradawls');
    await user.fill(page.getByLabel('Label in Finnish'), 'purasimet');
    await user.press('Enter');
  });
  await expect.poll(async () => (await shownPath(page)).slice(-3)).toEqual(['tools', 'hand tools', 'bradawls']);
  await expect(resource(page)).toContainText('purasimet');
  const withChild = await saved(page);
  const addition = changedLines(original, withChild);
  expect(addition.removed).toEqual([expect.stringMatching(/^skos:narrower yso:p37919 .* ;$/)]);
  expect(addition.added).toEqual([
    addition.removed[0].replace(/;$/, ', yso:p111717 ;'),
    'yso:p111717 rdf:type skos:Concept , yso-meta1:Concept ;',
    'skos:broader yso:p24780 ;',
    'skos:inScheme yso: ;',
    'skos:prefLabel "bradawls"@en , "purasimet"@fi .',
  ]);

  await withinActions(page, 3, async (user) => {
    await user.click(button(page, 'Move to…'));
    await user.fill(page.getByRole('combobox', { name: 'New parent' }), 'tools');
    await user.press('Enter');
  });
  await expect.poll(async () => (await shownPath(page)).slice(-2)).toEqual(['tools', 'bradawls']);
  const move = changedLines(original, await saved(page));
  expect(move.removed).toEqual([expect.stringMatching(/^skos:narrower .*yso:p24780/)]);
  expect(move.added.toSorted()).toEqual(
    [
      move.removed[0].replace(/;$/, ', yso:p111717 ;'),
      ...addition.added.slice(1).with(1, 'skos:broader yso:p3761 ;'),
    ].toSorted(),
  );

  await withinActions(page, 1, (user) => user.drag(item(page, 'bradawls'), item(page, 'hand tools')));
  await expect.poll(async () => (await shownPath(page)).slice(-2)).toEqual(['hand tools', 'bradawls']);
  expect(await saved(page)).toBe(withChild);
});

const PETS = {
  name: 'pets.ttl',
  text: `@prefix : <http://example.org/> .
@prefix owl: <http://www.w3.org/2002/07/owl#> .
@prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#> .

:Dog a owl:Class ; rdfs:label "Dog" ; rdfs:subClassOf :Animal .
:Animal a owl:Class ; rdfs:label "Animal" .
:Pet a owl:Class ; rdfs:label "Pet <b>" ; rdfs:subClassOf [ owl:onProperty :livesIn ; owl:someValuesFrom :Home ] .
:Beast a owl:Class ; rdfs:label "Beast" ; owl:deprecated true .
`,
};

test('browses and edits classes by keyboard, and draws their neighbourhood', async ({ page }) => {
  const press = async (...keys) => {
    for (const key of keys) await page.keyboard.press(key);
  };
  await openApp(page, PETS);
  await expect(item(page, 'Beast')).toHaveAccessibleDescription('deprecated');
  await cell(page, 0, 0).click();
  await expect.poll(() => shownPath(page)).toEqual(['Animal', 'Dog']);

  await tree(page).focus();
  await press('Shift+M');
  await page.getByRole('combobox', { name: 'New parent' }).fill('pet');
  await expect(page.getByRole('option', { name: 'Pet <b>' })).toBeVisible();
  await expectAccessible(page);
  await press('Enter');
  await expect.poll(() => shownPath(page)).toEqual(['Pet <b>', 'Dog']);
  await expect(item(page, 'Dog')).toHaveCount(2);

  await expect(tree(page)).toBeFocused();
  await press('Home', 'ArrowLeft', 'ArrowRight', 'ArrowRight', 'Shift+N');
  await page.getByRole('dialog', { name: 'New class under “Animal”' }).getByLabel('Label').fill('Wild cat');
  await press('Enter');
  await expect.poll(() => shownPath(page)).toEqual(['Animal', 'Wild cat']);
  const text = (await saved(page)).replace(/\s+/g, ' ');
  expect(text).toContain('rdfs:subClassOf :Animal, :Pet .');
  expect(text).toContain(':WildCat a owl:Class ; rdfs:label "Wild cat" ; rdfs:subClassOf :Animal .');

  await item(page, 'Dog').first().click();
  await button(resource(page), 'Neighbourhood').click();
  await button(page, 'Links of Pet <b>').press('Enter');
  await expect(button(page, 'Go to :Home')).toBeVisible();
  await expectAccessible(page);
  await button(page, 'Fill the window').click();
  const svg = await downloaded(page, () => button(page, 'Download as SVG').click());
  expect(svg.name).toBe('Dog.svg');
  expect(svg.text).toMatch(/^<svg xmlns=.*>Pet &lt;b&gt;<.*>livesIn some</);
});
