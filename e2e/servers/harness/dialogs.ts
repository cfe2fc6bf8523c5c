import { button, documentStatus } from '../../support/app.ts';
import { expect } from '../../support/test.ts';
import { addConnection } from './connect.ts';

export const PREFIXES = `@prefix : <http://example.org/> . @prefix foaf: <http://xmlns.com/foaf/0.1/> .
@prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#> . @prefix xsd: <http://www.w3.org/2001/XMLSchema#> .
`;

/** Fills in the dialog that opens from a store, and leaves it to the caller to press Open. */
export async function chooseStore(page, { queryUrl, updateUrl, graphStoreUrl, user, password }, graph) {
  await page.goto('./');
  await button(page, 'Endpoint').click();
  const dialog = page.getByRole('dialog', { name: 'Open from a SPARQL endpoint' });
  await addConnection(page, dialog, { url: queryUrl, name: 'Catalogue', updateUrl, graphStoreUrl, user, password });
  if (graph) await dialog.getByLabel('Graph', { exact: true }).fill(graph);
  return dialog;
}

export async function openGraph(page, store, graph) {
  const dialog = await chooseStore(page, store, graph);
  await button(dialog, 'Open').click();
  await expect(dialog).toBeHidden();
  await expect(documentStatus(page)).toContainText(/\d triples?/);
}

/** Chooses from the toolbar's Server menu, and gives the dialog that opens. */
export async function serverDialog(page, item) {
  await button(page, 'Server').click();
  await page.getByRole('menuitem', { name: `${item}…` }).click();
  return page.getByRole('dialog', { name: item });
}
