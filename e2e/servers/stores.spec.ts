import {
  addTriple,
  button,
  documentStatus,
  editCell,
  expectAccessible,
  exportAs,
  objectCell,
  openApp,
  replaceCode,
} from '../support/app.ts';
import { addConnection } from './harness/connect.ts';
import { chooseStore, openGraph, PREFIXES, serverDialog } from './harness/dialogs.ts';
import { ROW_CAP } from './harness/virtuoso.ts';
import { expect, test } from './servers.ts';

const EX = 'http://example.org/';
const many = (count, triple) => Array.from({ length: count }, (_, n) => triple(n)).join('\n');
const valuesIn = async (store, graph, pattern) =>
  (await store.select(`PREFIX : <${EX}> SELECT ?v { GRAPH <${graph}> { ${pattern} } }`)).map(({ v }) => v).sort();

async function write(page) {
  const dialog = await serverDialog(page, 'Write back');
  await button(dialog, 'Write').click();
  await expect(dialog).toBeHidden();
}

test('opens a whole graph from Virtuoso, which cuts every reply short', async ({ page, virtuoso }) => {
  const graph = `${EX}capped`;
  const addresses = many(120, (n) => `:person${n} :address [ :number ${n + 2} ] .`);
  await virtuoso.load(
    graph,
    `${PREFIXES}${addresses} ${many(250, (n) => `:book${n} :pages ${n + 2} .`)} :pi :value 3.14159265e0 .`,
  );
  expect(await virtuoso.select(`SELECT * FROM <${graph}> { ?s ?p ?o }`)).toHaveLength(ROW_CAP);

  const dialog = await chooseStore(page, virtuoso);
  await button(dialog, 'List graphs').click();
  await dialog.getByRole('radio', { name: graph }).check();
  await expectAccessible(page);
  await button(dialog, 'Open').click();
  await expect(documentStatus(page)).toContainText('491 triples');
  const { text } = await exportAs(page, 'N-Triples');
  const [, node] = /person77> <\S+> (_:\S+)/.exec(text);
  expect(text).toContain(`${node} <${EX}number> "79"`);
  expect(new Set(text.match(/_:\S+/g)).size).toBe(120);
  expect(text).toContain('"3.14159265"');
});

test('opens a slice by query, and keeps the dialog on a bad one', async ({ page, virtuoso }) => {
  const graph = `${EX}sliced`;
  await virtuoso.load(
    graph,
    PREFIXES + many(300, (n) => `:x${n} a ${n % 2 ? 'foaf:Person' : ':Ship'} ; :n ${n + 2} .`),
  );
  const dialog = await chooseStore(page, virtuoso, graph);
  await dialog.getByLabel('Only a slice').check();
  const editor = dialog.getByRole('textbox', { name: 'CONSTRUCT query' });
  await replaceCode(editor, 'SELECT * { ?s ?p ?o }');
  await button(dialog, 'Open').click();
  await expect(dialog.getByRole('alert')).toContainText('needs a CONSTRUCT query');
  await replaceCode(editor, 'CONSTRUCT { ?s ?p ?o } WHERE { ?s a foaf:Person ; ?p ?o }');
  await button(dialog, 'Open').click();
  await expect(documentStatus(page)).toContainText('300 triples');
});

async function editsGoBack(page, store) {
  const graph = `${EX}edited`;
  await store.load(
    graph,
    `${PREFIXES}:ann foaf:name "Ann"^^xsd:string ; :address [ :city "Ghent" ; :since 1990 ], [ :city "Liège"@fr ] .`,
  );
  await openGraph(page, store, graph);
  await editCell(page, objectCell(page, /name.*Ann/), 'Änne \\ O’Neill');
  await editCell(page, objectCell(page, 'Ghent'), 'Gent');
  await addTriple(page, `<${EX}ann>`, `<${EX}pet>`, '_:cat');
  await addTriple(page, '_:cat', `<${EX}called>`, 'Tom');

  const dialog = await serverDialog(page, 'Write back');
  await expect(dialog.getByRole('textbox', { name: 'SPARQL Update' })).toContainText('DELETE DATA');
  await expect(dialog).toContainText('2 triples to remove');
  await expectAccessible(page);
  expect(await valuesIn(store, graph, '?a :city ?v')).toEqual(['Ghent', 'Liège']);
  await button(dialog, 'Write').click();
  await expect(page.getByText('Wrote to Catalogue: 2 triples removed, 4 added.')).toBeVisible();
  await expect(page.getByText('unsaved change')).toBeHidden();
  expect(await valuesIn(store, graph, ':ann <http://xmlns.com/foaf/0.1/name> ?v')).toEqual(['Änne \\ O’Neill']);
  expect(await valuesIn(store, graph, ':ann :address ?a . ?a :since 1990 ; :city ?v')).toEqual(['Gent']);
  expect(await valuesIn(store, graph, '?s ?p ?v')).toHaveLength(8);

  // After a reload it knows both where it came from and what is written, down to the node that it made.
  await page.reload();
  await editCell(page, objectCell(page, 'Tom'), 'Felix');
  await write(page);
  expect(await valuesIn(store, graph, ':ann :pet ?cat . ?cat :called ?v')).toEqual(['Felix']);
  await button(page, 'Undo').click();
  await write(page);
  expect(await valuesIn(store, graph, ':ann :pet ?cat . ?cat :called ?v')).toEqual(['Tom']);
  expect(await valuesIn(store, graph, '?s ?p ?v')).toHaveLength(8);
  await expect(await serverDialog(page, 'Write back')).toContainText('There is nothing to write');
}

test('writes edits back to Virtuoso, blank nodes included', ({ page, virtuoso }) => editsGoBack(page, virtuoso));
test('writes edits back to Fuseki, blank nodes included', ({ page, fuseki }) => editsGoBack(page, fuseki));

test('writes nothing over an edit that someone else made after the preview', async ({ page, fuseki }) => {
  const graph = `${EX}shared`;
  await fuseki.load(graph, `${PREFIXES}:book :title "Typee" .`);
  await openGraph(page, fuseki, graph);
  await editCell(page, objectCell(page, 'Typee'), 'Mine');
  const dialog = await serverDialog(page, 'Write back');
  await expect(dialog).toContainText('still in the store');
  await fuseki.load(graph, `${PREFIXES}:book :title "Theirs" .`);
  await button(dialog, 'Write').click();

  await expect(dialog.getByRole('alert')).toContainText('nothing was written');
  await expect(dialog.getByRole('list', { name: 'No longer in the store' })).toHaveText(':book :title "Typee"');
  await expect(button(dialog, 'Write')).toBeDisabled();
  expect(await valuesIn(fuseki, graph, '?s ?p ?v')).toEqual(['Theirs']);
  await dialog.getByLabel('Write the rest anyway').check();
  await button(dialog, 'Write').click();
  await expect(dialog).toBeHidden();
  expect(await valuesIn(fuseki, graph, '?s ?p ?v')).toEqual(['Mine', 'Theirs']);
});

test('refuses to edit one of two blank nodes that look alike, and sends the graph instead', async ({
  page,
  fuseki,
}) => {
  const graph = `${EX}twins`;
  await fuseki.load(graph, `${PREFIXES}:book :note [ :text "same" ], [ :text "same" ] .`);
  await openGraph(page, fuseki, graph);
  await editCell(page, objectCell(page, 'same').first(), 'other');
  const refusal = await serverDialog(page, 'Write back');
  await expect(refusal.getByRole('alert')).toContainText('more than one blank node like');
  await expect(button(refusal, 'Write')).toBeDisabled();
  await button(refusal, 'Cancel').click();

  const dialog = await serverDialog(page, 'Send to a graph store');
  await button(dialog, 'Continue').click();
  await expect(dialog).toContainText('This replaces 4 triples');
  await expectAccessible(page);
  await expect(button(dialog, 'Replace')).toBeDisabled();
  await dialog.getByLabel('Discard what the store holds').check();
  await button(dialog, 'Replace').click();
  await expect(dialog).toBeHidden();
  expect(await valuesIn(fuseki, graph, ':book :note ?n . ?n :text ?v')).toEqual(['other', 'same']);
  await expect(await serverDialog(page, 'Write back')).toContainText('There is nothing to write');
});

test('sends a file’s graphs by the Graph Store Protocol, and then writes edits back', async ({ page, fuseki }) => {
  const graph = `${EX}sent`;
  await openApp(page, { name: 'books.trig', text: `${PREFIXES}:book :title "Omoo" . :notes { :book :note "é" }` });
  const dialog = await serverDialog(page, 'Send to a graph store');
  await addConnection(page, dialog, { ...fuseki, url: fuseki.queryUrl });
  await dialog.getByLabel('Graph', { exact: true }).fill(graph);
  await button(dialog, 'Continue').click();
  await button(dialog, 'Send').click();
  await expect(page.getByText('Sent 2 triples to the store.')).toBeVisible();
  expect(await valuesIn(fuseki, `${EX}notes`, '?s ?p ?v')).toEqual(['é']);

  await editCell(page, objectCell(page, 'Omoo'), 'Mardi');
  await write(page);
  expect(await valuesIn(fuseki, graph, '?s ?p ?v')).toEqual(['Mardi']);
  await expect(page.getByText('1 unsaved change')).toBeVisible();
});

test('signs in, and keeps the edits while the password or the update address is wrong', async ({ page, fuseki }) => {
  const graph = `${EX}locked`;
  const { locked } = fuseki;
  await fuseki.load(graph, `${PREFIXES}:book :title "Pierre" .`);
  const opening = await chooseStore(page, { ...locked, updateUrl: undefined, password: 'wrong' }, graph);
  await button(opening, 'Open').click();
  await expect(opening.getByRole('alert')).toContainText(/401.*Check the credentials/);

  const form = page.getByRole('dialog', { name: 'SPARQL store' });
  await button(opening, 'Edit connection').click();
  await form.getByLabel('Password', { exact: true }).fill(locked.password);
  await button(form, 'Test').click();
  await expect(form.getByRole('status')).toContainText('The endpoint answers');
  await button(form, 'Apply').click();
  await button(opening, 'Open').click();

  await editCell(page, objectCell(page, 'Pierre'), 'Redburn');
  const dialog = await serverDialog(page, 'Write back');
  await button(dialog, 'Write').click();
  await expect(dialog.getByRole('alert')).toContainText('did not accept the request');
  await button(dialog, 'Edit connection').click();
  await form.getByLabel('Update address').fill(locked.updateUrl);
  await button(form, 'Apply').click();
  await expect(dialog.getByRole('alert')).toBeHidden();
  await button(dialog, 'Write').click();
  await expect(dialog).toBeHidden();
  expect(await valuesIn(fuseki, graph, '?s ?p ?v')).toEqual(['Redburn']);
});
