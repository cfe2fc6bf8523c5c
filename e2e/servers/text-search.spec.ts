import { button, documentStatus } from '../support/app.ts';
import { fetchGraphs, hits, hostPresets, preview } from '../support/fetch.ts';
import { PREFIXES } from './harness/dialogs.ts';
import { expect, test } from './servers.ts';

const GRAPH = 'http://example.org/painters';
const DATA = `${PREFIXES}
:georgia a foaf:Person ; rdfs:label "Georgia O'Keeffe"@en ; rdfs:comment "American painter"@en ;
  foaf:knows :alfred ; :home [ :town "Abiquiú" ] ;
  :painted ${Array.from({ length: 150 }, (_, n) => `"Work ${n}"`).join(', ')} .
:alfred a foaf:Person ; rdfs:label "Alfred Stieglitz" .
:gabriele a foaf:Person ; rdfs:label "Gabriele Münter"@de .
:other a foaf:Person ; rdfs:label "Georgia Engelhard" .
:state a :Place ; rdfs:label "Georgia" .`;

async function searchesAndFetches(page, store, textSearch, labels = []) {
  await store.load(GRAPH, DATA);
  await store.load(`${GRAPH}-elsewhere`, `${PREFIXES}:stranger a foaf:Person ; rdfs:label "Georgia Stranger" .`);
  const backend = { type: 'sparql', url: store.queryUrl, graph: GRAPH, textSearch, labels };
  await hostPresets(page, { 'painters.json': { label: 'Painters', backend, filters: ['class:foaf:Person'] } });
  await page.goto('./');
  await button(page, 'New document').click();

  await fetchGraphs(page, 'georgia', 'Painters');
  await expect(hits(page)).toHaveCount(2);
  await fetchGraphs(page, 'Münter');
  await expect(hits(page)).toHaveText([/Gabriele Münter/]);
  await fetchGraphs(page, '"georgia\\ (O\'Keeffe*');
  await expect(hits(page)).toHaveText([/Georgia O'Keeffe.*foaf:Person.*American painter/]);

  await hits(page).click();
  await button(preview(page), 'Merge').click();
  // Her own 155, which is past Virtuoso's row cap, and that of her home.
  await expect(documentStatus(page)).toContainText('156 triples');
}

test('Virtuoso’s text index', ({ page, virtuoso }) => searchesAndFetches(page, virtuoso, 'virtuoso'));
test('portable search on Virtuoso', ({ page, virtuoso }) => searchesAndFetches(page, virtuoso, 'portable'));
test('Jena’s text index', ({ page, fuseki }) => searchesAndFetches(page, fuseki, 'jena'));
test('Jena’s index of one predicate', ({ page, fuseki }) => searchesAndFetches(page, fuseki, 'jena', ['rdfs:label']));
test('portable search on Fuseki', ({ page, fuseki }) => searchesAndFetches(page, fuseki, 'portable'));
