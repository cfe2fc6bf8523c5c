import { diffLines } from 'diff';
import { withinActions } from './support/actions.ts';
import {
  button,
  chooseFile,
  dataRows,
  documentStatus,
  downloaded,
  expectAccessible,
  openApp,
  replaceCode,
} from './support/app.ts';
import { expect, test } from './support/test.ts';
import { editedWorkbook } from './support/workbook.ts';

const dialogOf = (page) => page.getByRole('dialog', { name: 'Import sheet' });
const saved = async (page) => (await downloaded(page, () => button(page, 'Save').click())).text;

test('a sheet of works is linked and enriched offline, and comes back from Excel as a two-line diff', async ({
  page,
  baseURL,
}) => {
  test.slow();
  const elsewhere = [];
  page.context().on('request', (request) => {
    if (/^http/.test(request.url()) && !request.url().startsWith(baseURL)) elsewhere.push(request.url());
  });
  const dialog = page.getByRole('dialog');
  const status = dialog.getByRole('status');
  const text = (name) => dialog.getByRole('listitem', { name, exact: true });
  let before = '';
  await page.goto('./');

  await withinActions(page, 25, async (user) => {
    const fromRowsMenu = async (name) => {
      await user.click(button(page, 'Rows'));
      await user.click(page.getByRole('menuitem', { name }));
    };
    await user.open('e2e/fixtures/works.csv');
    await user.click(button(dialogOf(page), 'Import'));
    await expect(button(page, 'Link names…')).toBeVisible();
    await expect(documentStatus(page)).toContainText('180 triples');

    await fromRowsMenu('Link names…');
    await expect(status).toHaveText(/^\d+ of 47 texts matched, 4 to choose$/);
    await user.click(dialog.getByLabel('Make local resources'));
    await expect(text('Hans Holbein').getByRole('radio').first()).toHaveAccessibleName(/alive in 1533.*1497-1543/);
    await user.click(button(dialog, 'Take the 1 that the rows speak for'));
    await user.click(text('Barcelona').getByRole('radio', { name: 'Spain' }));
    await user.click(text('London').getByRole('radio', { name: 'United Kingdom' }));
    await user.click(text('St. Petersburg').getByRole('radio', { name: 'Russia' }));
    await user.fill(dialog.getByLabel('Other words for Jheronimus van Aken'), 'Hieronymus Bosch');
    await user.press('Enter');
    await expect(text('Jheronimus van Aken')).toContainText('matched');
    await expectAccessible(page);
    await user.click(button(dialog, 'Replace in 60 rows'));
    await expect(dialog).toHaveCount(0);

    await fromRowsMenu('Fetch facts…');
    await user.click(dialog.getByRole('button', { name: /^Fetch for \d+ resources$/ }));
    await user.click(dialog.getByLabel('schema:description'));
    await expect(status).toContainText('triples added');
    await expectAccessible(page);
    await user.click(button(dialog, 'Apply'));
    await expect(dialog).toHaveCount(0);
    before = (await downloaded(page, () => user.click(button(page, 'Save')))).text;

    await user.click(button(page, 'Export'));
    await user.click(page.getByRole('menuitem', { name: 'Excel', exact: true }));
    const exported = await downloaded(page, () => user.click(button(dialog, 'Download')));
    await user.open(
      await editedWorkbook(exported, (rows, column) => {
        rows[1][column('schema:name')] = 'Nymphéas';
        rows[17][column('schema:dateCreated')] = 1910;
      }),
    );
    await user.click(button(dialogOf(page), 'Import'));
    await expect(status).toHaveText('2 triples changed, in 2 resources');
    await user.click(button(page, 'Apply'));
    await expect(dialog).toHaveCount(0);
  });

  expect(elsewhere).toEqual([]);
  expect(before).not.toMatch(/schema:(creator|location) "/);
  expect(before).not.toContain('schema:description');
  const about = (name) => before.split('\n\n').find((block) => block.includes(`"${name}"`));
  expect(about('Hans Holbein')).toMatch(/birthDate "1497".*deathDate "1543"/s);
  expect(about('Jheronimus van Aken')).toMatch(/birthDate "1450"/);
  expect(about('St. Petersburg')).toMatch(/latitude 59\.9.*longitude 30\.3/s);
  expect(about('Worpswede')).toMatch(/^ex:worpswede a schema:Place/);
  expect(about('Hilma af Klint')).toMatch(/^ex:hilma-af-klint a schema:Person/);
  const changed = diffLines(before, await saved(page)).filter(({ added, removed }) => added || removed);
  expect(changed.map(({ value }) => value.trim())).toEqual([
    'schema:name "Water Lilies" ;',
    'schema:name "Nymphéas" ;',
    expect.stringMatching(/^schema:dateCreated "1893"\^\^xsd:gYear [.;]$/),
    expect.stringMatching(/^schema:dateCreated "1910"\^\^xsd:gYear [.;]$/),
  ]);
});

test('a pasted range is asked about once, and its saved mapping reads the next sheet', async ({ page }) => {
  const dialog = dialogOf(page);
  await page.goto('./');
  await button(page, 'Paste text').click();
  await page
    .getByLabel('RDF text')
    .fill('id\ttitle\tlender\tdate\n1\tMill\tTate\t03/04/2020\n2\tDunes\tTate\t05/06/2020\n3\tReeds\tPrado\tsoon');
  await button(page.getByRole('dialog'), 'Open').click();
  await expect(dialog.getByRole('list', { name: 'Cells to check' })).toContainText(
    'Row 4, column D: “soon” is kept as text.',
  );
  await expect(button(dialog, 'Import')).toBeDisabled();
  await expectAccessible(page);
  await button(dialog, '4 March 2020').click();
  await dialog.getByLabel('What lender holds').selectOption('Link, by name');
  await dialog.getByLabel('Property of lender').fill('schema:provid');
  await dialog
    .getByRole('option', { name: /^schema:provider\b/ })
    .first()
    .click();
  const mapping = await downloaded(page, () => button(dialog, 'Save mapping').click());
  await button(dialog, 'Import').click();
  await expect(documentStatus(page)).toContainText('17 triples');

  await chooseFile(page, { name: 'more.csv', text: 'ID;Title;Lender;Date\n4;Pier;Prado;01/02/2021' });
  await dialog.getByRole('radio', { name: 'Pasted cells.ttl' }).click();
  await expect(dialog.getByRole('status')).toHaveText('Answer the question first');
  await expect(dialog.getByRole('radio', { name: 'Pasted cells.ttl' })).toBeChecked();
  await dialog.getByLabel('Open mapping').setInputFiles({ name: mapping.name, mimeType: '', buffer: mapping.bytes });
  await expect(dialog.getByRole('status')).toHaveText('5 triples to add, 0 to remove');
  await button(dialog, 'Import').click();
  await button(page, 'Apply').click();
  await expect(documentStatus(page)).toContainText('22 triples');

  await page.reload();
  await expect(documentStatus(page)).toContainText('22 triples');
  await button(page, 'Export').click();
  await page.getByRole('menuitem', { name: 'CSV', exact: true }).click();
  const { text } = await downloaded(page, () => button(page, 'Download').click());
  expect(text).toContain(',4,Pier,https://example.org/pasted-cells/prado,Prado,2021-01-02,\r\n');
});

test('a search, the filtered rows and a query’s result go out as sheets, with labels', async ({ page }) => {
  const text = `PREFIX : <http://ex/> PREFIX schema: <http://schema.org/>
    :mill schema:name "Mill"; schema:creator :ann. :pier schema:name "Pier". :ann schema:name "=Ann".`;
  const chosen = async (name) =>
    (await downloaded(page, () => page.getByRole('menuitem', { name, exact: true }).click())).text.trim().split('\r\n');
  await openApp(page, { name: 'works.ttl', text });
  await page.getByRole('tab', { name: 'Search' }).click();
  await page.getByLabel('Search query').fill('mill');
  await page.keyboard.press('Enter');
  await button(page, 'More about this search').click();
  expect((await chosen('Export results as CSV')).slice(1)).toEqual(["http://ex/mill,Mill,http://ex/ann,'=Ann"]);

  await page.getByLabel('Filter subject').fill('pier');
  await expect(dataRows(page)).toHaveCount(1);
  await button(page, 'Export').click();
  await page.getByRole('menuitemradio', { name: 'Only the 1 filtered row' }).click();
  expect(await chosen('CSV')).toEqual(['IRI,schema:name (text)', 'http://ex/pier,Pier']);

  await page.getByRole('tab', { name: 'SPARQL' }).click();
  await replaceCode(
    page.getByRole('textbox', { name: 'SPARQL query' }),
    'SELECT ?who (1 AS ?n) { ?work <http://schema.org/creator> ?who }',
  );
  await button(page, 'Run query').click();
  await button(page, 'Download results').click();
  expect(await chosen('CSV with labels')).toEqual(['who,who (label),n', "http://ex/ann,'=Ann,1"]);
});
