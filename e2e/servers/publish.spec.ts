import { button, documentStatus, downloaded, expectAccessible, exportAs, openApp } from '../support/app.ts';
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
