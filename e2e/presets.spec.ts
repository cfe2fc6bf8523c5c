import { button, cell, documentStatus, downloaded, expectAccessible, openApp } from './support/app.ts';
import { BOOKS, fetchGraphs, hits, hostPresets, openSettings, preview, previewLines } from './support/fetch.ts';
import { send, test } from './support/loopback.ts';
import { expect } from './support/test.ts';

const jsonFile = (name, json) => ({ name, mimeType: 'application/json', buffer: Buffer.from(JSON.stringify(json)) });
const sindiceReply = (response, entries) =>
  send(response, 200, 'application/json', JSON.stringify({ totalResults: entries.length, entries }));

test('writes, tries, saves and exports a preset', async ({ page }) => {
  await openApp(page, BOOKS);
  const settings = await openSettings(page, 'Presets');
  await button(settings, 'New').click();
  await settings.getByLabel('Label', { exact: true }).fill('Town');
  await settings.getByLabel('Filters').fill('class:schema:City');
  await button(settings, 'Add rule').click();
  await settings.getByLabel('From predicate of rule 1').fill('schema:name');
  await settings.getByLabel('To predicate of rule 1').fill('nope:label');
  await button(settings, 'Save preset').click();
  await expect(settings.getByRole('alert')).toContainText(
    '“nope:label” is neither an IRI nor a name with a known prefix.',
  );

  await settings.getByLabel('To predicate of rule 1').fill('skos:prefLabel');
  await settings.getByLabel('Words to try').fill('kyoto');
  await button(settings, 'Try it').click();
  await settings.getByRole('listbox', { name: 'Trial results' }).getByRole('option').first().click();
  await expect(settings.getByRole('table', { name: 'Mapped triples' }).getByRole('row')).toHaveText([
    /skos:prefLabel\s*Kyoto/,
  ]);
  await expectAccessible(page);
  await button(settings, 'Save preset').click();
  await expect(settings.getByRole('heading', { name: 'Town' })).toBeVisible();

  const { name, text } = await downloaded(page, () => button(settings, 'Export').click());
  expect([name, JSON.parse(text)]).toEqual([
    'town.json',
    {
      version: 1,
      label: 'Town',
      backend: { type: 'library' },
      filters: ['class:schema:City'],
      mapping: { 'schema:name': 'skos:prefLabel' },
    },
  ]);
  await button(settings, 'JSON').click();
  await expect(settings.getByLabel('JSON text')).toHaveValue(/"schema:name": "skos:prefLabel"/);

  await page.reload();
  await expect(page.getByLabel('Preset', { exact: true }).getByRole('option', { name: 'Town' })).toBeAttached();
});

test('imports rdfedit’s files, asks Sindice as rdfedit did, and points the preset at the library', async ({
  page,
  serve,
}) => {
  const resource = 'http://dbpedia.org/resource/';
  const server = await serve((_, response, { pathname, origin }) => {
    if (pathname === '/v3/search')
      return sindiceReply(response, [{ link: `${origin}/page`, title: [{ value: 'Melville' }] }]);
    const text = `@prefix foaf: <http://xmlns.com/foaf/0.1/> . @prefix dbr: <${resource}> .
      <> foaf:primaryTopic dbr:Herman_Melville . dbr:Herman_Melville a foaf:Person; foaf:name "Herman Melville" .
      dbr:Typee <http://dbpedia.org/property/author> dbr:Herman_Melville .`;
    send(response, 200, 'text/turtle', text);
  });
  await openApp(page, BOOKS);
  let settings = await openSettings(page, 'Presets');
  await settings
    .getByLabel('Files to import')
    .setInputFiles([
      jsonFile('queries.json', { Person: { 'fq=domain': 'dbpedia', 'fq=class': 'foaf:person' } }),
      jsonFile('mappings.json', { Person: { 'dbpprop:author': 'dc:creator' } }),
    ]);
  await expect(settings.getByLabel('Label', { exact: true })).toHaveValue('Person (rdfedit)');
  const save = async () => {
    await button(settings, 'Save preset').click();
    await expect(button(settings, 'Save preset')).toBeDisabled();
    await button(settings, 'Close').click();
  };
  await settings.getByLabel('Address', { exact: true }).fill(`${server.url}/v3/search`);
  await save();

  await fetchGraphs(page, 'Herman Melville', 'Person (rdfedit)');
  await hits(page).click();
  await expect(previewLines(page)).toHaveText([/dc:creator\s*dbr:Typee.*dbr:Herman_Melville/]);
  expect(server.seen[0].url.search).toBe('?q=Herman+Melville&fq=domain:dbpedia&fq=class:foaf:person&format=json');
  await button(preview(page), 'Cancel').click();

  settings = await openSettings(page, 'Presets');
  await settings.getByLabel('Backend').selectOption({ label: 'Offline library' });
  await save();
  await fetchGraphs(page, 'Herman Melville');
  await expect(hits(page)).toContainText([`${resource}Herman_Melville`]);
  await hits(page).click();
  await button(preview(page), 'Merge').click();
  await expect(documentStatus(page)).toContainText('3 triples');
  expect(server.seen).toHaveLength(2);
});

test('answers from the library when offline, and never lets a slow search replace a newer one', async ({
  page,
  context,
  serve,
}) => {
  const waiting = [];
  const server = await serve((_, response, { searchParams, origin }) => {
    const answer = () =>
      sindiceReply(response, [{ link: origin, title: [{ value: `About ${searchParams.get('q')}` }] }]);
    if (searchParams.get('q') === 'slow') waiting.push(answer);
    else answer();
  });
  await hostPresets(page, {
    'live.json': { label: 'Live', backend: { type: 'sindice', url: server.url }, filters: ['class:foaf:person'] },
  });
  await openApp(page, BOOKS);
  await fetchGraphs(page, 'slow', 'Live');
  await expect.poll(() => waiting.length).toBe(1);
  await fetchGraphs(page, 'quick');
  await expect(hits(page)).toContainText(['About quick']);
  waiting[0]();
  await button(page, 'Close the results').click();
  await button(page, 'Show the last results').click();
  await expect(hits(page)).toContainText(['About quick']);

  // Service workers are blocked in tests, so the library has to be loaded while the site can still be reached.
  await fetchGraphs(page, 'Austen', 'Person');
  await expect(hits(page)).toContainText(['Jane Austen']);
  await context.setOffline(true);
  await fetchGraphs(page, 'Herman Melville', 'Live');
  await expect(page.getByText(/You are offline.*These results are from the offline library/)).toBeVisible();
  await expect(hits(page)).toContainText(['Herman Melville']);
});

test('turns names into URIs after a review, asking only the hosts that are chosen, at a polite pace, in one undo step', async ({
  page,
  serve,
}) => {
  const server = await serve((_, response, { searchParams, origin }) =>
    sindiceReply(
      response,
      searchParams.get('q') === 'Ishmael Nobody'
        ? [{ link: `${origin}/ishmael`, title: [{ value: 'I. Nobody' }] }]
        : [],
    ),
  );
  const broken = await serve((_, response) => send(response, 500, 'text/plain', 'Broken'));
  const live = { label: 'Live', backend: { type: 'sindice', url: server.url }, fits: ['dcterms:creator'] };
  const down = { ...live, label: 'Down', backend: { type: 'sindice', url: broken.url } };
  await hostPresets(page, { 'live.json': live, 'down.json': down }, ['person.json', 'location.json']);
  const text = `@prefix : <http://example.org/> . @prefix dcterms: <http://purl.org/dc/terms/> .
    :a dcterms:creator "Melville, Herman" . :b dcterms:creator "Melville, Herman" . :c dcterms:creator "Ishmael Nobody" .
    :d dcterms:spatial "Zurich"@en . :e dcterms:issued 1851 . :f dcterms:spatial "Atlantis" .`;
  await openApp(page, { name: 'works.ttl', text });
  await cell(page, 0, 2).click();
  await page.keyboard.press('ControlOrMeta+a');
  await button(page, 'Rows').click();
  await page.getByRole('menuitem', { name: 'Literal to URI' }).click();

  const dialog = page.getByRole('dialog', { name: 'Literal to URI' });
  await expect(dialog.getByRole('status')).toHaveText('2 of 4 texts matched');
  expect([...server.seen, ...broken.seen]).toEqual([]);
  await dialog.getByRole('checkbox', { name: `Live ${new URL(server.url).host}` }).check();
  await expect(dialog.getByRole('listitem', { name: 'Ishmael Nobody' })).toContainText('I. Nobody');
  expect(broken.seen).toEqual([]);
  await dialog.getByLabel('Also look in').selectOption({ label: 'Down' });
  expect(server.seen.map(({ url }) => url.searchParams.get('q'))).toEqual([
    expect.stringContaining('Herman'),
    'Ishmael Nobody',
  ]);
  expect(server.seen[1].time - server.seen[0].time).toBeGreaterThanOrEqual(700);
  await expect(dialog.getByText(/^Down: .*status 500/)).toBeVisible();
  expect(broken.seen).toHaveLength(1);
  await dialog.getByRole('radio', { name: 'I. Nobody' }).check();
  await expectAccessible(page);
  await button(dialog, 'Replace in 4 rows').click();

  const objects = [/11192785-n/, /11192785-n/, /ishmael/, /2657896/, /1851/, /Atlantis/];
  for (const [row, object] of objects.entries()) await expect(cell(page, row, 2)).toContainText(object);
  await button(page, 'Undo').click();
  await expect(cell(page, 3, 2)).toContainText('Zurich');
  await expect(button(page, 'Undo')).toBeDisabled();
});

test('sends credentials for an imported preset only once the user allows it', async ({ page, serve }) => {
  const server = await serve((_, response) => sindiceReply(response, []));
  await openApp(page, BOOKS);
  const settings = await openSettings(page, 'Connections');
  await settings.getByRole('button', { name: 'SPARQL store' }).click();
  await page.getByLabel('Query address').fill(server.url);
  await page.getByLabel('Sign in with').selectOption('basic');
  await page.getByLabel('User name', { exact: true }).fill('ahab');
  await page.getByLabel('Password', { exact: true }).fill('whale');
  await button(page, 'Add connection').click();
  await settings.getByRole('tab', { name: 'Presets' }).click();
  await settings
    .getByLabel('Files to import')
    .setInputFiles(jsonFile('a.json', { label: 'Theirs', backend: { type: 'sindice', url: server.url } }));
  await expect(settings.getByRole('heading', { name: 'Theirs' })).toBeVisible();
  await button(settings, 'Close').click();

  const question = page.getByRole('dialog', { name: 'Use your credentials?' });
  await fetchGraphs(page, 'whale', 'Theirs');
  await button(question, 'Cancel').click();
  await expect(page.getByRole('alert')).toContainText('nothing was sent');
  expect(server.seen).toEqual([]);
  await fetchGraphs(page, 'whale');
  await button(question, 'Allow').click();
  await expect(page.getByText('Nothing matches')).toBeVisible();
  expect(server.seen.at(-1).headers.authorization).toBe(`Basic ${btoa('ahab:whale')}`);
});
