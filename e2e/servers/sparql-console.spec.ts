import { button, documentStatus, openApp, replaceCode } from '../support/app.ts';
import { finishedQueries, listItems, openTab, profileTree } from '../support/profile.ts';
import { editor, queryStatus, resultRows, runQuery, showConsole, startQuery, useEndpoint } from '../support/sparql.ts';
import { expect, test } from './servers.ts';

const PREFIX = '@prefix c: <http://example.org/console/> .\n';
const GRAPH = 'http://example.org/console/graph';

async function openConsole(page) {
  await openApp(page, { name: 'local.ttl', text: `${PREFIX}c:moby c:by c:melville .` });
  await showConsole(page);
}

test('queries and updates run on Fuseki with the document’s prefixes', async ({ page, fuseki }) => {
  await fuseki.load(GRAPH, `${PREFIX}c:melville c:name "Herman Melville"@en .`);
  await openConsole(page);
  await useEndpoint(page, fuseki);

  await startQuery(page, 'INSERT DATA { GRAPH c:graph { c:melville c:born 1819 } }');
  await button(page, 'Send update').click();
  await expect(queryStatus(page)).toContainText('accepted the update');
  await runQuery(page, 'SELECT ?o FROM c:graph { c:melville ?p ?o } ORDER BY ?p', '2 rows');
  await expect(resultRows(page).getByRole('cell')).toHaveText([/1819/, /Herman Melville/]);
  await runQuery(page, 'ASK FROM c:graph { ?s c:born 1820 }', 'false');
  await button(page, 'Plan').click();
  await expect(page.getByRole('alert')).toContainText('gives no plans');
  await startQuery(page, 'SELECT nonsense');
  await expect(page.getByRole('alert')).toContainText('did not accept the request');

  await runQuery(page, 'CONSTRUCT FROM c:graph WHERE { ?s c:born ?year }', '1 triple');
  await button(page, 'Add to document…').click();
  await button(page.getByRole('dialog', { name: 'Preview' }), 'Merge').click();
  await expect(documentStatus(page)).toContainText('2 triples');
});

test('SERVICE joins the document to Fuseki, and LOAD reads a graph from it', async ({ page, fuseki }) => {
  await fuseki.load(`${GRAPH}2`, `${PREFIX}c:melville c:died 1891 . c:shelley c:died 1851 .`);
  await openConsole(page);
  await runQuery(
    page,
    `SELECT ?year { ?book c:by ?who SERVICE <${fuseki.queryUrl}> { GRAPH c:graph2 { ?who c:died ?year } } }`,
    '1 row',
  );
  await expect(resultRows(page)).toContainText('1891');

  await runQuery(page, `LOAD <${fuseki.graphStoreUrl}?graph=${encodeURIComponent(`${GRAPH}2`)}>`, '2 triples to add');
  await button(page, 'Apply update').click();
  await expect(documentStatus(page)).toContainText('3 triples');
});

test('Virtuoso’s row cap is paged past, for every form of query and for SERVICE', async ({ page, virtuoso }) => {
  const lines = Array.from(
    { length: 250 },
    (_, n) => `c:s${n} c:n ${n} ; c:name "thing ${n}" ; c:size ${n}.123456789e0 .`,
  );
  await virtuoso.load(GRAPH, PREFIX + lines.join('\n'));
  await openConsole(page);
  const expectWhole = async (query, status) => {
    await startQuery(page, query);
    await expect(queryStatus(page)).toHaveText(new RegExp(`^${status}(?!.*incomplete)`));
    await expect(page.getByText(/could not be checked|common limit/)).toHaveCount(0);
  };
  await expectWhole(`SELECT * { SERVICE <${virtuoso.queryUrl}> { ?s c:n ?n } }`, '250 rows');

  await useEndpoint(page, virtuoso);
  await expectWhole('SELECT * { ?s c:n ?n FILTER(?n < 100) }', '100 rows');
  await expectWhole('SELECT DISTINCT ?n { ?s c:n ?n } ORDER BY DESC(?n) LIMIT 220 OFFSET 3', '220 rows');
  await expect(resultRows(page).first().getByRole('cell')).toHaveText(/^246/);
  await expectWhole('DESCRIBE ?s FROM c:graph { ?s c:n ?n }', '750 triples');
  await expectWhole(
    'DESCRIBE ?a ?b FROM c:graph { ?a c:n ?i . ?b c:n ?j FILTER(?i < 70 && ?j = ?i + 100) }',
    '420 triples',
  );
  await expectWhole(
    `DESCRIBE ${Array.from({ length: 130 }, (_, n) => `c:s${n}`).join(' ')} FROM c:graph`,
    '390 triples',
  );
  await expectWhole('SELECT ?s ?p FROM c:graph { ?s ?p ?o } VALUES ?p { c:n c:name }', '500 rows');
  await expectWhole('CONSTRUCT WHERE { c:s7 c:size ?size }', '1 triple');
  await expect(resultRows(page)).toContainText(/7\.123456789.*xsd:double/);
  await expectWhole('CONSTRUCT WHERE { ?s c:n ?n } LIMIT 137', '137 triples');
  await expectWhole(
    'CONSTRUCT { ?s c:has [ c:text ?t ] ; a c:Hit } { ?s c:name ?t . ?t bif:contains "thing" }',
    '750 triples',
  );

  await runQuery(page, 'CONSTRUCT { ?s c:id ?id } { ?s c:n ?n BIND(RAND() AS ?id) }', '101 triples incomplete');
  await expect(page.getByText(/cut the result off at 101 of 250 triples/)).toBeVisible();

  await expectWhole('CONSTRUCT { ?s c:n ?n } WHERE { ?s c:n ?n }', '250 triples');
  await button(page, 'Add to document…').click();
  await button(page.getByRole('dialog', { name: 'Preview' }), 'Merge').click();
  await expect(documentStatus(page)).toContainText('251 triples');
});

test('Virtuoso gives its plan once the risk is accepted, by itself and in a profile', async ({ page, virtuoso }) => {
  await virtuoso.load(`${GRAPH}/plan`, `${PREFIX}c:moby c:by c:melville . c:melville c:lived c:pittsfield .`);
  await openConsole(page);
  await useEndpoint(page, virtuoso);
  await replaceCode(editor(page), 'SELECT * { ?book c:by/c:lived ?place }');
  await button(page, 'Plan').click();
  await button(page.getByRole('dialog', { name: 'Ask this server for its plan?' }), 'Ask for the plan').click();
  await expect(page.getByRole('table', { name: 'Query plan' })).toContainText(/Scan +P = <\.\.\.lived>/);

  await button(page, 'Run query').click();
  await expect(queryStatus(page)).toContainText('1 row');
  await button(page, 'Show profile').click();
  await expect(profileTree(page)).toContainText(/Request.*Virtuoso’s plan.*Scan/);
  await expect(listItems(page, 'Findings')).toHaveText([/most time went to Request/, /costliest step is Scan/]);
  await openTab(page, 'Queries');
  await expect(finishedQueries(page)).toHaveCount(1);
  await button(finishedQueries(page), 'Show profile').click();
  await expect(profileTree(page)).toContainText('Virtuoso’s plan');
  await expect(page.getByLabel('Shown').getByRole('option')).toHaveCount(1);

  await showConsole(page);
  await replaceCode(editor(page), 'SELECT nonsense');
  await button(page, 'Plan').click();
  await expect(page.getByRole('alert')).toContainText(/could not plan the query.*syntax error/);
});
