import {
  addTriple,
  button,
  dataRows,
  documentStatus,
  editCell,
  expectAccessible,
  objectCell,
  replaceCode,
} from '../support/app.ts';
import { chooseStore, serverDialog } from './harness/dialogs.ts';
import { expect, test } from './servers.ts';

const U = 'http://example.org/union/';
const values = async (store, pattern) =>
  (await store.select(`SELECT ?g ?o { ${pattern} FILTER(isLiteral(?o) && STRSTARTS(STR(?p), "${U}")) }`))
    .map(({ g, o }) => (g ? `${g.replace(U, '')} ${o}` : o))
    .sort();
const inGraphs = (store) => values(store, 'GRAPH ?g { ?s ?p ?o }');

/** Leaves Graph empty. The slice keeps out what other tests, and Virtuoso itself, have in the store. */
async function openDefaultGraph(page, store) {
  const dialog = await chooseStore(page, store);
  await dialog.getByLabel('Only a slice').check();
  await replaceCode(
    dialog.getByRole('textbox', { name: 'CONSTRUCT query' }),
    `CONSTRUCT { ?s ?p ?o } WHERE { ?s ?p ?o FILTER(STRSTARTS(STR(?p), "${U}")) }`,
  );
  await button(dialog, 'Open').click();
  await expect(documentStatus(page)).toContainText(/\d triples?/);
}

async function editsStayInTheirGraphs(page, store) {
  await store.update(`PREFIX : <${U}> INSERT {
    GRAPH :books { :moby :title "Moby"@en ; :year "MDCCCLI" . :ann :wrote :moby }
    GRAPH :loans { :moby :title "Moby"@en }
    GRAPH :people { :ann :name "Ann" ; :address [ :city "Ghent" ] . :bob :name "Bob" }
  } WHERE { }`);
  await openDefaultGraph(page, store);
  await editCell(page, objectCell(page, /title.*Moby/), 'Omoo');
  await editCell(page, objectCell(page, 'Ghent'), 'Gent');
  await addTriple(page, `<${U}bob>`, `<${U}pet>`, '_:cat');
  await addTriple(page, '_:cat', `<${U}called>`, 'Tom');
  await addTriple(page, `<${U}ann>`, `<${U}note>`, 'Unclear');

  const dialog = await serverDialog(page, 'Write back');
  await expect(dialog.getByRole('alert')).toContainText(`belongs in: <${U}books> or <${U}people>`);
  await expect(button(dialog, 'Write')).toBeDisabled();
  await button(dialog, 'Cancel').click();
  await button(page, 'Rows').click();
  await page.getByRole('menuitem', { name: 'Show the graph column' }).click();
  await editCell(page, dataRows(page).filter({ hasText: 'Unclear' }).getByRole('gridcell').nth(3), `<${U}people>`);

  await serverDialog(page, 'Write back');
  await expect(dialog.getByRole('list', { name: 'Graphs that change' }).getByRole('listitem')).toHaveText(
    ['books', 'loans', 'people'].map((name) => U + name),
  );
  await expectAccessible(page);
  await button(dialog, 'Write').click();
  await expect(page.getByText('Wrote to Catalogue: 2 triples removed, 5 added.')).toBeVisible();
  expect(await inGraphs(store)).toEqual([
    'books MDCCCLI',
    'books Omoo',
    'loans Omoo',
    ...['Ann', 'Bob', 'Gent', 'Tom', 'Unclear'].map((value) => `people ${value}`),
  ]);
}

test('with Graph empty, edits stay in their graphs in Virtuoso', ({ page, virtuoso }) =>
  editsStayInTheirGraphs(page, virtuoso));

test('with Graph empty, edits stay in their graphs in a Fuseki union', ({ page, fuseki }) =>
  editsStayInTheirGraphs(page, fuseki.union));

test('with Graph empty, edits stay in their graphs in RDF4J, and in none if they were in none', async ({
  page,
  rdf4j,
}) => {
  await editsStayInTheirGraphs(page, rdf4j);
  await rdf4j.update(`PREFIX : <${U}> CLEAR ALL ;
    INSERT DATA { :a :p "Loose" ; :q [ :r "Deep" ] . :b :p "Twice" . GRAPH :books { :b :p "Twice" } }`);
  await page.getByRole('button', { name: 'Open', exact: true }).click();
  await page.getByRole('menuitem', { name: 'SPARQL endpoint…' }).click();
  await button(page.getByRole('dialog'), 'Open').click();
  for (const text of ['Loose', 'Deep', 'Twice']) await editCell(page, objectCell(page, text), `${text}r`);
  await button(await serverDialog(page, 'Write back'), 'Write').click();
  await expect(page.getByText('Wrote to Catalogue: 3 triples removed, 3 added.')).toBeVisible();
  expect(await inGraphs(rdf4j)).toEqual(['books Twicer']);
  expect(await values(rdf4j, '?s ?p ?o')).toEqual(['Deepr', 'Looser', 'Twicer', 'Twicer']);
});

test('a default graph of its own is edited alone, although a named graph has the same triples', async ({
  page,
  fuseki,
}) => {
  await fuseki.update(`PREFIX : <${U}> CLEAR ALL ; INSERT DATA { :a :p "Old" . GRAPH :copy { :a :p "Old" } }`);
  await openDefaultGraph(page, fuseki);
  await editCell(page, objectCell(page, 'Old'), 'New');
  await button(await serverDialog(page, 'Write back'), 'Write').click();
  await expect(page.getByText('Wrote to Catalogue')).toBeVisible();
  expect([await values(fuseki, '?s ?p ?o'), await inGraphs(fuseki)]).toEqual([['New'], ['copy Old']]);
});
