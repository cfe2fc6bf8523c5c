import { readFileSync } from 'node:fs';
import oxigraph from 'oxigraph';
import { corporaNote, corpusPath, hasCorpora } from '../src/rdf/testing/corpora.ts';
import {
  addTriple,
  button,
  cell,
  documentStatus,
  editCell,
  expectAccessible,
  exportAs,
  openApp,
} from './support/app.ts';
import { BOOKS, fetchGraphs, hits, hostPresets, openSettings, preview, previewLines } from './support/fetch.ts';
import { expect, test } from './support/test.ts';

const MELVILLE = 'http://wordnet-rdf.princeton.edu/id/11192785-n';

/** Reads Turtle with a parser that the app does not use. Blank nodes lose their labels. */
const triplesOf = (text) =>
  oxigraph
    .parse(text, { format: 'text/turtle', base_iri: 'http://example.org/' })
    .map((quad) => quad.toString().replace(/_:\w+/g, '_:'))
    .sort();

test(`edits DCAT, fetches Herman Melville into it and exports it, with no network${corporaNote}`, async ({
  page,
  baseURL,
}) => {
  test.skip(!hasCorpora);
  const elsewhere = [];
  page
    .context()
    .on(
      'request',
      (request) => /^http/.test(request.url()) && !request.url().startsWith(baseURL) && elsewhere.push(request.url()),
    );
  const path = corpusPath('wild', 'dcat3.ttl');
  await openApp(page, path);
  await expect(documentStatus(page)).toContainText('1,695 triples');

  await page.getByLabel('Filter predicate').fill('rdfs:label');
  await page.getByLabel('Filter object').fill('Catalog Record');
  await expect(cell(page, 0, 2)).toContainText('Catalog Record');
  await editCell(page, cell(page, 0, 2), 'Catalog Record, revised');
  await expect(cell(page, 0, 2)).toContainText('revised');
  await addTriple(page, 'dcat:Catalog', 'dcterms:creator', MELVILLE);

  await fetchGraphs(page, 'Herman Melville', 'Person');
  await hits(page).filter({ hasText: 'Herman Melville' }).click();
  await expect(previewLines(page)).toHaveCount(7);
  await button(preview(page), 'Merge').click();
  await expect(documentStatus(page)).toContainText('1,703 triples');
  await button(page, 'Undo').click();
  await expect(documentStatus(page)).toContainText('1,696 triples');
  await button(page, 'Redo').click();
  await expect(documentStatus(page)).toContainText('1,703 triples');

  const expected = `${readFileSync(path, 'utf8').replace('rdfs:label "Catalog Record"@en', 'rdfs:label "Catalog Record, revised"@en')}
    @prefix schema: <http://schema.org/> .
    dcat:Catalog dcterms:creator <${MELVILLE}> .
    <${MELVILLE}> a foaf:Person; foaf:name "Herman Melville"; schema:alternateName "Melville";
      schema:hasOccupation "writer"@en; schema:birthDate "1819"^^xsd:gYear; schema:deathDate "1891"^^xsd:gYear;
      schema:description "United States writer of novels and short stories (1819-1891)"@en .`;
  expect(triplesOf((await exportAs(page, 'Turtle')).text)).toEqual(triplesOf(expected));
  expect(elsewhere).toEqual([]);
});

test('merges the ticked facts onto the selected resource, by keyboard as far as the preview', async ({ page }) => {
  await openApp(page, BOOKS);
  await cell(page, 0, 0).click();
  await page.getByLabel('Keywords').fill('herman melv');
  await page.keyboard.press('Enter');
  await expect(hits(page)).toHaveText([new RegExp(`Herman Melville foaf:Person ${MELVILLE} United States writer`)]);
  await page.keyboard.press('ArrowDown');
  await expect(hits(page)).toBeFocused();
  await page.keyboard.press('Enter');

  const dialog = preview(page);
  await dialog.getByLabel('The selected resource').check();
  await expect(previewLines(page).nth(0)).toContainText('already present');
  await expect(previewLines(page).nth(1)).toContainText(/The document has\s*H\. Melville\s*differs/);
  await expect(previewLines(page).nth(2)).toContainText('new');
  await dialog.getByLabel('Everything').uncheck();
  await expect(button(dialog, 'Merge')).toBeDisabled();
  await dialog.getByLabel('foaf:name Herman Melville').check();
  await dialog.getByLabel('schema:birthDate 1819').check();
  await dialog.getByLabel('Replace the values').check();
  await dialog.getByLabel('Record the source').selectOption('source');
  await expect(dialog.getByRole('status')).toHaveText('4 triples to add');
  await expectAccessible(page);
  await button(dialog, 'Merge').click();

  await expect(documentStatus(page)).toContainText('5 triples');
  expect(triplesOf((await exportAs(page, 'Turtle')).text)).toEqual(
    triplesOf(`${BOOKS.text.replace('H. Melville', 'Herman Melville')}
      ex:melville <http://schema.org/birthDate> "1819"^^<http://www.w3.org/2001/XMLSchema#gYear>;
        <http://www.w3.org/2002/07/owl#sameAs> <${MELVILLE}>;
        <http://purl.org/dc/terms/source> <https://wordnet.princeton.edu/> .`),
  );
  await button(page, 'Undo').click();
  await expect(cell(page, 1, 2)).toHaveText('H. Melville');
});

test('puts fetched facts on the resource of that name, and links it from the selected one', async ({ page }) => {
  await openApp(page, {
    ...BOOKS,
    text: `${BOOKS.text.replace('H. Melville', 'Melville, Herman')}ex:typee a ex:Book .`,
  });
  await cell(page, 2, 0).click();
  await fetchGraphs(page, 'Herman Melville', 'Person');
  await hits(page).first().click();
  await preview(page).getByLabel('ex:melville (Person), which has the same name').check();
  await preview(page).getByLabel('Link it from ex:typee by').fill('foaf:maker');
  await expect(preview(page).getByRole('status')).toHaveText('8 triples to add');
  await expect(previewLines(page).getByRole('checkbox')).toHaveCount(await previewLines(page).count());
  await button(preview(page), 'Merge').click();
  await expect(documentStatus(page)).toContainText('11 triples');
  const triples = triplesOf((await exportAs(page, 'Turtle')).text);
  expect(triples).toContain(
    '<http://example.org/typee> <http://xmlns.com/foaf/0.1/maker> <http://example.org/melville>',
  );
  expect(triples.filter((triple) => triple.startsWith(`<${MELVILLE}>`))).toEqual([]);
});

test('searches each offline preset in the search language, a page at a time, beside a host’s own presets', async ({
  page,
}) => {
  const capitals = {
    label: 'Capital',
    backend: { type: 'library' },
    filters: ['class:schema:City'],
    mapping: { 'schema:name': 'rdfs:label' },
  };
  await hostPresets(page, { 'capital.json': capitals, 'broken.json': '{"label": "Broken"}' });
  await openApp(page, BOOKS);
  await expect(page.getByText('The site’s preset broken.json was left out. backend')).toBeVisible();

  await fetchGraphs(page, 'occupation : poet', 'Person');
  await expect(hits(page)).toHaveCount(10);
  await expectAccessible(page);
  await button(page, 'More results').click();
  await expect(hits(page)).toHaveCount(20);
  await expect(hits(page).nth(10)).toBeFocused();

  await fetchGraphs(page, 'london', 'Location');
  await expect(hits(page).first()).toContainText('Capital city in United Kingdom');
  await fetchGraphs(page, 'birth place', 'Vocabulary term');
  await expect(hits(page).first()).toContainText('http://schema.org/birthPlace');
  await fetchGraphs(page, 'name : { herman', 'Person');
  await expect(page.getByRole('alert')).toContainText('}');
  await fetchGraphs(page, 'qqqq');
  await expect(page.getByText('Nothing matches “qqqq”')).toBeVisible();

  await fetchGraphs(page, 'zurich', 'Capital');
  await hits(page).first().click();
  await expect(previewLines(page)).toHaveText([/rdfs:label\s*Zürich/]);
  await button(preview(page), 'All triples').click();
  await expect(previewLines(page)).toHaveCount(7);
});

test('keeps a user’s file in the library across a reload, until it is removed', async ({ page }) => {
  const file = (name, text) => ({ name, mimeType: '', buffer: Buffer.from(text) });
  await openApp(page, BOOKS);
  let settings = await openSettings(page, 'Library');
  await expect(settings.getByRole('list', { name: 'Starter data' })).toContainText(
    /3,817 resources.*Princeton.*4,442 resources.*GeoNames/s,
  );
  await settings
    .getByLabel('Files for the library')
    .setInputFiles([
      file('bad.ttl', '<a> <b> .'),
      file(
        'topics.ttl',
        '<http://example.org/s> <http://www.w3.org/2004/02/skos/core#prefLabel> "Scrimshaw <b>art</b>".',
      ),
    ]);
  await expect(settings.getByRole('alert')).toContainText('bad.ttl was not added. Line 1');
  await expect(settings.getByRole('list', { name: 'Your files' })).toContainText(/topics\.ttl.*1 triple/);
  await expectAccessible(page);

  await page.reload();
  await fetchGraphs(page, 'scrimshaw', 'Anything offline');
  await expect(hits(page)).toContainText(['Scrimshaw <b>art</b>']);

  settings = await openSettings(page, 'Library');
  await button(settings, 'Remove topics.ttl').click();
  await expect(settings.getByText('Add an authority file')).toBeVisible();
  await button(settings, 'Close').click();
  await fetchGraphs(page, 'scrimshaw');
  await expect(page.getByText('Nothing matches')).toBeVisible();
});
