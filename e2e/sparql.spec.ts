import {
  button,
  cell,
  documentStatus,
  downloaded,
  editCell,
  expectAccessible,
  openApp,
  replaceCode,
} from './support/app.ts';
import { test } from './support/loopback.ts';
import { editor, queryStatus, resultRows, runQuery, showConsole, startQuery, useEndpoint } from './support/sparql.ts';
import { expect } from './support/test.ts';

const BOOKS = `@prefix : <http://e/> .

# The whale
:moby a :Book ;
    :title "Moby-Dick"@en-US ;   # first edition
    :pages 635 ;
    :by _:melville .

_:melville :name "=Melville" .

:shelf { :typee a :Book ; :title "Typee" . }
`;

const NUMBERS = `@prefix : <http://e/> .\n${Array.from({ length: 1500 }, (_, n) => `:s${n} :n ${n} .\n`).join('')}`;
const CUBE = '{ ?a :n ?x . ?b :n ?y . ?c :n ?z }';

async function openConsole(page, text = BOOKS) {
  await openApp(page, { name: 'books.trig', text });
  await showConsole(page);
}

test('a query gives linked rows that outlive the panel, a profile, and files', async ({ page }) => {
  await openConsole(page);
  await runQuery(page, 'SELECT * { ?book :by ?who . ?who :name ?name }', '1 row');
  await expect(resultRows(page).getByRole('cell')).toHaveText([':moby', '[name: =Melville] _:melville', '=Melville']);
  await expectAccessible(page);

  await resultRows(page).getByRole('button', { name: '_:melville' }).click();
  await expect(page.getByRole('tabpanel', { name: 'Resource' })).toContainText('=Melville');
  await showConsole(page);
  await expect(editor(page)).toContainText('?who :name ?name');
  await expect(resultRows(page)).toHaveCount(1);

  const file = await downloaded(page, async () => {
    await button(page, 'Download results').click();
    await page.getByRole('menuitem', { name: 'CSV for spreadsheets' }).click();
  });
  expect(file.text).toBe(`\uFEFF"book","who","name"\r\n"http://e/moby","_:melville","'=Melville"\r\n`);

  await runQuery(page, 'SELECT ?book { ?book a :Book }', '2 rows');
  await page.getByLabel('Include named graphs').uncheck();
  await editor(page).press('ControlOrMeta+Enter');
  await expect(queryStatus(page)).toContainText('1 row');
  await runQuery(page, 'ASK { ?book :pages 635 }', 'true');

  await button(page, 'Show profile').click();
  await expect(page.getByRole('treegrid', { name: 'Profile tree' })).toContainText('?book :pages 635');

  await page.getByRole('tab', { name: 'Queries' }).click();
  const logged = page.getByRole('list', { name: 'Finished queries' }).getByRole('listitem').filter({ hasText: 'ASK' });
  await button(logged, 'Run again').click();
  await expect(logged).toHaveCount(2);
  await expect(logged.first()).toContainText('execute');
});

test('the editor completes classes and properties, and marks errors as they are typed', async ({ page }) => {
  await openConsole(page);
  for (const [typed, offered] of [
    ['SELECT * { ?b a Bo', ':Book'],
    ['; pag', ':pages'],
  ]) {
    await editor(page).pressSequentially(typed);
    await page.getByRole('option', { name: offered, exact: true }).click();
  }
  await expect(editor(page)).toHaveText('SELECT * { ?b a :Book; :pages');

  await replaceCode(editor(page), 'SELECT ?name ');
  await editor(page).pressSequentially('?n');
  await expect(page.getByRole('option', { name: '?name' })).toBeVisible();
  await editor(page).press('Enter');
  await expect(editor(page).locator('.cm-line')).toHaveText(['SELECT ?name ?n', '']);

  await replaceCode(editor(page), 'SELECT * {\n ?s nope:p ?o }');
  await expect(page.locator('.cm-lintRange-error')).toHaveText('nope:p');
  await expect(page.getByText('Line 2: The prefix “nope:” is not known.')).toBeVisible();
  await button(page, 'Run query').click();
  await expect(page.getByRole('alert')).toContainText('Line 2, column 5');
});

test('typing over coloured text replaces it, and breaks no security policy', async ({ page }) => {
  await openConsole(page);
  const errors = [];
  page.on('console', (message) => message.type() === 'error' && errors.push(message.text()));
  await replaceCode(editor(page), 'SELECT * { ?s ?p "old" }');
  await editor(page).press('ControlOrMeta+a');
  await page.keyboard.type('ASK {}');
  await button(page, 'Run query').click();
  await expect(queryStatus(page)).toContainText('Answer: true');
  expect(errors).toEqual([]);
});

test('an endpoint’s rows appear while its reply arrives, and Cancel keeps them', async ({ page, serve }) => {
  const { url } = await serve((_, response) => {
    response.writeHead(200, { 'Content-Type': 'application/sparql-results+json', 'Access-Control-Allow-Origin': '*' });
    const rows = ['one', 'two'].map((value) => JSON.stringify({ n: { type: 'literal', value } }));
    response.write(`{"head":{"vars":["n"]},"results":{"bindings":[${rows},`);
  });
  await openConsole(page);
  await useEndpoint(page, { queryUrl: url });
  await runQuery(page, 'SELECT ?n { ?s ?p ?n }', 'Running, 2 so far');
  await expect(resultRows(page).getByRole('cell')).toHaveText(['one', 'two']);
  await button(page, 'Cancel').click();
  await expect(queryStatus(page)).toContainText('2 rows incomplete');
  await expect(resultRows(page)).toHaveCount(2);
});

test('history and saved queries survive a reload', async ({ page }) => {
  await openConsole(page);
  await runQuery(page, 'SELECT ?first { ?first a :Book }', '2 rows');
  await replaceCode(editor(page), 'ASK { ?kept a :Book }');
  await button(page, 'My queries').click();
  await page.getByLabel('Query name').fill('Any books');
  await button(page, 'Keep query').click();
  await expect(page.getByRole('list', { name: 'Saved queries' })).toContainText('Any books');
  await expectAccessible(page);

  await page.reload();
  await showConsole(page);
  await button(page, 'Query history').click();
  await page.getByRole('button', { name: /\?first/ }).click();
  await expect(editor(page)).toHaveText('SELECT ?first { ?first a :Book }');
  await button(page, 'My queries').click();
  await page.getByRole('button', { name: /^Any books/ }).click();
  await expect(editor(page)).toHaveText('ASK { ?kept a :Book }');
});

test('an update is planned and previewed harmlessly, then applied as one small edit', async ({ page }) => {
  await openConsole(page);
  const update =
    'DELETE { :moby :title ?t } INSERT { :moby :title ?u } WHERE { :moby :title ?t BIND(UCASE(?t) AS ?u) }';
  await replaceCode(editor(page), `${update}; DELETE DATA { :moby :pages 635 }; INSERT DATA { :moby :pages 640 }`);
  await button(page, 'Plan').click();
  await expect(page.getByRole('table', { name: 'Query plan' })).toContainText('DeleteInsert');
  await button(page, 'Run query').click();
  await expect(queryStatus(page)).toContainText('2 triples to add, 2 to remove');
  await expect(resultRows(page, 'Changes of the update')).toHaveText([
    /−.*Moby-Dick/,
    /\+.*MOBY-DICK/,
    /−.*635/,
    /\+.*640/,
  ]);
  await expect(button(page, 'Undo')).toBeDisabled();
  await expectAccessible(page);

  await button(page, 'Apply update').click();
  await expect(queryStatus(page)).toContainText('Added 2 triples, removed 2');
  const saved = await downloaded(page, () => button(page, 'Save').click());
  expect(saved.text).toBe(BOOKS.replace('Moby-Dick', 'MOBY-DICK').replace('635', '640'));
  await button(page, 'Undo').click();
  await expect(cell(page, 1, 2)).toContainText('Moby-Dick');
  await expect(button(page, 'Undo')).toBeDisabled();

  await runQuery(page, update, '1 triple to add');
  await editCell(page, cell(page, 2, 2), '1');
  await expect(button(page, 'Apply update')).toBeDisabled();
});

test('a CONSTRUCT goes to the preview and merges onto the document’s own blank nodes', async ({ page }) => {
  await openConsole(page);
  await runQuery(page, 'CONSTRUCT { ?who :wrote ?book } { ?book :by ?who }', '1 triple');
  await button(page, 'Add to document…').click();
  await button(page.getByRole('dialog', { name: 'Preview' }), 'Merge').click();
  await expect(documentStatus(page)).toContainText('8 triples');
  await runQuery(page, 'SELECT * { ?who :name ?name; :wrote ?book }', '1 row');
});

test('a ruinous query is warned of, leaves the table usable, and stops on Cancel or at the time limit', async ({
  page,
}) => {
  await openConsole(page, NUMBERS);
  await replaceCode(editor(page), `SELECT * ${CUBE}`);
  await button(page, 'Plan').click();
  await expect(page.getByRole('region', { name: 'Operators' })).toContainText(
    'cross product of about 3,400,000,000 rows',
  );
  await expectAccessible(page);

  await startQuery(page, `SELECT * { ${CUBE} FILTER(?x * ?y * ?z = 1) }`);
  await page.getByLabel('Filter subject').fill('s1499');
  await expect(cell(page, 0, 2)).toContainText('1499');
  await expect(resultRows(page)).toHaveCount(0);
  await expect(queryStatus(page)).toContainText('Running');
  await startQuery(page, `SELECT * { ${CUBE} FILTER(?x + ?y + ?z = 0) }`);
  await expect(resultRows(page)).toHaveCount(1);
  await button(page, 'Cancel').click();
  await expect(queryStatus(page)).toContainText('1 row incomplete');
  await expect(resultRows(page)).toHaveCount(1);

  await page.getByLabel('Time limit').selectOption('1 s');
  await runQuery(page, `INSERT { :a :b :c } WHERE ${CUBE}`, 'Update stopped');
  await expect(page.getByText(/time limit of 1 second.*Nothing was changed/)).toBeVisible();
  await expect(documentStatus(page)).toContainText('1,500 triples');
});

test('a runaway result stops at a million rows, the last of which can be reached', async ({ page }) => {
  await openConsole(page, NUMBERS);
  await startQuery(page, `SELECT ?z ${CUBE}`);
  await expect(queryStatus(page)).toContainText('1,000,000 rows incomplete', { timeout: 60_000 });
  await page
    .getByRole('region', { name: 'Result rows' })
    .evaluate((scroller) => scroller.scrollTo(0, scroller.scrollHeight));
  await expect(page.getByRole('rowheader', { name: '1000000' })).toBeInViewport({ ratio: 1 });
});
