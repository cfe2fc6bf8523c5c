import { plural } from '../../src/text/plural.ts';
import {
  button,
  cell,
  chooseFile,
  documentStatus,
  downloaded,
  editCell,
  expectAccessible,
  exportAs,
  openApp,
} from '../support/app.ts';
import { fetchGraphs, hits, preview } from '../support/fetch.ts';
import { addConnection } from './harness/connect.ts';
import { PREFIXES, serverDialog } from './harness/dialogs.ts';
import { SHARDS } from './harness/opensearch.ts';
import { expect, test } from './servers.ts';

async function publish(page, opensearch, name, text) {
  await openApp(page, { name, text: PREFIXES + text });
  const dialog = await serverDialog(page, 'Publish to OpenSearch');
  await addConnection(page, dialog, { url: opensearch.url, name: 'Cluster' });
  await expectAccessible(page);
  await button(dialog, 'Publish').click();
  return dialog;
}

test('publishes entities, then searches, profiles and fetches them by preset', async ({ page, opensearch }) => {
  const works = Array.from({ length: 1200 }, (_, n) => `:work${n} rdfs:label "Work ${n}" .`).join('\n');
  const painter = `:gabriele a foaf:Person ; foaf:name "Gabriele Münter"@de ; :born "1877"^^xsd:gYear ;
    :home [ :town "Murnau" ] . <http://example.org/${'long'.repeat(150)}> rdfs:label "Long" .`;
  const dialog = await publish(page, opensearch, 'Blue Rider.ttl', works + painter);
  await expect(dialog.getByRole('status')).toHaveText('Published 1,202 entities to the new index blue-rider.');
  expect((await opensearch.call('GET', 'blue-rider/_count')).count).toBe(1202);
  await button(dialog, 'Search this index').click();
  await expect(dialog).toBeHidden();

  await button(page, 'New document').click();
  await expect(documentStatus(page)).toContainText('0 triples');
  await fetchGraphs(page, 'work');
  await expect(page.getByText('10 of 1,200 results')).toBeVisible();
  await fetchGraphs(page, 'munter (murnau');
  await expect(hits(page)).toHaveText([/Gabriele Münter/]);
  await button(page, 'Show profile').click();
  await expect(
    page
      .getByRole('treegrid', { name: 'Profile tree' })
      .getByRole('row', { level: 1 })
      .filter({ hasText: 'blue-rider' }),
  ).toHaveCount(SHARDS);
  await page.getByRole('tab', { name: 'Scores' }).click();
  await expect(page.getByRole('treegrid', { name: /Score/ })).toContainText('munter');

  await hits(page).click();
  await button(preview(page), 'Merge').click();
  await expect(documentStatus(page)).toContainText('5 triples');
  expect((await exportAs(page, 'N-Triples')).text).toContain('"1877"^^<http://www.w3.org/2001/XMLSchema#gYear>');
});

test('reports each item that the cluster refuses', async ({ page, opensearch }) => {
  await opensearch.call('PUT', 'numbers', { mappings: { properties: { label: { type: 'integer' } } } });
  const text = ':one rdfs:label "1" . :two rdfs:label "two" . :three rdfs:label "three" .';
  const dialog = await publish(page, opensearch, 'numbers.ttl', text);
  await expect(dialog.getByRole('status')).toHaveText('Published 1 of 3 entities to numbers. The cluster refused 2.');
  await expect(dialog.getByRole('list', { name: 'Failed items' }).getByRole('listitem')).toHaveText([
    /example\.org\/two.*failed to parse field \[label\]/,
    /example\.org\/three.*failed to parse field \[label\]/,
  ]);
  await expectAccessible(page);
  const report = await downloaded(page, () => button(dialog, 'Download failures').click());
  expect(JSON.parse(report.text).map(({ iri }) => iri)).toEqual(['http://example.org/two', 'http://example.org/three']);
});

const idsIn = async (opensearch, index) =>
  (await opensearch.call('GET', `${index}/_search?size=50`)).hits.hits.map(({ _id }) => _id.split('/').at(-1)).sort();

const question = (page) => page.getByRole('dialog', { name: 'Remove from the index?' });

async function publishAgain(page) {
  const dialog = await serverDialog(page, 'Publish to OpenSearch');
  await button(dialog, 'Publish').click();
  return dialog;
}

test('publishing again removes, after showing them, only the entities that this document wrote last', async ({
  page,
  opensearch,
}) => {
  // An index of the user's own making, which takes no field that it does not know.
  const fields = ['iri', 'label', 'description', 'types', 'text', 'ntriples'].map((name) => [name, { type: 'text' }]);
  await opensearch.call('PUT', 'shelf', { mappings: { dynamic: 'strict', properties: Object.fromEntries(fields) } });
  const writeAsAnother = (name) =>
    opensearch.call('PUT', `shelf/_doc/${encodeURIComponent(`http://example.org/${name}`)}?refresh=true`, {
      iri: `http://example.org/${name}`,
    });
  await writeAsAnother('foreign');
  await button(await publish(page, opensearch, 'shelf.ttl', ':namesake rdfs:label "N" .'), 'Done').click();
  await chooseFile(page, { name: 'shelf.ttl', text: `${PREFIXES} :gone :p 1 . :taken :p 2 . :kept :p 3 .` });
  await expect(documentStatus(page)).toContainText('3 triples');
  await button(await publishAgain(page), 'Done').click();

  for (const row of [0, 1]) {
    await editCell(page, cell(page, row, 0), `:new${row}`);
    await expect(page.getByText(plural(row + 1, 'unsaved change'))).toBeVisible();
  }
  await page.reload();
  const dialog = await publishAgain(page);
  await expect(question(page).getByRole('listitem')).toHaveText([/gone/, /taken/]);
  await expectAccessible(page);
  expect(await idsIn(opensearch, 'shelf')).toEqual(['foreign', 'gone', 'kept', 'namesake', 'taken']);
  await writeAsAnother('taken');
  await button(question(page), 'Publish and remove 2').click();
  await expect(dialog.getByRole('status')).toHaveText('Published 3 entities to shelf. Removed 1.');
  expect(await idsIn(opensearch, 'shelf')).toEqual(['foreign', 'kept', 'namesake', 'new0', 'new1', 'taken']);
});

test('a file on disk is the same document when it is opened again, and removing can be declined', async ({
  page,
  opensearch,
}) => {
  await page.addInitScript(() => {
    window.showOpenFilePicker = async () => [await (await navigator.storage.getDirectory()).getFileHandle('disk.ttl')];
  });
  async function openFromDisk(count) {
    const text = PREFIXES + Array.from({ length: count }, (_, n) => `:w${n} :p 1 .`).join('\n');
    await page.evaluate(async (content) => {
      const handle = await (await navigator.storage.getDirectory()).getFileHandle('disk.ttl', { create: true });
      await new Blob([content]).stream().pipeTo(await handle.createWritable());
    }, text);
    await page.keyboard.press('ControlOrMeta+o');
    await expect(documentStatus(page)).toContainText(plural(count, 'triple'));
  }
  await page.goto('./');
  await expect(button(page, 'New document')).toBeVisible();
  // More than one page of the listing.
  await openFromDisk(5200);
  const dialog = await serverDialog(page, 'Publish to OpenSearch');
  await addConnection(page, dialog, { url: opensearch.url, name: 'Cluster' });
  await button(dialog, 'Publish').click();
  await button(dialog, 'Done').click();

  await openFromDisk(2);
  await publishAgain(page);
  await expect(question(page)).toContainText('holds 5,198 entities');
  await button(question(page), 'Publish and keep').click();
  await button(dialog, 'Done').click();
  expect((await opensearch.call('GET', 'disk/_count')).count).toBe(5200);

  await publishAgain(page);
  await button(question(page), 'Publish and remove 5,198').click();
  await expect(dialog.getByRole('status')).toHaveText('Published 2 entities to disk. Removed 5,198.');
  expect(await idsIn(opensearch, 'disk')).toEqual(['w0', 'w1']);
});
